import {
  QueryFailedError,
  QueryRunnerAlreadyReleasedError,
  QueryRunnerProviderAlreadyReleasedError,
} from 'typeorm';

export const READ_ONLY_TRANSACTION = '25006';
export const DISK_FULL = '53100';

// Classes 08, 53 and 57 are PostgreSQL's errors of connection, resources, and shutdown or cancelling. 55P03 ends a
// wait for a lock, 25P03 a transaction that stalled, and 25006 and 40001 come from a standby. The rest are the socket's.
const OUTAGE_CODE =
  /^(08|53|57|55P03$|25P03$|25006$|40001$|ECONN|EPIPE$|ETIMEDOUT$|ENOENT$|ENOTFOUND$|EAI_AGAIN$|E(HOST|NET)UNREACH$)/;
// pg gives these no code.
const OUTAGE_MESSAGE =
  /Connection terminated|timeout exceeded when trying to connect|not queryable|Query read timeout/;

/** Whether the database was out of reach, so that the same request may succeed later. */
export function isDatabaseOutage(error: unknown): boolean {
  // TypeORM releases a transaction's connection when it is lost, and the next statement then fails in one of two ways.
  if (error instanceof QueryRunnerAlreadyReleasedError) return true;
  if (error instanceof QueryRunnerProviderAlreadyReleasedError) return true;
  if (error instanceof QueryFailedError) return isDatabaseOutage(error.driverError);
  if (!(error instanceof Error)) return false;
  const { code = '' } = error as NodeJS.ErrnoException;
  return OUTAGE_CODE.test(code) || OUTAGE_MESSAGE.test(error.message);
}
