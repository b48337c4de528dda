import { REAL_KINDS } from '#test/compatibility/random/fleets.js';
import { Dispatcher, FIRST_DATE, instantOf } from '#test/compatibility/random/play.js';
import { dateAfter, diceOf } from '#test/support/dice.js';
import { expectAdviceTrue, expectBalanced, expectCarriedOnce } from './support/ledger-checks';
import { useSite } from './support/site';

// For a longer search: LEDGER_SEED=7 LEDGER_DAYS=20.
const SEED = Number(process.env.LEDGER_SEED ?? 1);
const DAYS = Number(process.env.LEDGER_DAYS ?? 4);
const TURNS = 22;

const site = useSite();

test('over several days of random commands, both ledgers balance, each vehicle is in one place, and all advice is true', async () => {
  const node = await site.start({ now: `${FIRST_DATE}T05:00:00Z` });
  const { api } = node;
  const dice = diceOf(SEED);
  const dispatchers = REAL_KINDS.map((kind, at) => new Dispatcher(api, kind, diceOf(100 * SEED + at)));
  for (const one of dispatchers) await one.setUp();

  const advised = new Set<string>();
  for (let day = 0; day < DAYS; day++) {
    const today = dateAfter(FIRST_DATE, day);
    for (let turn = 0; turn < TURNS; turn++) {
      await node.setClock(instantOf(today, turn));
      const turns = dispatchers.map(async (one) => {
        const [isAdvised, choice] = [dice.chance(0.3), dice.real(0, 1)];
        const { date, sent } = await one.takeTurn(today);
        try {
          await expectBalanced(api, one.F, date);
          if (isAdvised)
            advised.add(
              await expectAdviceTrue(
                api,
                `${one.F}/days/${date}`,
                (items) => items[Math.floor(choice * items.length)],
              ),
            );
        } catch (error) {
          throw new Error(`${one.F} on ${date}, after ${JSON.stringify(sent)}: ${error.message}`, {
            cause: error,
          });
        }
      });
      await Promise.all(turns);
    }
    for (const one of dispatchers) await one.endDay(today);
  }

  const types = new Set<string>();
  for (const { F } of dispatchers) {
    await expectCarriedOnce(api, F, { from: FIRST_DATE, to: dateAfter(FIRST_DATE, DAYS) });
    expect([F, await api.get(`${F}/audit/verification`)]).toMatchObject([F, { valid: true, firstBad: null }]);
    for (const type of await api.eventTypes(F)) types.add(type);
    for (const { date, plan } of await api.all(`${F}/days`)) {
      await expectBalanced(api, F, date);
      for (const part of plan ? ['timeline', 'sheet'] : ['timeline'])
        await api.get(`${F}/days/${date}/${part}`);
    }
  }
  expect([...types]).toEqual(
    expect.arrayContaining([
      'DemandCarriedIn',
      'VehiclesReturned',
      'VehiclesSwapped',
      'VehiclesWithdrawn',
      'EntryUndone',
    ]),
  );
  expect([...advised]).toEqual(expect.arrayContaining(['allocate', 'plan']));

  const stored = () => Promise.all(dispatchers.map(({ F }) => api.all(`${F}/days`)));
  const before = await stored();
  expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
  expect(await stored()).toEqual(before);
  expect(node.output.stderr.split('\n').filter((line) => line.includes('"level":"error"'))).toEqual([]);
}, 900_000);
