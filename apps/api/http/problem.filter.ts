import { Catch, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import { LOGGER } from '#platform/logger.js';
import { Refusal } from '#documents/refusal.js';
import { problemOf, sendProblem } from './problem.js';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(@Inject(LOGGER) private readonly logger: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const problem = problemOf(error);
    if (problem.status === 500)
      this.logger.error({ err: error, request: reply.request.id }, 'A request failed');
    if (problem.status === 503)
      this.logger.warn({ err: error, request: reply.request.id }, 'A request got 503');
    sendProblem(reply, problem, error instanceof Refusal ? error.retrySeconds : undefined);
  }
}
