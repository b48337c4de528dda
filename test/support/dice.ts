import { seededRandom } from './random.js';

export type Dice = ReturnType<typeof diceOf>;

export function diceOf(seed: number) {
  const random = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]) => items[random.int(0, items.length - 1)];
  return {
    ...random,
    pick,
    /** From one to `most` of the items, in their order. */
    some<Item>(items: Item[], most: number) {
      const chosen = new Set(Array.from({ length: random.int(1, most) }, () => pick(items)));
      return items.filter((item) => chosen.has(item));
    },
    tenths: (low: number, high: number) => random.int(Math.ceil(low * 10), Math.floor(high * 10)) / 10,
    /** The fields, or none. To be spread. */
    maybe: (probability: number, fields: object) => (random.chance(probability) ? fields : {}),
  };
}

export const byId = <Value>(ids: string[], value: (id: string) => Value) =>
  Object.fromEntries(ids.map((id) => [id, value(id)]));

export const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);

export const dateAfter = (date: string, days: number) =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
