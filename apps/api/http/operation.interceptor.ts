import { Injectable, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { tap, type Observable } from 'rxjs';
import { z } from 'zod';
import { parseDocument } from '#documents/parse-document.js';
import { bodyOf } from './bodies.js';
import { parseJsonBody } from './json-body.js';
import { secondsToWait } from './long-requests.js';
import { OpenRequests } from './open-requests.js';
import { OPERATION, type OperationRule } from './operation.js';

const NOTHING = z.strictObject({});
const STREAMED_TYPES = ['text/event-stream', 'application/x-ndjson'];

/** What every operation shares: input that it does not take is refused, streams are counted, and a version is an ETag. */
@Injectable()
export class OperationInterceptor implements NestInterceptor {
  constructor(private readonly openRequests: OpenRequests) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const rule = Reflect.getMetadata(OPERATION, context.getHandler()) as OperationRule | undefined;
    if (!rule) return next.handle();

    // Were `?dryRun=true` ignored where there is no preview, the write would be real.
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    if (!takes(context, RouteParamtypes.QUERY)) parseDocument(NOTHING, request.query, 'query');
    if (!rule.accepts && !takes(context, RouteParamtypes.BODY))
      parseDocument(NOTHING, parseJsonBody(bodyOf(request)), 'body');

    const reply = context.switchToHttp().getResponse<FastifyReply>();
    // Before the command, so that a refused wait has started nothing.
    if (isStreamed(rule) || secondsToWait(request)) this.openRequests.admit(reply);

    const isPreview = (request.query as { dryRun?: string }).dryRun === 'true';
    return next.handle().pipe(
      tap((answer: { version?: number } | undefined) => {
        if (rule.versioned && !isPreview && answer?.version !== undefined)
          void reply.header('ETag', `"${answer.version}"`);
      }),
    );
  }
}

function isStreamed({ returns }: OperationRule): boolean {
  return Array.isArray(returns) && returns.some((type) => STREAMED_TYPES.includes(type));
}

function takes(context: ExecutionContext, part: RouteParamtypes): boolean {
  const parameters = Reflect.getMetadata(
    ROUTE_ARGS_METADATA,
    context.getClass(),
    context.getHandler().name,
  ) as object | undefined;
  return Object.keys(parameters ?? {}).some((key) => key.startsWith(`${part}:`));
}
