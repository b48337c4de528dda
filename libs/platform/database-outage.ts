import {
  QueryFailedError,
  QueryRunnerAlreadyReleasedError,
  QueryRunnerProviderAlreadyReleasedError,
} from 'typeorm';

// Classes 08, 53 and 57P are PostgreSQL's connection, resource and shutdown errors. 25P03 ends a transaction
// that stalled, and 25006 comes from a standby during a failover. The rest are the socket's.
const OUTAGE_CODE =
  /^(08|53|57P|25P03$|25006$|ECONN|EPIPE$|ETIMEDOUT$|ENOENT$|ENOTFOUND$|EAI_AGAIN$|E(HOST|NET)UNREACH$)/;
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
