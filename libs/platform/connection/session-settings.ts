/**
 * What Holdback's SQL and pg's parsers take for granted, and a server, a database, a role or the URL could change.
 * `search_path` is left alone, since it says where the tables are, and so is a deliberate read-only mode.
 */
export const SESSION_SETTINGS: Readonly<Record<string, string>> = {
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  extra_float_digits: '3',
  bytea_output: 'hex',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  transform_null_equals: 'off',
  // Commands wait for each other, and a rebuild or a migration takes as long as it takes.
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_session_timeout: '0',
  // A node that freezes or loses its network in a transaction would otherwise keep a fleet locked for hours.
  idle_in_transaction_session_timeout: '30s',
};

/** Limits that stand if DATABASE_URL itself sets them, since they were then meant for Holdback. */
const CHOOSABLE = ['statement_timeout', 'lock_timeout'];

/** A row of what `settingsFor` needs to know. An older PostgreSQL lacks some of the settings. */
export const SESSION_QUESTION = `
  SELECT pg_backend_pid() AS pid, current_setting('synchronous_commit') AS "synchronousCommit",
         ARRAY(SELECT name FROM unnest($1::text[]) name WHERE current_setting(name, true) IS NOT NULL) AS known`;

export interface SessionFacts {
  pid: number;
  synchronousCommit: string;
  known: string[];
}

/** Each as `name = 'value'`. */
export function settingsFor({ known, synchronousCommit }: SessionFacts, url: string): string[] {
  const chosen = CHOOSABLE.filter((name) => url.includes(name));
  const settings = known
    .filter((name) => !chosen.includes(name))
    .map((name) => `${name} = '${SESSION_SETTINGS[name]}'`);
  // A command that was answered must survive a crash. Every other value of this setting sees to that.
  return synchronousCommit === 'off' ? [...settings, 'synchronous_commit = on'] : settings;
}
