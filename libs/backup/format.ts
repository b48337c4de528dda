import { z } from 'zod';

/*
 * A backup is gzipped UTF-8 text:
 *
 *   a line of JSON, the header;
 *   for each of its tables, the rows in the text form of PostgreSQL's COPY, then END_OF_TABLE;
 *   the SHA-256 of all that, in hex, and a line end.
 *
 * The header names the migrations that shaped the tables. A later release runs those, loads the rows, and then
 * runs its newer ones, so a change of schema needs no new version of this format.
 */
export const FORMAT = { format: 'holdback-backup', version: 1 } as const;

/** No row holds this, since COPY doubles every backslash in the data. */
export const END_OF_TABLE = '\n\\.\n';
export const DIGEST_BYTES = 65;

/** Values are written and read in forms that lose no digit, whatever the database's own defaults are. */
export const PORTABLE_SESSION = `
  SET LOCAL client_encoding = 'UTF8'; SET LOCAL DateStyle = 'ISO'; SET LOCAL TimeZone = 'UTC';
  SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`;

const nameSchema = z.string().regex(/^\w+$/);
const tableSchema = z.object({ name: nameSchema, columns: z.array(nameSchema) });
export type BackedUpTable = z.infer<typeof tableSchema>;

export const headerSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  release: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.string()),
  tables: z.array(tableSchema),
});
export type Header = z.infer<typeof headerSchema>;

export function copyTarget({ name, columns }: BackedUpTable): string {
  return `"${name}" (${columns.map((column) => `"${column}"`).join(', ')})`;
}
