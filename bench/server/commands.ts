import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { succeed } from '#test/rig/http.js';
import { seededRandom } from '#test/support/random.js';
import { bareWrites } from './bare-writes.js';
import { Latencies } from './latencies.js';
import { onOwnServers, planDay, requestsCommand } from './site.js';

const FLEET = madeUpFleet(50, 5, 'whole');
const FLEETS = Array.from({ length: 8 }, (_, number) => `fleet-${number}`);
const DATES = Array.from({ length: 5 }, (_, day) => dateAfter('2026-03-02', day));
const WARM_UP_COMMANDS = 4_000;
const ROUNDS = 10;
const COMMANDS_A_ROUND = 1_000;

type Write = (fleet: string, date: string) => Promise<unknown>;

export const commands = onOwnServers(async function* (createSite) {
  const site = await createSite('commands');
  const api = await site.serve('all');
  for (const fleet of FLEETS) {
    await succeed(api, { method: 'PUT', path: `/v1/fleets/${fleet}`, body: FLEET });
    for (const date of DATES) await planDay(api, `/v1/fleets/${fleet}/days/${date}`, FLEET);
  }
  const random = seededRandom(1);
  const command: Write = (fleet, date) =>
    succeed(api, requestsCommand(`/v1/fleets/${fleet}/days/${date}`, FLEET, random));
  await load(command, WARM_UP_COMMANDS, new Latencies());
  const writeBare = await bareWrites(
    site.sql,
    FLEETS[0],
    FLEETS.map((fleet) => `bare-${fleet}`),
  );
  const bareCommand: Write = (fleet, date) => writeBare(`bare-${fleet}`, date);
  await load(bareCommand, WARM_UP_COMMANDS, new Latencies());

  const [ours, bare] = [new Latencies(), new Latencies()];
  let [ourSeconds, bareSeconds] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    ourSeconds += await load(command, COMMANDS_A_ROUND, ours);
    bareSeconds += await load(bareCommand, COMMANDS_A_ROUND, bare);
  }
  yield { label: 'commands over HTTP', value: ours.count / ourSeconds, unit: '/s' };
  yield* ours.figures('a command');
  yield { label: 'the same writes as bare SQL', value: bare.count / bareSeconds, unit: '/s' };
  yield* bare.figures('bare SQL');
  yield { label: 'share of the bare rate', value: bareSeconds / ourSeconds, unit: '×', atLeast: 0.45 };
});

/** A caller for each fleet, who sends its next command once the last is answered. Returns the seconds taken. */
async function load(write: Write, count: number, latencies: Latencies): Promise<number> {
  const start = performance.now();
  await Promise.all(
    FLEETS.map(async (fleet) => {
      for (let turn = 0; turn < count / FLEETS.length; turn++)
        await latencies.time(() => write(fleet, DATES[turn % DATES.length]));
    }),
  );
  return (performance.now() - start) / 1000;
}
