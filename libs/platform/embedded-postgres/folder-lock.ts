import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from './system-errors.js';

/** Flags that lock a file as it opens, which Node passes on but does not name. Linux has none. */
const lockOnOpen: Partial<Record<NodeJS.Platform, number>> = {
  darwin: 0x20 | constants.O_NONBLOCK, // O_EXLOCK
  win32: 0x1000_0000, // UV_FS_O_EXLOCK
};

/**
 * Takes the folder's lock, or gives undefined if it is taken. Closing the handle frees it, and so does the
 * kernel when we die, so there is no stale lock to judge and no process id to mistake.
 */
export async function tryLockFolder(folder: string): Promise<FileHandle | undefined> {
  const flag = lockOnOpen[process.platform];
  let file: FileHandle;
  try {
    file = await open(join(folder, 'lock'), constants.O_RDWR | constants.O_CREAT | (flag ?? 0), 0o600);
  } catch (error) {
    if (errorCode(error) === 'EAGAIN' || errorCode(error) === 'EBUSY') return undefined;
    throw error;
  }

  let locked = false;
  try {
    locked = flag !== undefined || (await flock(file));
    return locked ? file : undefined;
  } finally {
    if (!locked) await file.close();
  }
}

/** The lock belongs to the open file, which we share with flock(1), so it outlives that program. */
async function flock(file: FileHandle): Promise<boolean> {
  const child = spawn('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'ignore', file.fd],
    detached: true,
  });
  const [code] = (await once(child, 'exit').catch(() => [])) as [number?];
  if (code === 0 || code === 1) return code === 0;
  throw new Error(
    'The data folder cannot be locked. Install flock (from util-linux), ' +
      'and keep HOLDBACK_DATA_DIR on a local disk; or set DATABASE_URL.',
  );
}
