import { once } from 'node:events';
import { readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Cluster, pathInCluster, runInCluster } from './cluster.js';
import { runProgram } from './programs.js';
import { errorCode, errorMessage, ifMissing } from './system-errors.js';

export const LOOPBACK = '127.0.0.1';
const LOG_FILE = 'server.log';
const PID_FILE = 'postmaster.pid';
const START_ATTEMPTS = 3;
/** Exit codes, of `pg_ctl status` and of `ps`. */
const [NOT_RUNNING, NO_SUCH_PROCESS] = [3, 1];
/** Recovery after a crash, or a last checkpoint, can be slow on a large database. */
const PATIENCE = '--timeout=600';

interface ServerRecord {
  pid: number;
  folder: string;
  port: number;
  ready: boolean;
}

/** What PostgreSQL last wrote about itself. After a crash that is no longer true. */
export async function readServerRecord(clusterDir: string): Promise<ServerRecord | undefined> {
  const lines = (await readFile(join(clusterDir, PID_FILE), 'utf8').catch(ifMissing))?.split('\n');
  return (
    lines && {
      pid: Number(lines[0]),
      folder: lines[1]?.trim(),
      port: Number(lines[3]),
      ready: lines[7]?.trim() === 'ready',
    }
  );
}

/** Starts the server, in place of any that a killed Holdback left behind. The caller holds the folder's lock. Gives its port. */
export async function startServer(cluster: Cluster): Promise<number> {
  const log = join(cluster.dir, LOG_FILE);
  await rename(log, `${log}.previous`).catch(ifMissing);

  // Another program may take the port first, and a crashed server's children need a moment to go.
  for (let attempt = 1; ; attempt++) {
    await stopServer(cluster);
    try {
      return await launch(cluster, await choosePort(cluster.dir));
    } catch (error) {
      if (attempt === START_ATTEMPTS) throw await startFailure(log, error);
      await sleep(500 * attempt);
    }
  }
}

/** Starts a server that has died, as it does when its disk fills, on the port that its clients know. */
export async function reviveServer(cluster: Cluster, port: number): Promise<void> {
  if (await isRunning(cluster)) return;
  await stopServer(cluster);
  await launch(cluster, port);
}

async function launch(cluster: Cluster, port: number): Promise<number> {
  const settings = [
    `port=${port}`,
    `listen_addresses=${LOOPBACK}`,
    'unix_socket_directories=',
    'max_connections=200',
    'timezone=UTC',
    'log_checkpoints=off',
    await identifyingSetting(cluster.dir),
  ];
  const options = settings.map((setting) => `-c ${setting}`).join(' ');
  const log = pathInCluster(cluster, LOG_FILE);
  await runInCluster(cluster, cluster.binaries.pgCtl, ['start', PATIENCE, '-l', log, '-o', options]);
  return port;
}

/** Stops this cluster's server if it runs, and never signals a process that merely has its old id. */
export async function stopServer(cluster: Cluster): Promise<void> {
  if (await isRunning(cluster)) {
    try {
      await runInCluster(cluster, cluster.binaries.pgCtl, ['stop', PATIENCE, '--mode=fast']);
    } catch (error) {
      if (await isRunning(cluster)) {
        throw new Error(
          `The PostgreSQL in ${cluster.dir} would not stop (${errorMessage(error)}). ` +
            `End the process whose id is on the first line of ${PID_FILE} there.`,
          { cause: error },
        );
      }
    }
  }
  await rm(join(cluster.dir, PID_FILE), { force: true });
}

/** Marks the server's command line. It follows the folder through a move, and differs in a copy. */
async function identifyingSetting(clusterDir: string): Promise<string> {
  const { dev, ino } = await stat(clusterDir, { bigint: true });
  return `cluster_name=holdback-${dev}-${ino}-embedded`;
}

/** Throws if it cannot tell, since a no gets the pid file deleted. */
async function isRunning(cluster: Cluster): Promise<boolean> {
  const record = await readServerRecord(cluster.dir);
  if (!record?.pid || !Number.isInteger(record.pid)) return false;
  if (process.platform !== 'win32')
    return (await commandLine(record.pid)).includes(await identifyingSetting(cluster.dir));

  // On Windows pg_ctl asks through a pipe that only PostgreSQL opens. A copied folder's record names the original.
  const named = await realpath(record.folder).catch(() => undefined);
  const original =
    named &&
    named !== (await realpath(cluster.dir)) &&
    (await readServerRecord(named).catch(() => undefined));
  if (original && original.pid === record.pid) return false;
  return (await runInCluster(cluster, cluster.binaries.pgCtl, ['status']).catch(emptyOn(NOT_RUNNING))) !== '';
}

/** Empty when there is no such process. */
function commandLine(pid: number): Promise<string> {
  if (process.platform === 'linux')
    return readFile(`/proc/${pid}/cmdline`, 'utf8').catch((error: unknown) => {
      // Out of file handles, say, we know nothing about the process.
      if (['ENOENT', 'ESRCH', 'EACCES', 'EPERM'].includes(errorCode(error)!)) return '';
      throw error;
    });
  return runProgram('ps', ['-ww', '-o', 'command=', '-p', String(pid)]).catch(emptyOn(NO_SUCH_PROCESS));
}

function emptyOn(exitCode: number): (error: { exitCode?: number } & Error) => string {
  return (error) => {
    if (error.exitCode === exitCode) return '';
    throw error;
  };
}

/** Keeps the last port if it is free, so that a worker in another process finds the database again. */
async function choosePort(clusterDir: string): Promise<number> {
  const lastOptions = await readFile(join(clusterDir, 'postmaster.opts'), 'utf8').catch(ifMissing);
  const lastPort = Number(/"port=(\d+)"/.exec(lastOptions ?? '')?.[1] ?? 0);
  return freePort(lastPort).catch(() => freePort(0));
}

async function freePort(wanted: number): Promise<number> {
  const listener = createServer((socket) => socket.destroy()).listen(wanted, LOOPBACK);
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

async function startFailure(log: string, cause: unknown): Promise<Error> {
  const text = (await readFile(log, 'utf8').catch(ifMissing)) ?? errorMessage(cause);
  const lastLines = text.trim().split('\n').slice(-6).join('\n');
  return new Error(
    `The embedded PostgreSQL did not start:\n${lastLines}\n` +
      `Mend that and start again, or set DATABASE_URL. The full log is ${log}.`,
    { cause },
  );
}
