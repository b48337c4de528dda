import { readFileSync } from 'node:fs';
import type { Fleet } from '#documents/fleet.js';
import { fleetSchema } from '#documents/written-fleet.js';
import { InputError } from '#documents/input-error.js';
import { optionsIn } from '#documents/layout.js';
import type { TableReading } from '#documents/table.js';
import { readConsumerTable } from '#tables/consumer-table.js';
import { readHistoryTable } from '#tables/history-table.js';
import type { KnownConsumer, KnownFleet } from '#tables/known-fleet.js';
import { readRequestTable } from '#tables/request-table.js';

export type TableName = 'consumers' | 'requests' | 'history';
export type Surroundings = KnownFleet & { consumers?: KnownConsumer[] };

export interface Outcome {
  /** Figures by date and consumer, requests by consumer, or consumers by id. */
  stored?: Record<string, unknown>;
  reading?: TableReading;
  refusal?: InputError;
}

export const caseFile = (name: string, folder = 'tables'): Buffer =>
  readFileSync(`test/cases/${folder}/${name}`);
export const SYDNEY: Fleet = fleetSchema.parse(JSON.parse(String(caseFile('fleet.json'))));

/** Imports a file into the fleet of the cases, on 2026-12-22. A text has its lines parted by ` / `. */
export async function outcomeOf(
  table: TableName,
  file: Uint8Array | string,
  query = '',
  changes: Surroundings = {},
): Promise<Outcome> {
  const bytes = typeof file === 'string' ? Buffer.from(`${file.replaceAll(' / ', '\n')}\n`) : file;
  const options = optionsIn(query);
  const fleet = { ...SYDNEY, date: '2026-12-22', history: [], ...changes };
  try {
    if (table === 'requests') {
      const { requests, reading } = await readRequestTable(bytes, fleet.consumers, options, fleet);
      return { stored: requests, reading };
    }
    if (table === 'history') {
      const { days, reading } = await readHistoryTable(bytes, fleet.consumers, options, fleet);
      return { stored: Object.fromEntries(days.map(({ date, requests }) => [date, requests])), reading };
    }
    const { consumers, reading } = await readConsumerTable(bytes, options, fleet);
    return { stored: Object.fromEntries(consumers.map((consumer) => [consumer.id, consumer])), reading };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error };
    throw error;
  }
}

/** What is stored, and all that is said against it: a refusal, or the warnings. */
export async function verdictOf(
  ...file: Parameters<typeof outcomeOf>
): Promise<{ stored?: object; said: string }> {
  const { stored, reading, refusal } = await outcomeOf(...file);
  return { stored, said: refusal?.message ?? reading?.warnings.join('\n') ?? '' };
}
