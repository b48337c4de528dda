// Work that keeps killing its worker must stop in the end. Outages and restarts are not the work's fault.
import type { Client } from './support/client';
import { newFleet } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start({ role: 'api' })));

const startWorker = () => site.start({ role: 'worker', env: { HOLDBACK_LEASE_SECONDS: '1' } });

/** A run that has been claimed so many times, and handed back in good order on `excused` of them. */
async function queuedRun(attempts: number, excused = 0) {
  const { id } = await api.post(`${(await newFleet(api)).D}/runs`, { totalDemand: 30 });
  await site.sql('UPDATE runs SET attempt = $2 WHERE id = $1', [id, attempts]);
  if (excused) await site.sql('UPDATE runs SET excused_attempts = $2 WHERE id = $1', [id, excused]);
  return `/v1/runs/${id}`;
}

test('a run that has lost nine workers outlasts outages and a restart', async () => {
  const run = await queuedRun(9);
  let worker;
  await site.withRunsHeld(async () => {
    worker = await startWorker();
    for (let outages = 0; outages < 3; outages++) await site.cutConnectionWaitingFor('run_iterations');
    await eventually(() => site.connectionWaitingFor('run_iterations'));
    worker.signal('SIGTERM');
    await eventually(() => worker.api.get('/health/ready').then(() => false, Boolean));
  });
  await worker.stop();

  const next = await startWorker();
  expect(await api.ended(run)).toMatchObject({ status: 'succeeded', fixed: true });
  await next.release();
});

test('a tenth lost worker fails a run, and so does a hundredth interruption', async () => {
  const deadly = await queuedRun(9);
  await site.withRunsHeld(async () => {
    const worker = await startWorker();
    await eventually(() => site.connectionWaitingFor('run_iterations'));
    await worker.stop('SIGKILL');
  });
  const endless = await queuedRun(100, 100);

  await startWorker();
  expect([await api.ended(deadly), await api.ended(endless)]).toMatchObject([
    { status: 'failed', error: expect.stringContaining('lost 10 times') },
    { status: 'failed', error: expect.stringContaining('interrupted 100 times') },
  ]);
});
