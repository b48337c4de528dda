import { load } from './support/fleets';
import { eventually } from './support/processes';
import { reason, useStories } from './support/stories';

const story = useStories();
const { given, byHand, refusal, setClock } = story;
const get = (path: string) => story.api.get(path);
const post = (path: string, body?: unknown) => story.api.post(path, body);
const adviceOn = async (D: string) => (await get(`${D}/advice`)).items;

/** B is empty and A has three waiting, when `Quay`, at B, calls. */
async function shortAtB(demand: number, { A = {}, B = {}, quay = {} } = {}) {
  const { D } = await given({
    size: 3,
    depots: [
      { id: 'A', ...A },
      { id: 'B', ...B },
    ],
    consumers: [load('Mill', 1), load('Quay', 5, { depot: 'B', ...quay })],
  });
  await byHand(D, { reserve: { A: 3 } });
  await post(`${D}/requests`, { requests: { Quay: demand } });
  return D;
}

describe('advice', () => {
  test('offers a loan by hand, which saves what it says', async () => {
    const D = await shortAtB(2);
    const [item] = await adviceOn(D);
    expect(item).toMatchObject({
      saves: 10,
      costs: 0,
      sentence: expect.stringContaining('Lend 2 vehicles from A to B'),
    });
    await story.follow(item);
    expect([(await get(D)).allocation.shortfall, await adviceOn(D)]).toEqual([0, []]);
  });

  test('offers no loan that costs more than it saves', async () => {
    expect(await adviceOn(await shortAtB(1, { A: { lendsTo: { B: 500 } } }))).toEqual([]);
  });

  test("keeps to a depot's capacity, and counts a part load as a part", async () => {
    const D = await shortAtB(3, { B: { capacity: 1 } });
    const [full] = await adviceOn(D);
    await story.follow(full);
    expect([full.commands[0].body.vehicles, full.saves, (await get(D)).allocation.shortfall]).toEqual([
      1, 15, 0,
    ]);
    const [part] = await adviceOn(await shortAtB(5, { quay: { directRate: 4, reserveRate: 4 } }));
    expect([part.commands[0].body.vehicles, part.saves]).toEqual([2, 25]);
  });

  test('counts a breakdown before the first call', async () => {
    const { D } = await given({ size: 3, consumers: [load('P1', 2)] });
    await byHand(D, { reserve: { A: 3 } });
    await post(`${D}/breakdowns`, { depot: 'A', reason });
    await post(`${D}/requests`, { requests: { P1: 3 }, allocate: false });
    expect(await adviceOn(D)).toMatchObject([{ kind: 'allocate', saves: 4 }]);
  });
});

test('a preview changes no later answer', async () => {
  const sentAfter = async (previews: boolean) => {
    const { F, D } = await given({
      size: 3,
      sending: 'look-ahead',
      consumers: [load('P1', 1), load('P2', 5)],
    });
    await byHand(D, { totalDemand: 6, reserve: { A: 3 } });
    if (previews) await post(`${D}/requests?dryRun=true`, { requests: { P1: 4 } });
    await post(
      `${F}/history`,
      [
        'date,P1,P2',
        ...Array.from({ length: 20 }, (_, at) => `2026-02-${String(at + 1).padStart(2, '0')},4,2`),
      ].join('\n'),
    );
    return (await post(`${D}/requests`, { requests: { P1: 4 } })).allocation.sent.P1;
  };
  expect(await sentAfter(true)).toBe(await sentAfter(false));
});

test('an empty batch after an override serves whoever still waits', async () => {
  const { D } = await given({ size: 6, consumers: [load('P1', 1), load('P2', 1)] });
  await byHand(D, { reserve: { A: 6 } });
  await post(`${D}/requests`, { requests: { P1: 2, P2: 3 }, allocate: false });
  await post(`${D}/override`, { sent: { P1: 2 }, reason });
  expect(await post(`${D}/requests`, { requests: {} })).toMatchObject({
    status: 'allocated',
    allocation: { sent: { P1: 2, P2: 3 } },
  });
});

test.each(['requests', 'corrections'])(
  '%s under two names of one consumer cannot pass the limit together',
  async (route) => {
    const { F, D } = await given({ size: 1, consumers: [load('a', 1)] });
    await byHand(D, { reserve: { A: 1 } });
    await post(`${F}/consumers/a/rename`, { to: 'b', reason });
    const body = { requests: { a: 1e12, b: 1 }, ...(route === 'corrections' && { reason }) };
    expect(await refusal('POST', `${D}/${route}`, body)).toMatch(/^422/);
  },
);

test('a morning whose pins cannot be met plans as near to them as it can, and says so', async () => {
  const morning = { at: '09:00', totalDemand: 5, pinned: { direct: { P1: 4, P2: 2 } } };
  const { D } = await given({ size: 6, consumers: [load('P1', 1), load('P2', 1)], morning });
  await story.api.put(`${D}/forecast`, { fleetSize: 3 });
  await setClock('09:01');
  const plan = await eventually(async () => (await get(D)).plan);
  expect(plan).toMatchObject({
    direct: { P1: 2, P2: 1 },
    warnings: [expect.stringContaining('"P1" is pinned at 4'), expect.any(String)],
  });
});
