import { RULES_VERSION } from '#rules/versions.js';
import { useSite } from '../e2e/support/site';
import { FIRST_DATE, playRandomDays } from './random/play';
import { Recording } from './recordings';

const site = useSite();

test('logs of the present rules are recorded from seeded random commands', async () => {
  const now = `${FIRST_DATE}T05:00:00Z`;
  await playRandomDays(await site.start({ now }));
  const recording = new Recording(`v${RULES_VERSION}-random`);
  const api = await recording.record(site, now);

  const counts = {};
  for (const id of Object.keys(recording.days())) {
    expect(await api.get(`/v1/fleets/${id}/audit/verification`)).toMatchObject({ valid: true });
    for (const type of await api.eventTypes(`/v1/fleets/${id}`)) counts[type] = (counts[type] ?? 0) + 1;
  }
  console.table(counts);
}, 1_800_000);
