import { EventLog1797840000000 } from './1797840000000-event-log.js';
import { Access1797840001000 } from './1797840001000-access.js';
import { Dispatch1797840002000 } from './1797840002000-dispatch.js';
import { Backtests1797840003000 } from './1797840003000-backtests.js';
import { RealDays1798000000000 } from './1798000000000-real-days.js';
import { Webhooks1798100000000 } from './1798100000000-webhooks.js';
import { Sessions1798100001000 } from './1798100001000-sessions.js';
import { RunRetention1798200000000 } from './1798200000000-run-retention.js';
import { ExcusedAttempts1798300000000 } from './1798300000000-excused-attempts.js';
import { Ledgers1798350000000 } from './1798350000000-ledgers.js';
import { Layouts1798400000000 } from './1798400000000-layouts.js';
import { HistoryImports1798400001000 } from './1798400001000-history-imports.js';
import { ProviderSessions1798500000000 } from './1798500000000-provider-sessions.js';

/** Add to the end. A released migration is never edited. */
export const MIGRATIONS = [
  EventLog1797840000000,
  Access1797840001000,
  Dispatch1797840002000,
  Backtests1797840003000,
  RealDays1798000000000,
  Webhooks1798100000000,
  Sessions1798100001000,
  RunRetention1798200000000,
  ExcusedAttempts1798300000000,
  Ledgers1798350000000,
  Layouts1798400000000,
  HistoryImports1798400001000,
  ProviderSessions1798500000000,
];
