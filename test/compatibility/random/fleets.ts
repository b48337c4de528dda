import { ABILITIES, randomRealFleet, type Ability } from '#test/support/real-fleets.js';
import { byId, dateAfter, type Dice, idsOf } from '#test/support/dice.js';

/** What a fleet keeps through all its changes. With `ties`, its figures are few and round, so that loads are often of equal value. */
export interface Kind {
  id: string;
  sending: string;
  units: string;
  lends: boolean;
  ties: boolean;
  /** Those of a fleet with an order book, real vehicles or trips. */
  abilities?: Ability[];
}

export const KINDS: Kind[] = ['first-come', 'look-ahead'].flatMap((sending) =>
  ['whole', 'divisible'].flatMap((units) =>
    [false, true].flatMap((lends) =>
      [false, true].map((ties) => {
        const id = [sending, units, lends && 'loans', ties ? 'ties' : 'decimals'].filter(Boolean).join('-');
        return { id, sending, units, lends, ties };
      }),
    ),
  ),
);

const REAL: [sending: string, units: string, abilities: Ability[]][] = [
  ['first-come', 'whole', ['carried']],
  ['look-ahead', 'whole', ['kinds', 'placed', 'named', 'hire', 'loans', 'carried']],
  ['first-come', 'whole', ['trips', 'onCall', 'named']],
  ['look-ahead', 'whole', [...ABILITIES]],
  ['first-come', 'divisible', [...ABILITIES]],
  ['first-come', 'whole', ['trips', 'placed', 'loans', 'hire', 'capacity', 'carried']],
];
export const REAL_KINDS: Kind[] = REAL.map(([sending, units, abilities], at) => ({
  ...{ id: `real-${at + 1}-${sending}-${units}`, sending, units, abilities },
  ...{ lends: abilities.includes('loans'), ties: units === 'whole' },
}));

const AWKWARD_IDS = ['10', '9', 'Кунцево 🚚', 'constructor'];

export const timeOfDay = (dice: Dice) =>
  `${String(dice.int(6, 17)).padStart(2, '0')}:${dice.pick(['00', '20', '45'])}`;

export const demand = (dice: Dice, { ties }: Kind, most = 14) =>
  ties ? dice.int(0, most) : dice.tenths(0, most);

export function randomConsumer(dice: Dice, kind: Kind, depots: string[]) {
  const directRate = kind.ties ? dice.pick([2, 3]) : dice.pick([dice.tenths(1, 4), 10 / 3]);
  const reserveRate = kind.ties ? dice.pick([1, 2]) : dice.tenths(0.3, directRate);
  const closed = dice.pick([{ weekdays: dice.some(['mon', 'wed', 'sun'], 2) }, { dates: ['2026-03-05'] }]);
  return {
    depot: dice.pick(depots),
    weight: kind.ties ? dice.pick([1, 2, 2, 4]) : dice.pick([dice.tenths(0.1, 6), 0.1 + 0.2]),
    directRate,
    reserveRate: dice.chance(0.08) ? 0 : reserveRate,
    ...dice.maybe(0.3, { usualDemand: demand(dice, kind) }),
    ...dice.maybe(0.15, { closed }),
  };
}

export function randomDepot(dice: Dice, kind: Kind, others: string[]) {
  const cost = () => (kind.ties ? dice.pick([0, 1, 1, 2]) : dice.tenths(0, 2.5));
  return {
    ...dice.maybe(0.35, { capacity: dice.int(3, 9) }),
    ...(kind.lends && dice.maybe(0.85, { lendsTo: byId(dice.some(others, 3), cost) })),
  };
}

/** The fields of a fleet that are not its depots and consumers. */
export function randomSettings(dice: Dice, kind: Kind) {
  return {
    size: dice.int(14, 24) + (kind.units === 'divisible' ? dice.pick([0, 0.5, 0.3]) : 0),
    units: kind.units,
    sending: kind.sending,
    ...(kind.sending === 'look-ahead' &&
      dice.maybe(0.6, { releaseAt: dice.pick(['08:30', '09:30', '11:00']) })),
    ...dice.maybe(0.3, { timeZone: 'Europe/Berlin' }),
    ...dice.maybe(0.3, { dayStartsAt: '04:00' }),
    ...dice.maybe(0.3, { demandUnit: 'pallets' }),
    ...dice.maybe(0.45, { morning: { at: '05:30', totalDemand: dice.int(40, 70) } }),
  };
}

export function randomFleet(dice: Dice, kind: Kind) {
  if (kind.abilities) {
    const { size, ...settings } = randomSettings(dice, kind);
    const fleet = randomRealFleet(dice, kind.abilities, kind.units, 7);
    if (kind.abilities.includes('named')) Object.assign(dice.pick(fleet.consumers), { tripDays: 2 });
    return { ...settings, ...fleet };
  }
  const depots = ['A', 'B', 'C', 'D'].slice(0, dice.int(kind.lends ? 3 : 2, 4));
  const consumers = Array.from({ length: dice.int(5, 7) }, (_, at) => `P${at + 1}`);
  const others = (id: string) => depots.filter((other) => other !== id);
  return {
    ...randomSettings(dice, kind),
    depots: depots.map((id) => ({ id, ...randomDepot(dice, kind, others(id)) })),
    consumers: [...consumers, ...dice.some(AWKWARD_IDS, 2)].map((id) => ({
      id,
      ...randomConsumer(dice, kind, depots),
    })),
  };
}

/** A table of the `days` before `date`, with or without the times of the calls. */
export function randomHistory(dice: Dice, kind: Kind, fleet, date: string, days: number) {
  const timed = dice.chance(0.6);
  const rows = Array.from({ length: days }, (_, day) => dateAfter(date, day - days)).flatMap((past) =>
    [...idsOf(fleet.consumers), ...dice.some(idsOf(fleet.consumers), 2)]
      .filter(() => dice.chance(0.85))
      .map((id) => `${past}${timed ? ` ${timeOfDay(dice)}` : ''},${id},${demand(dice, kind)}`),
  );
  return ['date,consumer,demand', ...rows].join('\n');
}

/** Fleets whose morning job cannot plan as asked: they have no total to go by, or pins past their size. */
export const HARD_MORNINGS = Object.fromEntries(
  Object.entries({
    'no-total-whole': { morning: { at: '05:30' } },
    'no-total-divisible': { morning: { at: '05:30' }, units: 'divisible' },
    'pins-too-high': {
      morning: { at: '05:30', totalDemand: 9, fleetSize: 2, pinned: { direct: { P1: 4 } } },
    },
  }).map(([id, settings]) => {
    const consumers = [{ id: 'P1', depot: 'A', weight: 1, directRate: 2, reserveRate: 1 }];
    return [id, { size: 5, depots: [{ id: 'A' }], consumers, ...settings }];
  }),
);
