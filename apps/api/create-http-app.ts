import { randomUUID } from 'node:crypto';
import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Credentials } from '#access/credentials.js';
import { LIMITS, SERVER_LIMITS } from '#documents/limits.js';
import { knownJsonText } from '#platform/json-text.js';
import { nestLogger } from '#platform/logger.js';
import { Metrics } from '#platform/metrics.js';
import type { Platform } from '#platform/platform.module.js';
import { admitRequests } from './http/admission.js';
import { readBodies } from './http/bodies.js';
import { watchDownloads } from './http/open-downloads.js';
import { problemOf, sendProblem } from './http/problem.js';
import { observeRequests } from './http/request-hooks.js';
import { prefixLocations, subPathOf, withoutSubPath } from './http/sub-path.js';

/** Each character of an id may take nine in a URL. */
const LONGEST_PATH_PART = 9 * LIMITS.idLength;

export async function createHttpApp(
  root: DynamicModule,
  { logger, database, settings, clock }: Platform,
): Promise<NestFastifyApplication> {
  const subPath = subPathOf(settings);
  const adapter = new FastifyAdapter({
    requestTimeout: 1000 * SERVER_LIMITS.uploadSeconds,
    trustProxy: settings.HOLDBACK_TRUST_PROXY,
    routerOptions: { maxParamLength: LONGEST_PATH_PART },
    rewriteUrl: subPath ? withoutSubPath(subPath) : undefined,
    genReqId: () => randomUUID(),
    frameworkErrors: (error: FastifyError, _request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, problemOf(error)),
  });
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: nestLogger(logger),
    bodyParser: false,
    abortOnError: false,
  });
  const fastify = app.getHttpAdapter().getInstance();
  fastify.setReplySerializer((answer) => knownJsonText(answer) ?? JSON.stringify(answer));
  observeRequests(fastify, logger, app.get(Metrics));
  const credentials = new Credentials(database, clock);
  admitRequests(fastify, credentials, settings);
  watchDownloads(fastify, credentials);
  readBodies(fastify);
  prefixLocations(fastify, subPath);
  return app;
}
