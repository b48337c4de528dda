import type { HistoryImport } from '#documents/imports.js';
import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { ask, type Call, open, succeed } from '#test/rig/http.js';
import { stallsOf } from './probe.js';
import { onOwnServers } from './site.js';

const FLEET = madeUpFleet(5_000, 50, 'whole');
const DAYS = 200;
const HISTORY = '/v1/fleets/long/history';

/** How long a million rows of history hold up other requests, going in and coming out. */
export const longHistory = onOwnServers(async function* (createSite) {
  const api = await (await createSite('history')).serve('api');
  await succeed(api, { method: 'PUT', path: '/v1/fleets/long', body: FLEET });

  for (const [label, step] of [
    ['import', 0],
    ['import that corrects them all', 1],
  ] as const) {
    const call: Call = { method: 'POST', path: HISTORY, body: millionRows(step) };
    yield* stallsOf(api, label, 1_000, async () => {
      const { added, changed } = await ask<HistoryImport>(api, call);
      if (added + changed !== DAYS * FLEET.consumers.length)
        throw new Error(`${added + changed} were stored.`);
    });
  }
  yield* stallsOf(api, 'download', 1_000, async () => {
    const response = await open(api, { method: 'GET', path: HISTORY });
    if (response.statusCode !== 200) throw new Error(`The download got ${response.statusCode}.`);
    await response.toArray();
  });
});

function millionRows(step: number): string {
  const days = Array.from({ length: DAYS }, (_, day) => {
    const date = dateAfter('2025-01-01', day);
    return FLEET.consumers.map(({ id }, at) => `${date},${id},${20 + step + ((day + at) % 9)}\n`).join('');
  });
  return `date,consumer,demand\n${days.join('')}`;
}
