import { Catch, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import { DataSource } from 'typeorm';
import { LOGGER } from '#platform/logger.js';
import { refusalForOutage } from '#platform/unwritable.js';
import { Refusal } from '#documents/refusal.js';
import { problemOf, sendProblem } from './problem.js';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(
    private readonly database: DataSource,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const problem = problemOf((await refusalForOutage(this.database, error)) ?? error);
    if (problem.status === 500)
      this.logger.error({ err: error, request: reply.request.id }, 'A request failed');
    if (problem.status === 503)
      this.logger.warn({ err: error, request: reply.request.id }, 'A request got 503');
    sendProblem(reply, problem, error instanceof Refusal ? error.retrySeconds : undefined);
  }
}
