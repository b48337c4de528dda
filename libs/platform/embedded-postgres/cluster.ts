import { randomBytes } from 'node:crypto';
import { chmod, mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { handOver } from './account.js';
import type { Binaries } from './binaries.js';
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
const DRAFT_PREFIX = 'postgres-unfinished-';

export function runInCluster({ dir, account }: Cluster, program: string, args: string[]): Promise<string> {
  // The child enters the folder while it is still root. /proc/self/cwd then names that folder without
  // crossing its parents, which may stay closed to the account.
  const PGDATA = account && process.platform === 'linux' ? '/proc/self/cwd' : dir;
  return runProgram(program, args, { cwd: dir, account, env: { PGDATA } });
}

export function readPassword(clusterDir: string): Promise<string> {
  return readFile(join(clusterDir, PASSWORD_FILE), 'utf8');
}

/** Creates the cluster on a first start, and otherwise checks that our PostgreSQL can open it. */
export async function prepareCluster(cluster: Cluster): Promise<void> {
  await removeDrafts(dirname(cluster.dir));
  const entries = (await readdir(cluster.dir).catch(ifMissing)) ?? [];
  if (entries.length === 0) return createCluster(cluster);

  const missing = ['PG_VERSION', PASSWORD_FILE].find((name) => !entries.includes(name));
  if (missing) {
    throw new Error(
      `${cluster.dir} is not a database of Holdback's: it has no ${missing}. ` +
        'Restore the folder from a backup, or set HOLDBACK_DATA_DIR to another one.',
    );
  }
  const version = (await readFile(join(cluster.dir, 'PG_VERSION'), 'utf8')).trim();
  if (version !== cluster.binaries.majorVersion) {
    throw new Error(
      `${cluster.dir} was written by PostgreSQL ${version}, and this Holdback embeds ` +
        `${cluster.binaries.majorVersion}. Open it with the release of Holdback that made it.`,
    );
  }
  // A folder that was copied or unpacked may have lost the owner and mode that PostgreSQL insists on.
  await handOver(cluster.dir, cluster.account);
  await chmod(cluster.dir, 0o700);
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
      `--pwfile=../${PASSWORD_FILE}`,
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
