import { STATUS_CODES } from 'node:http';
import { HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { VerifierFault } from '#dispatch/audit/verify-log.js';
import { InputError } from '#documents/input-error.js';
import { MalformedJsonError } from '#documents/parse-json.js';
import { tableChoiceSchema, TableRefusal, tableSampleSchema } from '#documents/table.js';
import { isDatabaseOutage } from '#platform/database-outage.js';
import { Refusal, type RefusalKind } from '#documents/refusal.js';
import { Rejection } from '#rules/rejection.js';
import { SolverFailure } from '#solver-threads/solver-threads.js';

export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string().describe('What is wrong, and what to do about it.'),
  remedy: z.string(),
  errors: z
    .array(
      z.object({ field: z.string(), value: z.unknown().optional(), message: z.string(), remedy: z.string() }),
    )
    .optional()
    .describe('Each bad value.'),
  choices: z.array(tableChoiceSchema).optional().describe('For a table: the options that would settle it.'),
  sample: tableSampleSchema.optional(),
});
export type Problem = z.infer<typeof problemSchema>;

const REFUSAL_STATUS: Record<RefusalKind, number> = {
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'stale-version': 412,
  'too-large': 413,
  'over-limit': 429,
  unavailable: 503,
};

export function problemOf(error: unknown): Problem {
  if (error instanceof Rejection) {
    const { kind, reason, remedy, faults } = error;
    return problemOf(kind === 'invalid' ? new InputError(faults) : new Refusal(kind, reason, remedy));
  }
  if (error instanceof VerifierFault) return problem(500, `${error.message}.`, 'Please report it.');
  if (error instanceof InputError) {
    const status = error instanceof MalformedJsonError ? 400 : 422;
    const { choices = [], sample } = error instanceof TableRefusal ? error : {};
    const table = { ...(choices.length > 0 && { choices }), ...(sample && { sample }) };
    return {
      ...problem(status, '', error.issues[0].remedy),
      detail: error.message,
      errors: error.issues,
      ...table,
    };
  }
  if (error instanceof Refusal) return problem(REFUSAL_STATUS[error.kind], error.reason, error.remedy);
  if (error instanceof SolverFailure) return problem(422, error.message, 'Try a smaller problem.');

  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status !== undefined && status < 500) {
    const remedy =
      status === 404 ? 'The routes are listed at /docs.' : "Check the request's URL and headers.";
    return problem(status, `${(error as Error).message.replace(/\.$/, '')}.`, remedy);
  }
  if (isDatabaseOutage(error)) {
    return problem(503, 'The database is out of reach.', 'Try again shortly, with the same Idempotency-Key.');
  }
  return problem(500, 'Holdback failed.', "Look for the X-Request-Id in the server's log.");
}

export function sendProblem(reply: FastifyReply, answer: Problem, retrySeconds: number = 1): void {
  if (answer.status === 401) void reply.header('WWW-Authenticate', 'Bearer');
  if (answer.status === 429 || answer.status === 503) void reply.header('Retry-After', retrySeconds);
  void reply.status(answer.status).type('application/problem+json').send(JSON.stringify(answer));
}

function problem(status: number, reason: string, remedy: string): Problem {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    detail: `${reason} ${remedy}`,
    remedy,
  };
}
