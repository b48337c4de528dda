// npm run test:faults -- [--seed N] [--faults N] [--backend redis|postgres]. Exits non-zero if a promise is broken.
import { Command, InvalidArgumentError, Option } from 'commander';
import { hasRedisServer } from '../rig/redis.js';
import { Rig } from '../rig/rig.js';
import { Receiver } from '../support/receiver.js';
import { Deployment, type Backend } from './deployment.js';
import { inflictFaults } from './faults.js';
import { Findings } from './findings.js';
import { checkInvariants } from './invariants.js';
import { checkOutages, checkRecovery } from './outages.js';
import { Subscriber } from './subscriber.js';
import { Workload } from './workload.js';

const BACKENDS: Backend[] = ['redis', 'postgres'];

const program = new Command('npm run test:faults --')
  .description('Puts two APIs and two workers under faults, on a PostgreSQL and a Redis of their own.')
  .option('--seed <number>', 'fixes the faults and their order', wholeNumber, 1)
  .option('--faults <number>', 'how many, for each back end', wholeNumber, 200)
  .addOption(new Option('--backend <name>', 'where the queue is (default: each in turn)').choices(BACKENDS))
  .parse();
const { seed, faults, backend } = program.opts<{ seed: number; faults: number; backend?: Backend }>();

if (backend !== 'postgres' && !hasRedisServer())
  program.error('There is no redis-server on PATH. Install Redis, or add --backend postgres to do without.');
for (const each of backend ? [backend] : BACKENDS) if (!(await keepsPromises(each))) process.exitCode = 1;

async function keepsPromises(backend: Backend): Promise<boolean> {
  console.log(`${faults} faults with seed ${seed}, and the queue on ${backend}`);
  const findings = new Findings();
  const rig = await Rig.open();
  const receiver = await Receiver.start();
  let finished = false;
  try {
    const deployment = await Deployment.start(rig, backend, findings);
    const subscriber = await Subscriber.start(deployment, receiver, seed);
    await checkOutages(deployment);
    const workload = new Workload(deployment, seed);
    await workload.start();
    await inflictFaults(deployment, faults, seed);
    await workload.stop();
    await checkRecovery(deployment, 'the last fault');
    await checkInvariants(deployment, workload.ledger, subscriber);
    finished = true;
  } catch (error) {
    console.error('The test could not go on.', error);
  } finally {
    await rig.close();
    await receiver.stop();
  }
  return findings.report(backend === 'redis' ? [] : ['redisDown']) && finished;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}
