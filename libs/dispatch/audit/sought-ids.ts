import type { EntityManager } from 'typeorm';
import type { Consumer } from '#documents/fleet.js';
import { unseal } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { idAfter, readRenames, type Rename } from '../fleets/renames.js';
import type { FleetFact } from '../log/events.js';

/** Each id under which the log may know the sought consumer, and the last position at which it means that one. */
export type SoughtIds = Map<string, number>;

/** A code or a name, with the present id of the consumer that has or had it. */
interface Alias {
  text: string;
  isName?: boolean;
  id: string;
}

/** `typed` is a consumer's code or name, present or past, in any letter case. */
export async function findSoughtIds(
  manager: EntityManager,
  fleetId: string,
  consumers: Consumer[],
  typed: string,
): Promise<SoughtIds> {
  const renames = await readRenames(manager, fleetId);
  const given = renames.map(({ from, position }) => ({
    text: from,
    id: idAfter(renames, from, position - 1),
  }));
  const present = consumers.flatMap((consumer) => aliasesOf(consumer, consumer.id));
  const inUse = new Set(consumers.map(({ id }) => id));
  const meant = inUse.has(typed)
    ? new Set([typed])
    : (bestMatches([...present, ...given], typed) ??
      bestMatches(await readPastAliases(manager, fleetId, renames), typed));

  const sought: SoughtIds = new Map();
  // A planned day goes on using a code that was given up, so only another holder ends its meaning.
  renames.forEach(({ from, position }, at) => {
    if (meant?.has(given[at].id)) sought.set(from, inUse.has(from) ? position : Infinity);
  });
  for (const id of [typed, ...(meant ?? [])]) sought.set(id, Infinity);
  return sought;
}

function aliasesOf({ id: code, name }: Pick<Consumer, 'id' | 'name'>, id: string): Alias[] {
  return [{ text: code, id }, ...(name ? [{ text: name, isName: true, id }] : [])];
}

function bestMatches(aliases: Alias[], typed: string): Set<string> | undefined {
  const words = plain(typed);
  const tests: ((alias: Alias) => boolean | undefined)[] = [
    ({ text, isName }) => !isName && text === typed,
    ({ text }) => plain(text) === words,
    ({ text, isName }) => isName && plain(text).includes(words),
  ];
  for (const test of tests) {
    const matches = aliases.filter(test);
    if (matches.length > 0) return new Set(matches.map(({ id }) => id));
  }
  return undefined;
}

/** Without case and accents, and with a space around each word, so that only whole words are found. */
function plain(text: string): string {
  const letters = text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
  return ` ${letters.replace(/[\s,]+/g, ' ').trim()} `;
}

/** Those of consumers that were removed, and names that were changed. Every definition of the fleet is read for them. */
async function readPastAliases(manager: EntityManager, stream: string, renames: Rename[]): Promise<Alias[]> {
  const aliases = new Map<string, Alias>();
  const types = ['FleetDefined', 'ConsumerSaved'] as const;
  for await (const batch of readEventBatches(manager, { stream, date: null, types })) {
    for (const { position, data } of batch.map(unseal<FleetFact & { type: (typeof types)[number] }>)) {
      for (const consumer of 'fleet' in data ? data.fleet.consumers : [data.consumer]) {
        for (const alias of aliasesOf(consumer, idAfter(renames, consumer.id, position)))
          aliases.set(JSON.stringify(alias), alias);
      }
    }
  }
  return [...aliases.values()];
}

export function idsAt(sought: SoughtIds, position: number): string[] {
  return [...sought].filter(([, last]) => position <= last).map(([id]) => id);
}
