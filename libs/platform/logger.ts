import type { LoggerService } from '@nestjs/common';
import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import type { Settings } from './settings.js';

export const LOGGER = Symbol('Logger');

/** JSON lines on standard error, which leaves standard output to people. */
export function createLogger(settings: Settings): Logger {
  return pino(
    {
      level: settings.HOLDBACK_LOG_LEVEL,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // A database error carries its query's parameters, which are users' data.
      serializers: {
        err: ({ name, code, message, stack }: NodeJS.ErrnoException) => ({
          type: name,
          code,
          message,
          stack,
        }),
      },
    },
    destination({ fd: 2, sync: true }),
  );
}

/** Sends Nest's own messages to the same log. Its start-up chatter counts as debugging detail. */
export function nestLogger(logger: Logger): LoggerService {
  return {
    log: (message: unknown) => logger.debug(String(message)),
    warn: (message: unknown) => logger.warn(String(message)),
    error: (message: unknown, stack: unknown) => logger.error({ stack }, String(message)),
  };
}
