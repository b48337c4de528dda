import { randomBytes } from 'node:crypto';
import { chmod, mkdir, mkdtemp, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { handOver, unprivilegedAccount } from './account.js';
import { type Binaries, findBinaries, type Search } from './binaries.js';
import { type Account, runProgram } from './programs.js';
import { errorMessage, ifMissing } from './system-errors.js';

/** PostgreSQL's own folder, and the means to run its programs there. */
export interface Cluster {
  dir: string;
  binaries: Binaries;
  account: Account | undefined;
}

export const SUPERUSER = 'holdback';
const PASSWORD_FILE = 'holdback-password';
const HANDED_DOWN = '/proc/self/fd/3';
const DRAFT_PREFIX = 'postgres-unfinished-';

/**
 * Root opens the cluster's folder and hands it down as a file descriptor, which /proc names without crossing the
 * folder's parents. Those may then stay closed to the account.
 */
function isHandedDown({ account }: Cluster): boolean {
  return account !== undefined && process.platform === 'linux';
}

/** A file of the cluster, as the programs that `runInCluster` runs must name it. */
export function pathInCluster(cluster: Cluster, name: string): string {
  return isHandedDown(cluster) ? `${HANDED_DOWN}/${name}` : name;
}

export async function runInCluster(cluster: Cluster, program: string, args: string[]): Promise<string> {
  const { dir, account } = cluster;
  if (!isHandedDown(cluster)) return runProgram(program, args, { cwd: dir, account, env: { PGDATA: dir } });
  const folder = await open(dir);
  // Before version 16, the programs leave their working directory and must be able to return to it.
  const options = { cwd: '/', account, env: { PGDATA: HANDED_DOWN }, handDown: folder.fd };
  return runProgram(program, args, options).finally(() => folder.close());
}

export function readPassword(clusterDir: string): Promise<string> {
  return readFile(join(clusterDir, PASSWORD_FILE), 'utf8');
}

/** Finds a PostgreSQL that can open the cluster in `dir`, and creates the cluster on a first start. */
export async function prepareCluster(dir: string, search: Search): Promise<Cluster> {
  await removeDrafts(dirname(dir));
  const account = await unprivilegedAccount(dir);
  const version = await versionOf(dir);
  const cluster = { dir, account, binaries: await findBinaries(account, version, search) };
  if (version === undefined) {
    await createCluster(cluster);
  } else {
    // A folder that was copied or unpacked may have lost the owner and mode that PostgreSQL insists on.
    await handOver(dir, account);
    await chmod(dir, 0o700);
  }
  return cluster;
}

/** The major version that wrote the cluster, or undefined if there is none yet. */
async function versionOf(dir: string): Promise<number | undefined> {
  const entries = (await readdir(dir).catch(ifMissing)) ?? [];
  if (entries.length === 0) return undefined;
  const missing = ['PG_VERSION', PASSWORD_FILE].find((name) => !entries.includes(name));
  if (missing) {
    throw new Error(
      `${dir} is not a database of Holdback's: it has no ${missing}. ` +
        'Restore the folder from a backup, or set HOLDBACK_DATA_DIR to another one.',
    );
  }
  return Number(await readFile(join(dir, 'PG_VERSION'), 'utf8'));
}

/** Builds in a draft folder and renames it, so a cluster is either whole or absent. */
async function createCluster(cluster: Cluster): Promise<void> {
  const draft = await mkdtemp(join(dirname(cluster.dir), DRAFT_PREFIX));
  const dir = join(draft, 'cluster');
  try {
    await mkdir(dir, { mode: 0o700 });
    const password = randomBytes(24).toString('hex');
    await writeFile(join(draft, PASSWORD_FILE), password, { mode: 0o600, flush: true });
    await handOver(draft, cluster.account);
    await runInCluster({ ...cluster, dir }, cluster.binaries.initdb, [
      '--encoding=UTF8',
      '--locale=C',
      '--auth=scram-sha-256',
      `--username=${SUPERUSER}`,
      `--pwfile=${pathInCluster(cluster, `../${PASSWORD_FILE}`)}`,
    ]);
    await rename(join(draft, PASSWORD_FILE), join(dir, PASSWORD_FILE));
    await rename(dir, cluster.dir);
  } catch (error) {
    throw new Error(
      `The embedded database could not be created in ${cluster.dir}:\n${errorMessage(error)}\n` +
        'Set HOLDBACK_DATA_DIR to a folder on a local disk with free space, or set DATABASE_URL.',
      { cause: error },
    );
  } finally {
    await removeDrafts(dirname(cluster.dir));
  }
}

async function removeDrafts(dataDir: string): Promise<void> {
  for (const name of await readdir(dataDir)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    // The initdb of a killed start may still be writing there. A later start then clears what is left.
    await rm(join(dataDir, name), { recursive: true, force: true }).catch(() => undefined);
  }
}
