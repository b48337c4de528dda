import { load } from './support/fleets';
import { seededRandom } from '../support/random';
import { eventually } from './support/processes';
import { MINIMAL, MON, reason, useStories } from './support/stories';

const story = useStories();
const { given, byHand, refusal, setClock } = story;
const get = (path: string) => story.api.get(path);
const post = (path: string, body?: unknown) => story.api.post(path, body);
const call = (D: string, add: object, more = {}) => post(`${D}/requests`, { add, ...more });

const onCall = (id: string, weight: number, more = {}) =>
  load(id, weight, { onCall: true, tripMinutes: 30, ...more });
const timeAt = (minute: number) => new Date(60_000 * minute).toISOString().slice(11, 16);

async function oneCab(...consumers: object[]) {
  const paths = await given({ vehicles: [{ id: 'Cab' }], consumers });
  await byHand(paths.D, { reserve: { A: 1 } });
  return paths;
}

test('a vehicle that is back has delivered, and goes at once to whoever needs it most', async () => {
  const { D } = await oneCab(onCall('P1', 1), onCall('P2', 5));
  await call(D, { P1: 2 });
  await call(D, { P2: 1 });
  const back = await story.api.ok('POST', `${D}/returns`, { vehicle: 'Cab' }, MINIMAL);
  expect(back.moves).toMatchObject([{ consumer: 'P2', vehicles: 1, sources: [{ names: ['Cab'] }] }]);
  await post(`${D}/returns`, { consumer: 'P2' });
  const again = await story.api.ok('POST', `${D}/returns`, { vehicle: 'Cab' }, MINIMAL);
  expect(again.moves).toEqual([]);
  expect((await get(D)).allocation).toMatchObject({
    shortfall: 0,
    delivered: { P1: 2, P2: 1 },
    trips: { P1: 2, P2: 1 },
  });
});

test('one that goes straight back to the same consumer is told to', async () => {
  const { D } = await oneCab(onCall('P1', 1));
  await call(D, { P1: 2 });
  expect((await story.api.ok('POST', `${D}/returns`, { vehicle: 'Cab' }, MINIMAL)).moves).toMatchObject([
    { consumer: 'P1', vehicles: 1 },
  ]);
});

test('a borrowed one goes home, and each of its trips pays the loan', async () => {
  const depots = [{ id: 'A', lendsTo: { B: 1 } }, { id: 'B' }];
  const { D } = await given({ size: 1, depots, consumers: [onCall('P1', 5, { depot: 'B' })] });
  await byHand(D, { reserve: { A: 1 } });
  await call(D, { P1: 2 });
  await post(`${D}/returns`, { consumer: 'P1' });
  expect((await post(`${D}/returns`, { consumer: 'P1' })).allocation).toMatchObject({
    unusedReserve: { A: 1, B: 0 },
    loanCost: 2,
  });
});

test('what was done before a breakdown or a recall stays done, and a part load ends with its trip', async () => {
  const { D } = await given({ size: 3, consumers: [load('P1', 1, { directRate: 4, reserveRate: 4 })] });
  await byHand(D, { direct: { P1: 3 } });
  await call(D, { P1: 9 });
  await post(`${D}/breakdowns`, { consumer: 'P1', served: 3, reason });
  await post(`${D}/recalls`, { consumer: 'P1', direct: true, served: 4, reason });
  const { allocation } = await post(`${D}/returns`, { consumer: 'P1', direct: true });
  expect(allocation).toMatchObject({ delivered: { P1: 9 }, unusedReserve: { A: 2 } });
  expect((await call(D, { P1: 1 })).allocation.sent.P1).toBe(1);
});

test('each call is lost by its own clock, gets no vehicle then, and can be brought back', async () => {
  const { D } = await oneCab(onCall('P1', 1, { waitMinutes: 10 }));
  await call(D, { P1: 1 });
  await setClock('08:05');
  await call(D, { P1: 1 }, { at: '08:01' });
  await call(D, { P1: 1 });
  await setClock('08:12');
  const { settlements } = await eventually(async () => (await get(D)).settlements && get(D));
  expect(settlements).toMatchObject([{ as: 'lost', demand: 1 }]);
  await post(`${D}/returns`, { vehicle: 'Cab' });
  expect((await post(`${D}/returns`, { vehicle: 'Cab' })).allocation).toMatchObject({
    sent: { P1: 0 },
    unmet: { P1: 1 },
    waiting: { P1: 0 },
  });
  const undone = await story.api.ok('DELETE', `${D}/settlements/${settlements[0].position}`);
  expect(undone.allocation.sent.P1 + (undone.waitingCalls?.length ?? 0)).toBe(1);
  expect((await post(`${D}/allocation`)).allocation).toMatchObject({ sent: { P1: 1 }, shortfall: 0 });
});

test('a call that will not wait is served at once or never, and a booking waits all day', async () => {
  const { D } = await given({ size: 1, consumers: [onCall('P1', 1, { waitMinutes: 0 })] });
  await post(`${D}/bookings`, { bookings: { P1: 2 } });
  expect((await story.api.plan(D)).plan).toMatchObject({ direct: { P1: 0 }, reserve: { A: 1 } });
  expect((await post(`${D}/allocation`)).allocation.sent.P1).toBe(1);
  await call(D, { P1: 1 });
  await setClock('12:00');
  expect((await post(`${D}/returns`, { consumer: 'P1' })).allocation).toMatchObject({
    sent: { P1: 1 },
    unmet: { P1: 1 },
    waiting: { P1: 0 },
  });
});

test('a mistaken return can be undone, until the vehicle has moved', async () => {
  const { D } = await oneCab(onCall('P1', 1));
  await call(D, { P1: 1 });
  const back = async () => (await post(`${D}/returns`, { vehicle: 'Cab' })).returns.at(-1).position;
  const undone = await story.api.ok('DELETE', `${D}/returns/${await back()}`);
  expect(undone.assignments.Cab).toEqual({ state: 'out', consumer: 'P1' });
  const position = await back();
  await call(D, { P1: 1 });
  expect(await refusal('DELETE', `${D}/returns/${position}`)).toMatch(/^409/);
});

test('results show trips, busy time, waits and real trip times', async () => {
  const { F, D } = await oneCab(onCall('P1', 1));
  await call(D, { P1: 2 });
  for (const time of ['08:40', '09:20'])
    await setClock(time).then(() => post(`${D}/returns`, { vehicle: 'Cab' }));
  await post(`${D}/close`);
  expect((await get(`${F}/report?from=${MON}&to=${MON}`)).trips).toMatchObject({
    trips: 2,
    busyShare: 1,
    meanWaitMinutes: 20,
    vehicles: [{ id: 'Cab', trips: 2 }],
    consumers: [{ id: 'P1', tripMinutes: 30, realMinutes: 40 }],
  });
});

describe('on recorded days of forty calls', () => {
  const consumers = [
    onCall('P1', 1, { waitMinutes: 10, tripMinutes: 45 }),
    onCall('P2', 6, { waitMinutes: 0 }),
  ];
  const random = seededRandom(21);
  const callsOf = () =>
    Array.from({ length: 40 }, () => ({ minute: random.int(480, 959), id: random.chance(0.6) ? 'P1' : 'P2' }))
      .filter((one, at, all) => all.findIndex(({ minute }) => minute === one.minute) === at)
      .sort((first, second) => first.minute - second.minute);
  const rowsOf = (date: string, calls) => calls.map(({ minute, id }) => `${date} ${timeAt(minute)},${id},1`);
  const past = Array.from({ length: 14 }, (_, at) => rowsOf(`2026-02-${10 + at}`, callsOf())).flat();
  const today = callsOf();

  async function withHistory(rows: string[], sending = 'first-come') {
    const paths = await given({ size: 3, sending, consumers });
    await post(`${paths.F}/history?duplicates=sum`, ['date,consumer,demand', ...rows].join('\n'));
    return paths;
  }

  test.each(['first-come', 'look-ahead'])(
    'a day sent call by call and return by return, %s, is as its backtest',
    async (sending) => {
      const { D } = await withHistory(past, sending);
      await story.api.plan(D);
      const due: { minute: number; id: string }[] = [];
      const coming = [...today];
      while (coming.length + due.length > 0) {
        due.sort((first, second) => first.minute - second.minute);
        const isReturn = due.length > 0 && due[0].minute <= (coming[0]?.minute ?? Infinity);
        const { minute, id } = (isReturn ? due : coming).shift();
        await setClock(timeAt(minute));
        const [route, body] = isReturn ? ['returns', { consumer: id }] : ['requests', { add: { [id]: 1 } }];
        for (const { consumer, vehicles } of (await story.api.ok('POST', `${D}/${route}`, body, MINIMAL))
          .moves)
          due.push(...Array(vehicles).fill({ id: consumer, minute: minute + (consumer === 'P1' ? 45 : 30) }));
      }
      const { shortfall } = (await post(`${D}/close`)).allocation;

      await setClock('08:00', '2026-03-03');
      const twin = await withHistory([...past, ...rowsOf(MON, today)], sending);
      const request = {
        from: MON,
        to: MON,
        methods: ['history'],
        arrivals: 'one-by-one',
        withholdTotal: true,
      };
      const { result } = await story.api.ok('POST', `${twin.F}/backtests`, request, { prefer: 'wait=100' });
      expect(shortfall).toBeGreaterThan(0);
      expect(result.methods.history.meanShortfall).toBe(shortfall);
    },
  );

  test('sizing over them asks for a few vehicles, and not one for each call', async () => {
    const { F } = await withHistory(past);
    const over = { from: '2026-02-17', to: '2026-02-23' };
    const { smallest } = await post(`${F}/sizing`, { over, target: { servedShare: 0.95 } });
    // Erlang's formula asks for 6 or 7 at this load of about 3.
    expect(smallest.fleetSize).toBeGreaterThanOrEqual(5);
    expect(smallest.fleetSize).toBeLessThanOrEqual(7);
  });
});
