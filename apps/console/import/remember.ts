import type { Layout, TableSample } from '#client/schema.js';
import { call } from '../api/client.js';
import type { Read, Table } from './use-table.js';

const LONGEST_NAME = 100;

/** Whether the next file like this one would raise a question that has now been answered. */
export function isWorthRemembering({ sample, preview, isAnswered }: Table<Read>): boolean {
  return !!sample?.headers.length && (isAnswered || !!preview?.reading?.choices?.length);
}

/** Saves how a table was read, for the next file with its headers. */
export function remember(
  fleet: string,
  table: NonNullable<Layout['table']>,
  sample: TableSample,
): Promise<Layout> {
  const { headers, confirmed: options } = sample;
  const name = sample.layout ?? [...`${table}: ${headers.join(', ')}`].slice(0, LONGEST_NAME).join('');
  return call('PUT /v1/fleets/{fleet}/layouts/{name}', { fleet, name, body: { table, headers, options } });
}
