/**
 * What a backup holds, each table after those that it refers to. The queue is left out, since a sweep refills it.
 * Keep a name here when a migration drops its table: the database being copied may not have been migrated yet.
 */
export const BACKED_UP_TABLES = [
  'streams',
  'events',
  'keys',
  'sessions',
  'webhooks',
  'webhook_cursors',
  'webhook_deliveries',
  'idempotency_records',
  'fleets',
  'depots',
  'consumers',
  'days',
  'absences',
  'imported_days',
  'history_imports',
  'layouts',
  'runs',
  'run_iterations',
  'backtests',
  'backtest_days',
];
