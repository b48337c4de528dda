import { ErrorCode } from 'bullmq';
import type { Logger } from 'pino';

const QUIET_AFTER_OUTAGE_MS = 10_000;
const JOB_CONFLICTS: unknown[] = [
  ErrorCode.JobNotExist,
  ErrorCode.JobLockNotExist,
  ErrorCode.JobNotInState,
  ErrorCode.JobLockMismatch,
  ErrorCode.SchedulerJobSlotsBusy,
];

/** Tells a queue that does not answer from one that answers that a job is gone, or is another's. */
export class QueueErrorLog {
  private lastOutageAt = -Infinity;

  constructor(private readonly logger: Logger) {}

  report(error: unknown): void {
    if (isJobConflict(error)) {
      this.logger.info({ err: error }, 'The queue lost or replaced a job; no work depends on it');
      return;
    }
    // An outage fails every call, and one line now and then says enough.
    if (performance.now() - this.lastOutageAt < QUIET_AFTER_OUTAGE_MS) return;
    this.lastOutageAt = performance.now();
    this.logger.warn({ err: error }, 'The job queue is out of reach; runs will wait for it');
  }
}

/** After a flush, a lock that ran out, or a scheduler that another node has just set. */
function isJobConflict(error: unknown): boolean {
  const { code, message } = (error ?? {}) as { code?: unknown; message?: string };
  // BullMQ gives a failed renewal no code.
  return JOB_CONFLICTS.includes(code) || Boolean(message?.startsWith('could not renew lock'));
}
