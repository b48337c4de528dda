import { applyDecorators, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { daySchema, dayUpdateSchema } from '#documents/day.js';
import { Operation, type OperationRule } from './operation.js';

/** A command on a day. It answers with the day or, if the caller prefers, with only what changed. */
export function DayOperation(
  summary: string,
  { whole = daySchema, accepts }: { whole?: z.ZodType } & Pick<OperationRule, 'accepts'> = {},
): MethodDecorator {
  return applyDecorators(
    Operation({
      summary,
      needs: 'dispatch',
      accepts,
      returns: z.union([whole, dayUpdateSchema]),
      versioned: true,
    }),
    ApiHeader({
      name: 'Prefer',
      description: '`return=minimal` answers with only what changed.',
      required: false,
    }),
  );
}

export const PrefersMinimal = createParamDecorator((_: unknown, context: ExecutionContext): boolean => {
  const { headers } = context.switchToHttp().getRequest<FastifyRequest>();
  const minimal = /(?:^|[,;\s])return\s*=\s*"?minimal\b/i.test(String(headers.prefer ?? ''));
  if (minimal)
    void context.switchToHttp().getResponse<FastifyReply>().header('Preference-Applied', 'return=minimal');
  return minimal;
});
