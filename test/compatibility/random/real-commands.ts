import { byId, dateAfter } from '#test/support/dice.js';
import {
  AFTER_CLOSING,
  consumers,
  depots,
  DISPATCH,
  FLEET_CHANGES,
  INCIDENTS,
  PLANS,
  post,
  reason,
  vehicles,
  type Call,
  type Command,
  type Scene,
} from './commands.js';
import { demand } from './fleets.js';

/** Some of the day's vehicles that are in this state, by name or else by where they are. */
function some(scene: Scene, state: string, use: (which: object, entry) => Call[]): Call[] {
  const entry = scene.dice.pick(scene.board.filter((one) => one.state === state));
  if (!entry) return [];
  const { name, kind, consumer, direct = false, depot } = entry;
  if (name && scene.dice.chance(0.8)) return use({ vehicle: name }, entry);
  const place = consumer === undefined ? { depot } : { consumer, direct };
  return use({ ...place, kind, vehicles: Math.min(entry.vehicles, vehicles(scene)) }, entry);
}

const named = ({ dice, board }: Scene) => dice.pick(board.flatMap(({ name }) => name ?? []));
const soon = ({ dice, day }: Scene, least = 0) => dateAfter(day.date, dice.int(least, 3));
const figures = (scene: Scene) =>
  byId(scene.dice.some(consumers(scene), 2), () => demand(scene.dice, scene.kind, 4));
const partly = ({ dice }: Scene) => dice.maybe(0.3, { served: dice.pick([0, 0.5, 1]) });
const undo =
  (list: string): Command[1] =>
  ({ dice, day, D }) =>
    dice.some(day[list] ?? [], 1).map(({ position }) => ['DELETE', `${D}/${list}/${position}`]);

function settling({ dice, day, fleet }: Scene) {
  const waiting = day.allocation?.waiting ?? day.allocation?.unmet ?? day.requests ?? {};
  const consumer = dice.pick(Object.keys(waiting).filter((id) => waiting[id] > 0)) ?? fleet.consumers[0].id;
  const as = dice.pick(['lost', 'carried', 'carried', 'subcontracted']);
  return {
    ...{ consumer, as, ...dice.maybe(0.5, { demand: 1 }) },
    ...(as === 'carried' && dice.maybe(0.5, { to: dateAfter(day.date, dice.int(1, 3)) })),
    ...(as === 'subcontracted' && { cost: dice.int(0, 9) }),
  };
}

function orderBook(scene: Scene): Call[] {
  const { dice, kind, F } = scene;
  const row = (_: unknown, at: number) =>
    `${soon(scene)},${dice.pick(consumers(scene))},${1 + demand(dice, kind, 3)},${4700 + at}`;
  const table = ['date,consumer,demand,order', ...Array.from({ length: dice.int(1, 5) }, row)].join('\n');
  return post(`${F}/bookings?duplicates=sum${dice.pick(['', '', '&replace=nothing'])}`, table);
}

const AHEAD: Record<string, Command> = {
  book: [
    4,
    (s) =>
      post(`${s.F}/days/${soon(s)}/bookings`, {
        [s.dice.pick(['add', 'bookings'])]: figures(s),
        ...s.dice.maybe(0.3, { note: 'By telephone' }),
      }),
  ],
  orderBook: [1.5, orderBook],
  absence: [
    1.5,
    (s) => {
      const from = soon(s);
      const which = named(s) ? { vehicle: named(s) } : { vehicles: vehicles(s) };
      return post(`${s.F}/absences`, { ...which, from, to: dateAfter(from, s.dice.int(0, 1)), reason });
    },
  ],
  backEarly: [
    1.5,
    (s) =>
      s.dice
        .some(
          s.board.flatMap(({ absence }) => absence ?? []),
          1,
        )
        .map((id) => ['DELETE', `${s.F}/absences/${id}`]),
  ],
  lastingBreakdown: [
    1,
    (s) =>
      some(s, 'waiting', (which) =>
        post(`${s.D}/breakdowns`, { ...which, ...s.dice.maybe(0.6, { until: soon(s, 1) }), reason }),
      ),
  ],
  undoBreakdown: [1.5, undo('breakdowns')],
};

const ON_THE_DAY: Record<string, Command> = {
  call: [
    16,
    (s) => post(`${s.D}/requests`, { add: figures(s), ...s.dice.maybe(0.2, { note: 'Load 4711' }) }),
  ],
  back: [
    14,
    (s) =>
      some(s, 'out', (which) =>
        post(`${s.D}/returns`, { ...which, ...partly(s), ...s.dice.maybe(0.15, { allocate: false }) }),
      ),
  ],
  undoReturn: [3, undo('returns')],
  settle: [4, (s) => post(`${s.D}/settlements`, { ...settling(s), reason })],
  undoSettlement: [3, undo('settlements')],
  breakdownOut: [
    1,
    (s) => some(s, 'out', (which) => post(`${s.D}/breakdowns`, { ...which, ...partly(s), reason })),
  ],
  recall: [2, (s) => some(s, 'out', (which) => post(`${s.D}/recalls`, { ...which, ...partly(s), reason }))],
  repaired: [
    1.5,
    (s) =>
      some(s, 'away', (which) =>
        post(`${s.D}/additions`, { depot: s.dice.pick(depots(s)), ...which, reason }),
      ),
  ],
  undoAddition: [1.5, undo('additions')],
  lend: [
    2,
    (s) =>
      some(s, 'waiting', ({ depot, ...which }: { depot?: string }, entry) =>
        post(`${s.D}/loans`, { ...which, from: entry.depot, to: s.dice.pick(depots(s)), reason }),
      ),
  ],
  swap: [2, (s) => (named(s) ? post(`${s.D}/swaps`, { vehicle: named(s), with: named(s), reason }) : [])],
  settleAndClose: [0.4, (s) => post(`${s.D}/close`, { settlements: [settling(s)] })],
};

const plainRun: Command = [
  12,
  ({ dice, D }) =>
    post(`${D}/runs`, {
      method: dice.pick(['auto', 'auto', 'minimax', 'proportional']),
      timeLimitSeconds: 2,
    }),
];

/** The commands to draw from, for a day of a fleet that has the later abilities. */
export function realCommandsFor({ dice, day }: Scene): Command[] {
  const [ahead, onTheDay] = [AHEAD, ON_THE_DAY].map(Object.values<Command>);
  const { rename, merge, removeConsumer } = FLEET_CHANGES;
  if (day.status === 'closed') return [...Object.values(AFTER_CLOSING), AHEAD.book];
  if (day.status === 'unplanned') return [plainRun, PLANS.run, ON_THE_DAY.settle, ...ahead];
  if (day.status === 'planned' && dice.chance(0.4)) return [plainRun, ...ahead];
  const { request, batch: _batch, lightCall: _light, add: _add, lateJoiner, ...released } = DISPATCH;
  return [
    ...onTheDay,
    ...ahead,
    ...Object.values(released),
    [3, request[1]],
    [0.5, lateJoiner[1]],
    INCIDENTS.addition,
    rename,
    merge,
    removeConsumer,
  ];
}
