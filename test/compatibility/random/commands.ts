import { byId, dateAfter, type Dice, idsOf } from '#test/support/dice.js';
import {
  demand,
  type Kind,
  randomConsumer,
  randomDepot,
  randomHistory,
  randomSettings,
  timeOfDay,
} from './fleets';

/** What a command may go by. `fleet` and `day` are the server's latest answers. */
export interface Scene {
  dice: Dice;
  kind: Kind;
  F: string;
  D: string;
  fleet;
  day;
  /** Where its vehicles are. */
  board;
}

export type Call = [method: string, path: string, body?: unknown];

/** A command need not be valid: the server refuses some, and those leave no event. */
export type Command = [weight: number, calls: (scene: Scene) => Call[]];

export const reason = 'For the record.';
export const post = (path: string, body?: unknown): Call[] => [['POST', path, body]];
const positive = (figures = {}) => Object.keys(figures).filter((id) => figures[id] > 0);
export const consumers = ({ fleet }: Scene) => idsOf(fleet.consumers);
export const depots = ({ fleet }: Scene) => idsOf(fleet.depots);
const newId = ({ dice }: Scene, letter: string) => `${letter}${dice.int(1, 12)}`;
const part = encodeURIComponent;

export const vehicles = ({ dice, kind }: Scene) =>
  kind.units === 'whole' ? dice.pick([1, 1, 1, 2]) : dice.pick([1, 0.5, 0.1, dice.tenths(0.1, 2)]);
const totals = (scene: Scene, most: number) =>
  byId(scene.dice.some(consumers(scene), most), () => demand(scene.dice, scene.kind));
const waitingAt = (scene: Scene) =>
  scene.dice.pick(positive(scene.day.allocation?.unusedReserve ?? scene.day.plan?.reserve)) ?? 'A';
const withDirect = ({ dice, day }: Scene) => dice.pick(positive(day.plan?.direct)) ?? 'P1';

function callOptions({ dice }: Scene) {
  return {
    ...dice.maybe(0.15, { allocate: false }),
    ...dice.maybe(0.15, { serve: 'callers' }),
    ...dice.maybe(0.2, { at: timeOfDay(dice) }),
  };
}

/** The consumer that matters least asks for much, which is when look-ahead holds vehicles. */
function lightCall({ dice, kind, fleet, D }: Scene) {
  const [{ id }] = fleet.consumers.toSorted(
    (a, b) => a.weight * (a.reserveRate || 9) - b.weight * (b.reserveRate || 9),
  );
  return post(`${D}/requests`, { requests: { [id]: 6 + demand(dice, kind, 8) } });
}

function pastDates({ dice, day }: Scene, longest = 3) {
  const from = dateAfter(day.date, -dice.int(1, 12));
  return { from, to: dateAfter(from, dice.int(0, longest)) };
}

function run(scene: Scene) {
  const { dice, day } = scene;
  const range = () => ({
    ...dice.maybe(0.6, { min: dice.int(0, 3) }),
    ...dice.maybe(0.7, { max: dice.int(6, 20) }),
  });
  const pinned = {
    ...dice.maybe(0.5, { direct: byId(dice.some(consumers(scene), 2), () => dice.int(0, 2)) }),
    reserve: byId(dice.some(depots(scene), 3), () => dice.int(1, 3)),
  };
  const method = dice.pick(['auto', 'history', 'minimax', 'minimax', 'classic', 'proportional']);
  return post(`${scene.D}/runs`, {
    method,
    timeLimitSeconds: 2,
    ...dice.maybe(day.forecast ? 0.3 : 0.7, { totalDemand: dice.int(35, 150) }),
    ...dice.maybe(0.1, { fleetSize: dice.int(10, 26) }),
    ...dice.maybe(0.3, {
      ranges: dice.chance(0.3) ? 'history' : byId(dice.some(consumers(scene), 3), range),
    }),
    ...dice.maybe(0.4, { pinned }),
    ...(method === 'history' && dice.maybe(0.4, { hedge: dice.pick([0, 0.1, 0.5]) })),
  });
}

/** It keeps much in reserve, so that there is something to decide all day. */
function planByHand(scene: Scene) {
  const { dice, fleet } = scene;
  const direct = byId(consumers(scene), () => 0);
  const reserve = byId(depots(scene), () => 0);
  for (let left = fleet.size; left > 0; left--) {
    const depot = dice.pick<{ id: string; capacity?: number }>(fleet.depots);
    const waits = dice.chance(0.7) && reserve[depot.id] + 1 <= (depot.capacity ?? Infinity);
    const [figures, id] = waits ? [reserve, depot.id] : [direct, dice.pick(consumers(scene))];
    figures[id] = Math.round((figures[id] + Math.min(1, left)) * 10) / 10;
  }
  return post(`${scene.D}/plan`, { totalDemand: dice.int(35, 150), direct, reserve, reason });
}

function saveConsumer(scene: Scene, id: string): Call {
  return ['PUT', `${scene.F}/consumers/${part(id)}`, randomConsumer(scene.dice, scene.kind, depots(scene))];
}

function saveDepot(scene: Scene, id: string): Call {
  const others = depots(scene).filter((other) => other !== id);
  return ['PUT', `${scene.F}/depots/${id}`, randomDepot(scene.dice, scene.kind, others)];
}

function lateJoiner(scene: Scene): Call[] {
  const { dice, kind, fleet, F, D } = scene;
  if (fleet.consumers.length > 10) return [];
  const [id, depot] = [newId(scene, 'N'), newId(scene, 'E')];
  const call = post(`${D}/requests`, { requests: { [id]: demand(dice, kind) } });
  if (fleet.depots.length > 4 || dice.chance(0.5)) return [saveConsumer(scene, id), ...call];
  const { id: lender, ...settings } = fleet.depots[0];
  const lending = { ...settings, lendsTo: { ...settings.lendsTo, [depot]: 0.5 } };
  return [
    saveDepot(scene, depot),
    ...(kind.lends ? [['PUT', `${F}/depots/${lender}`, lending] as Call] : []),
    ['PUT', `${F}/consumers/${id}`, randomConsumer(dice, kind, [depot])],
    ...call,
  ];
}

/** A day that is planned already is then sent both codes. */
function rename(scene: Scene, to: string): Call[] {
  const { dice, kind, F, D } = scene;
  const from = dice.pick(consumers(scene));
  return [
    ...post(`${F}/consumers/${part(from)}/rename`, { to, reason }),
    ...post(`${D}/requests`, { requests: byId(dice.some([from, to], 2), () => demand(dice, kind)) }),
  ];
}

const forecast: Command[1] = ({ dice, D }) => [
  [
    'PUT',
    `${D}/forecast`,
    { totalDemand: dice.int(35, 150), ...dice.maybe(0.3, { fleetSize: dice.int(12, 24) }) },
  ],
];

export const PLANS: Record<string, Command> = {
  run: [5, run],
  planByHand: [4, planByHand],
  forecast: [2, forecast],
};

export const INCIDENTS: Record<string, Command> = {
  directRecall: [
    2,
    (s) => post(`${s.D}/recalls`, { consumer: withDirect(s), vehicles: vehicles(s), direct: true, reason }),
  ],
  breakdown: [2, (s) => post(`${s.D}/breakdowns`, { depot: waitingAt(s), vehicles: vehicles(s), reason })],
  directBreakdown: [
    2,
    (s) => post(`${s.D}/breakdowns`, { consumer: withDirect(s), vehicles: vehicles(s), reason }),
  ],
  addition: [
    4,
    (s) => post(`${s.D}/additions`, { depot: s.dice.pick(depots(s)), vehicles: vehicles(s), reason }),
  ],
  loan: [
    4,
    (s) =>
      post(`${s.D}/loans`, { from: waitingAt(s), to: s.dice.pick(depots(s)), vehicles: vehicles(s), reason }),
  ],
};

export const DISPATCH: Record<string, Command> = {
  request: [20, (s) => post(`${s.D}/requests`, { requests: totals(s, 2), ...callOptions(s) })],
  batch: [2, (s) => post(`${s.D}/requests`, { requests: totals(s, 20), ...callOptions(s) })],
  lightCall: [6, lightCall],
  emptyBatch: [3, ({ D }) => post(`${D}/requests`, { requests: {} })],
  add: [
    10,
    (s) => {
      const ids = s.dice.some(consumers(s), 2);
      const expected = byId(ids, (id) => new Map(Object.entries(s.day.requests ?? {})).get(id) ?? 0);
      const add = byId(ids, () => demand(s.dice, s.kind, 5));
      return post(`${s.D}/requests`, { add, ...s.dice.maybe(0.3, { expected }), ...callOptions(s) });
    },
  ],
  allocate: [3, ({ D }) => post(`${D}/allocation`)],
  override: [
    5,
    (s) => {
      const sent = byId(s.dice.some(consumers(s), 2), () => (s.dice.chance(0.4) ? 0 : vehicles(s)));
      return post(`${s.D}/override`, { sent, reason });
    },
  ],
  lift: [
    5,
    ({ dice, day, D }) =>
      dice
        .some(Object.keys(day.overrides ?? {}), 1)
        .map((id) => ['DELETE', `${D}/override/${part(id)}${dice.pick(['', '?reason=Open'])}`]),
  ],
  recall: [
    4,
    (s) =>
      s.dice
        .some(positive(s.day.allocation?.sent), 1)
        .flatMap((consumer) => post(`${s.D}/recalls`, { consumer, vehicles: vehicles(s), reason })),
  ],
  rebalance: [4, ({ D }) => post(`${D}/rebalance`, { reason })],
  correct: [3, (s) => post(`${s.D}/corrections`, { requests: totals(s, 3), reason })],
  close: [0.7, ({ dice, D }) => post(`${D}/close`, dice.maybe(0.5, { reason }))],
  lateJoiner: [1.5, lateJoiner],
};

export const AFTER_CLOSING: Record<string, Command> = {
  reopen: [3, ({ D }) => post(`${D}/reopen`, { reason })],
  correct: [2, DISPATCH.correct[1]],
};

export const FLEET_CHANGES: Record<string, Command> = {
  define: [
    0.5,
    ({ dice, kind, F, fleet: { depots, consumers } }) => [
      ['PUT', F, { ...randomSettings(dice, kind), depots, consumers }],
    ],
  ],
  saveConsumer: [0.7, (s) => [saveConsumer(s, s.dice.pick(consumers(s)))]],
  saveDepot: [0.7, (s) => [saveDepot(s, s.dice.pick(depots(s)))]],
  removeConsumer: [
    0.7,
    (s) =>
      consumers(s).length > 6 ? [['DELETE', `${s.F}/consumers/${part(s.dice.pick(consumers(s)))}`]] : [],
  ],
  removeDepot: [
    0.7,
    (s) => {
      const unused = depots(s).findLast((id) => s.fleet.consumers.every(({ depot }) => depot !== id));
      return unused && depots(s).length > 2
        ? [['DELETE', `${s.F}/depots/${unused}`]]
        : [saveDepot(s, newId(s, 'E'))];
    },
  ],
  rename: [0.6, (s) => rename(s, newId(s, 'N'))],
  merge: [0.6, (s) => (consumers(s).length > 6 ? rename(s, s.dice.pick(consumers(s))) : [])],
  archive: [0.4, ({ F }) => [...post(`${F}/archive`, { reason }), ...post(`${F}/unarchive`, { reason })]],
  importHistory: [
    0.5,
    ({ dice, kind, F, fleet, day }) =>
      post(
        `${F}/history?duplicates=sum`,
        randomHistory(dice, kind, fleet, dateAfter(day.date, -dice.int(0, 20)), 2),
      ),
  ],
  excludeHistory: [0.5, (s) => [['DELETE', `${s.F}/history?${new URLSearchParams(pastDates(s))}`]]],
  restoreHistory: [1.5, (s) => post(`${s.F}/history/restore`, { ...pastDates(s, 8), reason })],
};

/** The commands to draw from, for a day as it stands. */
export function commandsFor({ dice, fleet, day }: Scene): Command[] {
  const from = (...tables: Record<string, Command>[]) => tables.flatMap(Object.values);
  if (day.status === 'closed') return from(AFTER_CLOSING);
  if (day.status === 'unplanned') return dice.chance(0.03) ? [DISPATCH.close] : from(PLANS);
  if (day.status === 'planned' && fleet.sending === 'look-ahead' && dice.chance(0.3))
    return [DISPATCH.lightCall];
  // A quiet spell, so that the release job often finds vehicles still held.
  if (positive(day.allocation?.held).length > 0 && dice.chance(0.6)) return [[1, () => []]];
  if (day.status === 'planned' && dice.chance(0.45)) return from(PLANS, INCIDENTS);
  return from(DISPATCH, INCIDENTS, FLEET_CHANGES);
}
