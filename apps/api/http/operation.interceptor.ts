import { Injectable, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { tap, type Observable } from 'rxjs';
import { z } from 'zod';
import { parseDocument } from '../../../libs/documents/parse-document.js';
import { readBody } from './document.pipe.js';
import { OPERATION, type OperationRule } from './operation.js';
import { bodyOf } from './request-hooks.js';

const NOTHING = z.strictObject({});

/** What every operation shares: input that it does not take is refused, and a versioned answer gets its ETag. */
@Injectable()
export class OperationInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const rule = Reflect.getMetadata(OPERATION, context.getHandler()) as OperationRule | undefined;
    if (!rule) return next.handle();

    // Were `?dryRun=true` ignored where there is no preview, the write would be real.
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    if (!takes(context, RouteParamtypes.QUERY)) parseDocument(NOTHING, request.query, 'query');
    if (!rule.accepts && !takes(context, RouteParamtypes.BODY))
      parseDocument(NOTHING, readBody(bodyOf(request)), 'body');

    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const isPreview = (request.query as { dryRun?: string }).dryRun === 'true';
    return next.handle().pipe(
      tap((answer: { version?: number } | undefined) => {
        if (rule.versioned && !isPreview && answer?.version !== undefined)
          void reply.header('ETag', `"${answer.version}"`);
      }),
    );
  }
}

function takes(context: ExecutionContext, part: RouteParamtypes): boolean {
  const parameters = Reflect.getMetadata(
    ROUTE_ARGS_METADATA,
    context.getClass(),
    context.getHandler().name,
  ) as object | undefined;
  return Object.keys(parameters ?? {}).some((key) => key.startsWith(`${part}:`));
}
