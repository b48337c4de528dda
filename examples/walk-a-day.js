// Walks the example hub through one day over HTTP.
// Usage: HOLDBACK_KEY=<key> node examples/walk-a-day.js [http://127.0.0.1:3000]
import { readFileSync } from 'node:fs';

const server = process.argv[2] ?? 'http://127.0.0.1:3000';
const key =
  process.env.HOLDBACK_KEY ?? process.env.HOLDBACK_ADMIN_KEY ?? fail('Set HOLDBACK_KEY to your key.');
const fleet = '/v1/fleets/hub-1978';

await call('PUT', fleet, JSON.parse(readFileSync(new URL('hub.json', import.meta.url), 'utf8')));
const day = `${fleet}/days/${await firstFreeDate()}`;

const run = await call('POST', `${day}/runs`, { totalDemand: 500, method: 'minimax' });
if (run.status !== 'succeeded') fail(`The run has not succeeded: ${run.error ?? run.status}`);
console.log('  direct', run.plan.direct, 'reserve', run.plan.reserve);
console.log(`  However the 500 are split, the shortfall is at most ${run.plan.worstCase}.`);

const requests = { P1: 100, P2: 100, P3: 50, P4: 150, P5: 100 };
const { allocation } = await call('POST', `${day}/requests`, { requests });
console.log('  sent', allocation.sent, 'shortfall', allocation.shortfall);

const { consumers, depots } = await call('GET', `${day}/explanation`);
for (const { sentence } of [...consumers, ...depots]) console.log(`  ${sentence}`);

const { items } = await call('GET', `${day}/events`);
for (const { position, type, hash } of items) console.log(`  ${position} ${type} ${hash.slice(0, 12)}…`);

/** Today, or the next day without requests if this script has run before. */
async function firstFreeDate() {
  for (let time = Date.now(); ; time += 86_400_000) {
    const date = new Date(time).toISOString().slice(0, 10);
    const { status } = await call('GET', `${fleet}/days/${date}`);
    if (status === 'unplanned' || status === 'planned') return date;
  }
}

async function call(method, path, body) {
  console.log(`${method} ${path}`);
  const response = await fetch(new URL(path, server), {
    method,
    headers: { Authorization: `Bearer ${key}`, 'Content-Type': 'application/json', Prefer: 'wait=60' },
    body: body && JSON.stringify(body),
  }).catch(() => fail(`Nothing answers at ${server}. Run npm start first.`));
  const answer = await response.json();
  return response.ok ? answer : fail(answer.detail);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
