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

/** Copying takes as long as the data and the disk need. */
export const NO_TIME_LIMITS =
  'SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0';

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
