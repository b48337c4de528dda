import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES_VERSION } from '#rules/versions.js';
import { playRealDay } from '../e2e/support/real-day';
import { useSite } from '../e2e/support/site';

const site = useSite();
const FLEETS = {
  whole: {},
  divisible: { units: 'divisible' },
  'look-ahead-whole': { sending: 'look-ahead' },
  'look-ahead-divisible': { sending: 'look-ahead', units: 'divisible' },
};

test('logs of the present rules are recorded', async () => {
  const { api } = await site.start({ now: '2026-03-02T09:00:00Z' });
  const folder = join(__dirname, `rules/v${RULES_VERSION}`);
  mkdirSync(folder, { recursive: true });
  for (const [id, settings] of Object.entries(FLEETS)) {
    const { F } = await playRealDay(api, id, settings);
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
    writeFileSync(join(folder, `${id}.jsonl`), await api.get(`${F}/audit/export`));
  }
});
