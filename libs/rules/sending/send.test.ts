import { allocate } from '#solver/allocate.js';
import { networkFromRows, randomNetwork } from '#test/support/random-fleets.js';
import { forSeeds, type Random } from '#test/support/random.js';
import { loadHighs, Program, type Term } from '../../../bench/reference/program.js';
import type { Board } from './board.js';
import { send } from './send.js';

/** Rows are weight, reserve rate, request and depot. Nothing is met yet. */
function boardFrom(whole: boolean, rows: number[][], waiting: number[], fields: Partial<Board> = {}): Board {
  const requests = Float64Array.from(rows, (row) => row[2]);
  const network = networkFromRows(
    whole,
    rows.map(([weight, rate, , depot = 0]) => [weight, rate, rate, depot]),
  );
  const vehicles = Float64Array.from(waiting);
  return { network, requests, unmet: requests, waiting: vehicles, lendable: vehicles, links: [], ...fields };
}

function randomBoard(random: Random, whole: boolean) {
  const [depots, decimals] = [random.int(2, 6), random.chance(0.5)];
  const network = randomNetwork(random, { whole, consumers: random.int(2, 14), depots, decimals });
  const upTo = (most: number) => (whole || !decimals ? random.int(0, most) : random.real(0, most));
  const requests = network.weight.map(() => (random.chance(0.2) ? 0 : upTo(20)));
  const waiting = network.capacity.map(() => (random.chance(0.25) ? 0 : upTo(9)));
  const links = [...waiting.keys()]
    .flatMap((from) =>
      [...waiting.keys()].map((to) => ({ from, to, cost: random.chance(0.2) ? 0 : upTo(12) })),
    )
    .filter(({ from, to }) => from !== to && random.chance(0.5));
  return {
    network,
    requests,
    unmet: requests.map((request) => Math.max(0, request - upTo(4))),
    mayBeServed: Uint8Array.from(requests, () => +random.chance(0.9)),
    waiting,
    lendable: waiting.map((vehicles) => (random.chance(0.7) ? vehicles : Math.min(vehicles, upTo(3)))),
    links,
  };
}

const shortfallAfter = ({ network, unmet }: Board, more: Float64Array) =>
  unmet.reduce(
    (sum, need, at) => sum + network.weight[at] * Math.max(0, need - network.reserveRate[at] * more[at]),
    0,
  );

describe.each([true, false])('on random fleets, whole: %s', (whole) => {
  test('shortfall, loan cost and prices paid add up to the optimum that HiGHS finds', async () => {
    const highs = await loadHighs();
    let lending = 0;
    forSeeds(100, (random) => {
      const board = randomBoard(random, whole);
      const { network, unmet, waiting, lendable, links, mayBeServed } = board;
      const priced = random.chance(0.4);
      const offers = Array.from(waiting, (vehicles, depot) =>
        priced
          ? { depot, vehicles: Math.min(vehicles, random.int(0, 6)), price: random.int(0, 10) }
          : { depot, vehicles, price: 0 },
      );
      const { more, loans } = send(board, priced ? { offers } : undefined);

      const program = new Program();
      const own = offers.map(({ price }) => program.addColumn(price));
      const lent = links.map(({ from, cost }) => program.addColumn(cost + offers[from].price, whole));
      const sent = Array.from(unmet, (need, at) => {
        const column = program.addColumn(0, whole, 0, mayBeServed[at] ? Infinity : 0);
        program.addRow(
          [
            [column, network.reserveRate[at]],
            [program.addColumn(network.weight[at]), 1],
          ],
          need,
        );
        return column;
      });
      let cost = shortfallAfter(board, more);
      for (const { depot, vehicles, price } of offers) {
        const terms = (columns: number[], sign: number) => columns.map((column): Term => [column, sign]);
        const out = terms(
          lent.filter((_, at) => links[at].from === depot),
          1,
        );
        const borrowed = terms(
          lent.filter((_, at) => links[at].to === depot),
          1,
        );
        const used = terms(
          sent.filter((_, at) => network.depotOf[at] === depot),
          -1,
        );
        program.addRow(out, 0, lendable[depot]);
        program.addRow([[own[depot], 1], ...out], 0, vehicles);
        program.addRow([[own[depot], 1], ...borrowed, ...used], 0, 0);

        const moved = (end: 'from' | 'to') =>
          loans.reduce((sum, loan) => sum + (loan[end] === depot ? loan.vehicles : 0), 0);
        const served = more.reduce((sum, going, at) => sum + (network.depotOf[at] === depot ? going : 0), 0);
        const left = served - moved('to') + moved('from');
        expect(moved('to')).toBeLessThanOrEqual(served + 1e-9);
        expect(moved('from')).toBeLessThanOrEqual(lendable[depot] + 1e-9);
        expect(left).toBeLessThanOrEqual(vehicles + 1e-9);
        cost += price * left;
      }
      for (const { from, to, vehicles } of loans)
        cost += vehicles * links.find((link) => link.from === from && link.to === to)!.cost;

      expect(cost).toBeCloseTo(program.solve(highs).objective, 4);
      const amounts = [...more, ...loans.map(({ vehicles }) => vehicles)];
      expect(amounts.filter((amount) => (whole ? amount % 1 : amount > 0 && amount < 1e-9))).toEqual([]);
      lending += +(loans.length > 0);
    });
    expect(lending).toBeGreaterThan(40);
  });

  test('with no links, the shortfall is that of the released rule', () => {
    forSeeds(300, (random) => {
      const board = { ...randomBoard(random, whole), links: [], mayBeServed: undefined };
      const split = { direct: board.unmet.map(() => 0), reserve: board.waiting };
      const released = shortfallAfter(board, allocate(board.network, split, board.unmet));
      expect(shortfallAfter(board, send(board).more)).toBeCloseTo(released, 8);
    });
  });
});

describe('equal loads', () => {
  test.each([
    [true, [3, 3, 3], 3, [1, 1, 1]],
    [true, [3, 3, 3], 4, [2, 1, 1]],
    [true, [2, 8], 5, [1, 4]],
    [true, [3e8, 6e8], 3e8, [1e8, 2e8]],
    [false, [3, 3, 3], 3, [1, 1, 1]],
    [false, [0.1, 0.2], 0.15, [0.05, 0.1]],
  ])('go to the least share met (whole: %s): %j share %d as %j', (whole, requests, vehicles, expected) => {
    const rows = requests.map((request) => [1, 1, request]);
    expect([...send(boardFrom(whole, rows, [vehicles])).more]).toEqual(expected);
  });

  test('count what was met before, and tie in spite of rounding', () => {
    const board = boardFrom(
      true,
      [
        [3, 0.1, 1],
        [1, 0.3, 3],
      ],
      [2],
      { unmet: Float64Array.of(0.5, 3) },
    );
    expect([...send(board).more]).toEqual([0, 2]);
  });
});

describe('loans', () => {
  const rows = [
    [1, 1, 0, 0],
    [2, 1, 1, 1],
    [9, 1, 1, 2],
  ];

  test('are not made for a gain of 0', () => {
    const board = boardFrom(true, rows, [1, 0, 1], { links: [{ from: 0, to: 1, cost: 2 }] });
    expect(send(board).loans).toEqual([]);
  });

  test('let a depot lend its own vehicle and borrow another, but not pass one on', () => {
    const links = [
      { from: 0, to: 1, cost: 1 },
      { from: 1, to: 2, cost: 1 },
    ];
    expect(send(boardFrom(true, rows, [2, 1, 0], { links })).loans).toHaveLength(2);
    expect([...send(boardFrom(true, rows, [2, 0, 0], { links })).more]).toEqual([0, 1, 0]);
  });

  test('that are free are still as few as can be', () => {
    const links = [0, 1, 2].flatMap((from) =>
      [1, 2].map((step) => ({ from, to: (from + step) % 3, cost: 0 })),
    );
    expect(send(boardFrom(true, rows, [1, 1, 0], { links })).loans).toEqual([
      { from: 0, to: 2, vehicles: 1 },
    ]);
  });
});

describe('prices', () => {
  const board = boardFrom(
    true,
    [
      [1, 4, 5],
      [3, 4, 4, 1],
    ],
    [5, 5],
  );

  test('send a load that is worth the price, and nothing from a depot with no offer', () => {
    expect([...send(board, { offers: [{ depot: 0, vehicles: 5, price: 4 }] }).more]).toEqual([1, 0]);
  });

  test('count a part load at its stated worth', () => {
    const prices = { offers: [{ depot: 0, vehicles: 5, price: 3 }], partLoads: [{ consumer: 0, worth: 3 }] };
    expect([...send(board, prices).more]).toEqual([2, 0]);
  });
});
