import { byId, idsOf, type Dice } from './dice.js';

export const ABILITIES = [
  'kinds',
  'placed',
  'named',
  'hire',
  'loans',
  'capacity',
  'onCall',
  'trips',
  'carried',
] as const;
export type Ability = (typeof ABILITIES)[number];

export function someAbilities(dice: Dice): Ability[] {
  return ABILITIES.filter(() => dice.chance(0.45));
}

/** A small fleet with these abilities. Each must work with any of the others, and without. */
export function randomRealFleet(
  dice: Dice,
  abilities: Ability[],
  units = 'whole',
  consumerCount = dice.int(2, 5),
) {
  const has = (ability: Ability, chance = 1) => abilities.includes(ability) && dice.chance(chance);
  const given = (ability: Ability, chance: number, fields: object) => (has(ability, chance) ? fields : {});
  const depots = ['A', 'B', 'C'].slice(0, dice.int(1, 3));
  const kinds = ['dry', 'reefer', 'flat'].slice(0, dice.int(2, 3));
  const cost = () => dice.pick([0, 0.5, 1, 3, 40]);
  const others = (all: string[], id: string) => all.filter((other) => other !== id && dice.chance(0.6));

  const vehicles = Array.from({ length: dice.int(2, 7) }, (_, at) => ({
    ...(units === 'whole' && has('named', 0.85)
      ? { id: `T${at + 1}` }
      : { count: units === 'whole' ? dice.int(1, 2) : dice.tenths(0.1, 2) }),
    ...given('kinds', 0.9, { kind: dice.pick(kinds) }),
    ...given('placed', 0.85, { depot: dice.pick(depots) }),
  }));
  const consumers = Array.from({ length: consumerCount }, (_, at) => {
    const directRate = dice.pick([1, 2, 3, 2.5]);
    return {
      ...{ id: `P${at + 1}`, depot: dice.pick(depots), weight: dice.pick([1, 2, 5, 1.7]), directRate },
      reserveRate: dice.chance(0.05) ? 0 : dice.pick([1, directRate]),
      ...given('kinds', 0.75, { kind: dice.pick(kinds) }),
      ...given('onCall', 0.6, { onCall: true }),
      ...given('trips', 0.7, { tripMinutes: dice.pick([20, 45, 90]) }),
      ...given('trips', 0.5, { waitMinutes: dice.pick([0, 10, 60]) }),
      ...given('carried', 0.6, { unmet: 'carried' }),
    };
  });
  const hirerOf = (id: string) => ({
    ...{ id, cost: dice.pick([1, 4, 9]) },
    ...dice.maybe(0.7, { limit: dice.int(1, 3) }),
    ...given('kinds', 0.5, { kind: dice.pick(kinds) }),
    ...dice.maybe(0.3, { depots: dice.some(depots, 2) }),
  });
  return {
    units,
    vehicles,
    consumers,
    depots: depots.map((id) => ({
      id,
      ...given('loans', 0.8, { lendsTo: byId(others(depots, id), cost) }),
      ...given('capacity', 0.6, { capacity: dice.int(0, 4) }),
    })),
    ...given('kinds', 1, { kinds: kinds.map((id) => ({ id, standsInFor: byId(others(kinds, id), cost) })) }),
    ...given('hire', 1, { hire: dice.some(['Acme', 'Bolt'], 2).map(hirerOf) }),
  };
}

/** A day's calls, in order. */
export function randomCalls(dice: Dice, fleet: { consumers: { id: string }[] }, count: number) {
  const twoDigits = (figure: number) => String(figure).padStart(2, '0');
  return Array.from({ length: count }, () => dice.int(480, 840))
    .sort((first, second) => first - second)
    .map((minute) => ({
      at: `${twoDigits(Math.floor(minute / 60))}:${twoDigits(minute % 60)}`,
      consumer: dice.pick(idsOf(fleet.consumers)),
      demand: dice.int(1, 3),
    }));
}

export function dayOfCalls(date: string, calls: ReturnType<typeof randomCalls>) {
  const requests: Record<string, number> = {};
  for (const { consumer, demand } of calls) requests[consumer] = (requests[consumer] ?? 0) + demand;
  return { date, requests, calls };
}
