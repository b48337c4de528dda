// Walks the example hub through one day, with the typed client.
// Usage: HOLDBACK_KEY=<key> node examples/walk-a-day.js [http://127.0.0.1:3000]
import { readFileSync } from 'node:fs';
import { HoldbackClient, HoldbackError } from 'holdback/client';

const url = process.argv[2] ?? 'http://127.0.0.1:3000';
const key =
  process.env.HOLDBACK_KEY ?? process.env.HOLDBACK_ADMIN_KEY ?? fail('Set HOLDBACK_KEY to your key.');
const holdback = new HoldbackClient({ url, key, retryDelaysMs: [500, 1000] });
const fleet = 'hub-1978';

try {
  await walkADay();
} catch (error) {
  if (!(error instanceof HoldbackError)) throw error;
  fail(error.status === 0 ? `Nothing answers at ${url}. Run npm start first.` : error.message);
}

async function walkADay() {
  const hub = JSON.parse(readFileSync(new URL('hub.json', import.meta.url), 'utf8'));
  await holdback.call('PUT /v1/fleets/{fleet}', { fleet, body: hub });
  const day = { fleet, date: await firstFreeDate() };

  console.log(`The plan for ${fleet} on ${day.date}`);
  const run = await holdback.call('POST /v1/fleets/{fleet}/days/{date}/runs', {
    ...day,
    body: { totalDemand: 500, method: 'minimax' },
    wait: 60,
  });
  if (run.status !== 'succeeded') fail(`The run has not succeeded: ${run.error ?? run.status}`);
  console.log('  direct', run.plan.direct, 'reserve', run.plan.reserve);
  console.log(`  However the 500 are split, the shortfall is at most ${run.plan.worstCase}.`);

  console.log('The requests come in');
  const { allocation } = await holdback.call('POST /v1/fleets/{fleet}/days/{date}/requests', {
    ...day,
    body: { requests: { P1: 100, P2: 100, P3: 50, P4: 150, P5: 100 } },
  });
  console.log('  sent', allocation.sent, 'shortfall', allocation.shortfall);

  console.log('Why');
  const { consumers, depots } = await holdback.call('GET /v1/fleets/{fleet}/days/{date}/explanation', day);
  for (const { sentence } of [...consumers, ...depots]) console.log(`  ${sentence}`);

  console.log('The log');
  for await (const { position, type, hash } of holdback.list(
    'GET /v1/fleets/{fleet}/days/{date}/events',
    day,
  ))
    console.log(`  ${position} ${type} ${hash.slice(0, 12)}…`);
}

/** Today, or the next day without requests if this script has run before. */
async function firstFreeDate() {
  for (let time = Date.now(); ; time += 86_400_000) {
    const date = new Date(time).toISOString().slice(0, 10);
    const { status } = await holdback.call('GET /v1/fleets/{fleet}/days/{date}', { fleet, date });
    if (status === 'unplanned' || status === 'planned') return date;
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
