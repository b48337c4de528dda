import { historyOf } from '#test/support/histories.js';
import { fleetFrom, hub, problemFrom, solve } from '#test/support/problems.js';
import { parseDocument } from '#documents/parse-document.js';
import { sizingRequestSchema, sizingResultSchema } from '#documents/sizing.js';
import { checkSizing } from './check-sizing.js';
import { sizeFleet } from './size-fleet.js';

const size = (fleet, request, isCancelled?) =>
  sizeFleet(
    problemFrom({ fleet }),
    parseDocument(sizingRequestSchema, { totalDemand: 500, timeLimitSeconds: 600, ...request }),
    isCancelled,
  );
const worstCaseAt = async (fleet, fleetSize, options = {}) =>
  (await solve({ fleet, fleetSize, totalDemand: 500, ...options })).plan.worstCase;
const sizesOf = ({ curve }) => curve.map(({ fleetSize }) => fleetSize);

it('plans from half the fleet to twice it, as a run would', async () => {
  const result = await size(hub(), {});
  expect(sizingResultSchema.parse(JSON.parse(JSON.stringify(result)))).toStrictEqual(result);
  expect(sizesOf(result)).toEqual([200, 300, 400, 500, 600, 700, 800]);
  for (const { fleetSize, worstCase } of result.curve)
    expect(worstCase).toBe(await worstCaseAt(hub(), fleetSize));
  expect(result).not.toHaveProperty('smallest');
});

it.each([
  [{ sizes: [9, 3, 9] }, [3, 9]],
  [{ from: 0, to: 2, points: 9 }, [0, 1, 2]],
  [{ to: 10, points: 2 }, [5, 10]],
  [{ from: 900, points: 2 }, [900, 1800]],
  [{ pinned: { reserve: { A: 350 } }, points: 3 }, [350, 575, 800]],
])('takes the curve %j', async (request, sizes) => {
  expect(sizesOf(await size(hub('whole'), request))).toEqual(sizes);
});

it.each([0, 100, 404, 2000, 2499])(
  'finds the smallest whole fleet for a worst case of %d',
  async (worstCase) => {
    const { smallest } = await size(hub('whole'), { target: { worstCase } });
    expect(await worstCaseAt(hub('whole'), smallest.fleetSize)).toBeLessThanOrEqual(worstCase);
    expect(await worstCaseAt(hub('whole'), smallest.fleetSize - 1)).toBeGreaterThan(worstCase);
  },
);

it('finds a divisible size to five digits, far outside the curve', async () => {
  const { smallest } = await size(fleetFrom(1, 'divisible', [[2, 3, 1]]), { target: { worstCase: 200 } });
  expect(smallest.fleetSize).toBe(133.34);
});

it.each([
  [0.75, 15],
  [0.95, 19],
  [1, 20],
])('finds the smallest fleet that serves a share of %d', async (servedShare, fleetSize) => {
  const fleet = fleetFrom(4, 'whole', [
    [5, 5, 0],
    [1, 5, 0],
  ]);
  const problem = problemFrom({ fleet, history: historyOf(20, () => ({ P1: 60, P2: 40 })) });
  const { smallest, curve } = await sizeFleet(problem, { target: { servedShare }, sizes: [4] });
  expect(smallest).toMatchObject({ fleetSize, servedShare: expect.closeTo(servedShare, 9) });
  expect(curve[0].servedShare).toBeCloseTo(0.2, 9);
});

it('needs no vehicles for a target that an empty fleet meets', async () => {
  expect((await size(hub(), { target: { worstCase: 2500 } })).smallest.fleetSize).toBe(0);
});

it('says when no fleet can meet the target', async () => {
  const result = await size(hub(), {
    pinned: { direct: { P1: 0 }, reserve: { A: 0 } },
    target: { worstCase: 100 },
  });
  expect(result.smallest).toBeNull();
  expect(result.stoppedEarly).toBeUndefined();
});

it('returns what it has when cancelled', async () => {
  const result = await size(hub(), { target: { worstCase: 0 } }, () => true);
  expect([sizesOf(result), result.smallest, result.stoppedEarly]).toEqual([[200], null, true]);
});

it.each([
  [{ sizes: [1], points: 3 }, /^sizes .*one way or the other/],
  [{ from: 9, to: 3 }, /^to \(3\): Below from/],
  [{ sizes: [4, 4.5] }, /^sizes\[1\] \(4\.5\): Not a whole number/],
  [{ from: 2, pinned: { direct: { P1: 5 } } }, /^from \(2\).*at least 5/],
  [{ pinned: { direct: { P1: 0.5 } } }, /^pinned\.direct\.P1/],
  [{ target: {} }, /^target .*Empty/],
  [{ target: { expectedShortfall: 3 } }, /no earlier demand/],
  [{ target: { servedShare: 0.9 } }, /^target\.servedShare .*no earlier demand/],
])('refuses %j', (request, message) => {
  expect(() => checkSizing(problemFrom({ fleet: hub('whole'), totalDemand: 500 }), request)).toThrow(message);
});
