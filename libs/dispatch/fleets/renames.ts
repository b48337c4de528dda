import type { EntityManager } from 'typeorm';
import { unseal } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import type { KnownConsumer } from '#tables/known-fleet.js';
import type { FleetFact } from '../log/events.js';

export interface Rename {
  position: number;
  from: string;
  to: string;
  merged: boolean;
}

/** Every rename and merge of a fleet's consumers, oldest first. */
export async function readRenames(manager: EntityManager, fleetId: string, upTo?: number): Promise<Rename[]> {
  const renames: Rename[] = [];
  for await (const batch of readEventBatches(manager, {
    stream: fleetId,
    date: null,
    upTo,
    types: ['ConsumerRenamed'],
  })) {
    for (const { position, data } of batch.map(unseal<FleetFact & { type: 'ConsumerRenamed' }>))
      renames.push({ position, from: data.from, to: data.to, merged: data.merged });
  }
  return renames;
}

/** The present id for each id that was given up. An id may since have been given to another consumer. */
export async function readFormerIds(manager: EntityManager, fleetId: string): Promise<Map<string, string>> {
  const renames = await readRenames(manager, fleetId);
  // An id that was given up twice stands for its latest holder.
  const former = renames.map(({ from, position }) => [from, idAfter(renames, from, position - 1)] as const);
  return new Map([...new Map(former)].filter(([id, present]) => id !== present));
}

/** Gives each consumer the ids that lead to it, for reading a table. */
export function withFormerIds(consumers: KnownConsumer[], formerIds: Map<string, string>): KnownConsumer[] {
  const byPresent = new Map<string, string[]>();
  for (const [former, present] of formerIds)
    byPresent.set(present, [...(byPresent.get(present) ?? []), former]);
  return consumers.map((one) => (byPresent.has(one.id) ? { ...one, formerIds: byPresent.get(one.id) } : one));
}

/** What has become of the id that a consumer had at a position of the log. */
export function idAfter(renames: Rename[], id: string, position: number): string {
  return renames.reduce((now, { from, to, position: at }) => (at > position && from === now ? to : now), id);
}
