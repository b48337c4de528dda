import { fleetFrom, problemFrom, solve } from '#test/support/problems.js';
import { forSeeds, seededRandom, type Random } from '#test/support/random.js';
import { sumOf } from '#documents/values.js';
import { allocationOf, stateOf, newDay } from '#rules/day/day.js';
import { decideDay } from '#rules/day/decide-day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { plannedLedgersOf } from '#rules/ledgers/ledgers.js';
import { Tally } from '#rules/day/tally.js';
import { isBrokenBy } from '#rules/plan/guarantee.js';
import { allocateRequests as allocateAtOnce } from './allocate-requests.js';
import { explainAllocation } from './explanation/explain-allocation.js';

const IDS = ['P1', 'P2', 'P3'];
const byId = (figure: (id: string) => number) => Object.fromEntries(IDS.map((id) => [id, figure(id)]));
const tenths = (random: Random, most: number) => random.int(1, 10 * most) / 10;

/** A day whose requests wait, with `sent` already gone. */
function dayIn({ plan, requests, sent = undefined }) {
  const allocation = sent
    ? stateOf({
        sent,
        unmet: byId(() => 0),
        unusedReserve: plan.reserve,
        shortfall: 0,
        withinGuarantee: true,
      })
    : null;
  return {
    ...newDay('hub', '2026-03-02'),
    status: 'requested',
    plan,
    requests: new Tally(requests),
    allocation,
  };
}

function allocationAfter(type: string, situation) {
  const day = dayIn(situation);
  return allocationOf(evolveDay(day, decideDay({ type }, day, situation)).allocation);
}

const allocateRequests = (situation) => allocationAfter('Allocate', situation);
const assessAllocation = (situation) => allocationAfter('Close', situation);

function breaksGuarantee(situation) {
  const { roster, requests } = plannedLedgersOf(dayIn(situation), situation.fleet);
  return isBrokenBy(roster.guarantee, requests);
}

function randomFleet(random: Random, units: string) {
  const rows = IDS.map((): [number, number, number] => {
    const directRate = tenths(random, 4);
    return [tenths(random, 5), directRate, Math.min(directRate, tenths(random, 3))];
  });
  return problemFrom({ fleet: fleetFrom(8, units, rows) }).fleet;
}

/** A day on which a first batch has been served, and a second has come. */
function secondBatch(random: Random, units: string) {
  const fleet = randomFleet(random, units);
  const plan = {
    direct: byId(() => random.int(0, 2)),
    reserve: { A: random.int(0, 6) },
    totalDemand: 20,
    worstCase: 1e9,
  };
  const first = { fleet, plan, requests: byId(() => tenths(random, 6)) };
  return { ...first, sent: allocateRequests(first).sent, requests: byId(() => tenths(random, 10)) };
}

test('what was sent stays sent, and no other use of the rest does better', () => {
  forSeeds(300, (random) => {
    const situation = secondBatch(random, 'whole');
    const { sent, shortfall } = allocateRequests(situation);
    const left = situation.plan.reserve.A - sumOf(situation.sent);

    let best = Infinity;
    for (let first = 0; first <= left; first++) {
      for (let second = 0; first + second <= left; second++) {
        const more = { P1: first, P2: second, P3: left - first - second };
        const tried = assessAllocation({ ...situation, sent: byId((id) => situation.sent[id] + more[id]) });
        best = Math.min(best, tried.shortfall);
      }
    }
    expect(shortfall).toBeCloseTo(best, 9);
    for (const id of IDS) expect(sent[id]).toBeGreaterThanOrEqual(situation.sent[id]);
  });
});

test.each(['whole', 'divisible'])('allocating again sends no more %s vehicles, despite rounding', (units) => {
  forSeeds(300, (random) => {
    const situation = secondBatch(random, units);
    const allocation = allocateRequests(situation);
    expect(allocateRequests({ ...situation, sent: allocation.sent })).toEqual(allocation);
    expect(sumOf(allocation.sent) + allocation.unusedReserve.A).toBeCloseTo(situation.plan.reserve.A, 9);
  });
});

test.each(['whole', 'divisible'])(
  'the explanation of %s vehicles is borne out by allocating with one more',
  (units) => {
    forSeeds(300, (random) => {
      const situation = { ...secondBatch(random, units), sent: undefined };
      const { sent, shortfall } = allocateRequests(situation);
      const larger = { ...situation.plan, reserve: { A: situation.plan.reserve.A + 1 } };
      const { consumers, depots } = explainAllocation(dayIn({ ...situation, sent }), situation.fleet);

      const saved = shortfall - allocateRequests({ ...situation, plan: larger }).shortfall;
      expect(depots[0].oneMoreVehicleSaves).toBeCloseTo(saved, 9);
      // After one optimal allocation, everyone who got a vehicle outranks everyone who is short.
      for (const { id, outrankedBy } of consumers.filter(({ unmet }) => unmet > 0)) {
        expect(outrankedBy.toSorted()).toEqual(IDS.filter((other) => other !== id && sent[other] > 0));
      }
    });
  },
);

test.each(['whole', 'divisible'])(
  "a %s plan's witness is within its guarantee, and an audit agrees",
  async (units) => {
    for (let seed = 1; seed <= 20; seed++) {
      const random = seededRandom(seed);
      const fleet = randomFleet(random, units);
      const ranges =
        seed % 2 ? undefined : { P1: { min: tenths(random, 4) }, P2: { max: tenths(random, 9) } };
      const { plan } = await solve({ fleet, totalDemand: 10 + tenths(random, 30), ranges });
      const situation = { fleet, plan, requests: plan.witness };
      const { shortfall, withinGuarantee } = allocateAtOnce(situation);

      expect([seed, withinGuarantee, breaksGuarantee(situation)]).toEqual([seed, true, false]);
      const overclaimed = { ...plan, worstCase: 0.999 * shortfall };
      expect(breaksGuarantee({ ...situation, plan: overclaimed })).toBe(shortfall > 0);
    }
  },
);
