import type { Client } from './support/client';
import { newFleet, SMALL_SPLIT } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';
import { madeUpFleet } from '#test/rig/fleets.js';
import hub from '../../examples/hub.json';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start({ role: 'api' })));

const startWorker = () => site.start({ role: 'worker', env: { HOLDBACK_LEASE_SECONDS: '1' } });
const start = async (D: string, options = {}) =>
  `/v1/runs/${(await api.post(`${D}/runs`, { totalDemand: 30, ...options })).id}`;
const running = (run: string) => eventually(async () => (await api.get(run)).status === 'running');

async function expectWholeIterations(run: string) {
  const numbers = (await api.all(`${run}/iterations?limit=2`)).map(({ number }) => number);
  expect(numbers).toEqual(Array.from({ length: (await api.get(run)).iterations }, (_, index) => index + 1));
  expect(numbers.length).toBeGreaterThan(0);
}

test('runs wait for a worker, outlive a lost queue, and can be cancelled meanwhile', async () => {
  const { D } = await newFleet(api);
  const accepted = await api.send('POST', `${D}/runs`, { totalDemand: 30 }, { prefer: 'wait=0' });
  expect(accepted).toMatchObject({ status: 202, body: { status: 'queued', plan: null, error: null } });
  const unwanted = await start(D, { totalDemand: 99 });
  expect((await api.post(`${unwanted}/cancel`)).status).toBe('cancelled');

  await eventually(async () => (await api.get('/health/ready')).queue === 'up');
  await site.flushQueue();
  const worker = await startWorker();
  expect(await api.ended(accepted.headers.get('location'))).toMatchObject({
    status: 'succeeded',
    fixed: true,
  });
  expect(await api.get(unwanted)).toMatchObject({ status: 'cancelled', plan: null, iterations: 0 });
  expect((await worker.api.send('GET', '/v1/fleets')).status).toBe(404);
  expect(await worker.api.get('/metrics')).toContain(
    'holdback_run_duration_seconds_count{status="succeeded"} 1',
  );
  expect(await worker.stop()).toBe(0);
});

test.each(['SIGKILL', 'SIGTERM'] as const)(
  'a run whose worker gets %s is finished once by another',
  async (signal) => {
    const { D } = await newFleet(api, hub);
    const first = await startWorker();
    let run: string;
    await site.withRunsHeld(async () => {
      await running((run = await start(D, { totalDemand: 500 })));
      await first.stop(signal);
    });
    const second = await startWorker();

    expect(await api.ended(run)).toMatchObject({ status: 'succeeded', fixed: true });
    await expectWholeIterations(run);
    expect(await api.eventTypes(D)).toEqual(['PlanFixed']);
    await second.release();
  },
);

describe('with a worker', () => {
  beforeAll(startWorker);

  test("the paper's iteration is stored step by step, and streamed from any point", async () => {
    const { D } = await newFleet(api, { ...hub, units: 'divisible' });
    const answer = await api.send(
      'POST',
      `${D}/runs`,
      { totalDemand: 500, method: 'classic' },
      { prefer: 'wait=60' },
    );
    expect(answer.status).toBe(200);
    expect(answer.body.plan.reserve.A).toBeCloseTo(98.717, 3);

    const run = `/v1/runs/${answer.body.id}`;
    const stored = await api.all(`${run}/iterations`);
    expect(stored).toMatchObject([{ number: 1 }, { number: 2 }]);
    const follow = async (headers = {}) => {
      const messages = [];
      for await (const { data } of api.follow(`${run}/progress`, headers)) messages.push(data);
      return messages;
    };
    expect(await follow()).toEqual([...stored, answer.body]);
    expect(await follow({ 'last-event-id': '1' })).toEqual([stored[1], answer.body]);
  });

  test('PlanFixed pins the fleet version, the options and the solver version', async () => {
    const { D } = await newFleet(api);
    const { id, plan } = await api.plan(D, { totalDemand: 30, method: 'minimax' });
    const [{ data }] = await api.all(`${D}/events`);
    const options = { totalDemand: 30, method: 'minimax' };
    expect(data).toMatchObject({
      plan,
      run: id,
      options,
      fleetVersion: 1,
      historyPosition: 1,
      solverVersion: expect.any(String),
    });
  });

  test('a running run that is cancelled keeps its best plan and fixes nothing', async () => {
    const { D } = await newFleet(api);
    let run: string;
    await site.withRunsHeld(async () => {
      await running((run = await start(D)));
      await api.post(`${run}/cancel`);
    });
    expect(await api.ended(run)).toMatchObject({
      status: 'cancelled',
      fixed: false,
      plan: { fleetSize: 12 },
    });
    expect((await api.get(D)).plan).toBeNull();
  });

  test('a large run that cannot wind up is cancelled all the same, and says why it has no plan', async () => {
    const { D } = await newFleet(api, madeUpFleet(6_000, 100, 'whole'));
    await site.withRunsHeld(async () => {
      const run = await start(D);
      await running(run);
      await api.post(`${run}/cancel`);
      expect(await api.ended(run)).toMatchObject({
        status: 'cancelled',
        plan: null,
        error: expect.stringContaining('timeLimitSeconds'),
      });
    });
    expect((await api.plan(D, { totalDemand: 30 })).fixed).toBe(true);
  });

  test('a run that has succeeded cannot be cancelled', async () => {
    const { id } = await api.plan((await newFleet(api)).D, { totalDemand: 30 });
    expect((await api.send('POST', `/v1/runs/${id}/cancel`)).status).toBe(409);
  });

  test('a run out of time ends with a plan whose bounds still hold', async () => {
    const { D } = await newFleet(api, hub);
    const { status, plan } = await api.plan(D, { totalDemand: 500, timeLimitSeconds: 1e-9 });
    const { plan: best } = await api.plan(D, { totalDemand: 500, fix: false });
    expect([status, plan.stoppedEarly]).toEqual(['succeeded', true]);
    expect(plan.lowerBound).toBeLessThanOrEqual(best.worstCase);
    expect(plan.worstCase).toBeGreaterThanOrEqual(best.lowerBound);
  });

  test.each([
    ['a plan fixed after it began', false, 'Another plan'],
    ['a day that has requests', true, 'has requests'],
  ])('a late run does not overwrite %s', async (_, withRequests, why) => {
    const { D } = await newFleet(api);
    const fixByHand = () =>
      api.post(`${D}/plan`, { totalDemand: 7, ...SMALL_SPLIT, reason: 'No time to wait.' });
    if (withRequests) await fixByHand();
    let run: string;
    await site.withRunsHeld(async () => {
      await running((run = await start(D)));
      await (withRequests ? api.post(`${D}/requests`, { requests: { P1: 1 } }) : fixByHand());
    });
    expect(await api.ended(run)).toMatchObject({
      status: 'succeeded',
      fixed: false,
      notFixedReason: expect.stringContaining(why),
    });
    expect((await api.get(D)).plan.totalDemand).toBe(7);
  });

  test('bad options are refused at once, and leave no run', async () => {
    const { D } = await newFleet(api);
    const answer = await api.send('POST', `${D}/runs`, { totalDemand: 30, pinned: { direct: { P1: 13 } } });
    expect(answer).toMatchObject({ status: 422, body: { errors: [{ field: 'pinned', value: 13 }] } });
    expect(await api.all(`${D}/runs`)).toEqual([]);
  });
});
