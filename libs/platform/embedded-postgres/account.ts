import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Account, runProgram } from './programs.js';
import { ifMissing } from './system-errors.js';

/** PostgreSQL refuses to run as root. Gives the account to run it as, or undefined when ours will do. */
export async function unprivilegedAccount(clusterDir: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;

  const owner = await stat(clusterDir).catch(ifMissing);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  for (const name of ['postgres', 'nobody']) {
    const account = await accountNamed(name);
    if (account) return account;
  }
  throw new Error(
    'PostgreSQL will not run as root, and this machine has no user "postgres" or "nobody" to run it as. ' +
      'Start Holdback as an ordinary user, or set DATABASE_URL.',
  );
}

async function accountNamed(name: string): Promise<Account | undefined> {
  try {
    return {
      uid: Number(await runProgram('id', ['-u', name])),
      gid: Number(await runProgram('id', ['-g', name])),
    };
  } catch {
    return undefined;
  }
}

/** Hands over a folder that root made or copied. The folder itself goes last, as the mark that all is done. */
export async function handOver(folder: string, account: Account | undefined): Promise<void> {
  if (!account || (await stat(folder)).uid === account.uid) return;
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    await (entry.isDirectory() ? handOver(path, account) : lchown(path, account.uid, account.gid));
  }
  await lchown(folder, account.uid, account.gid);
}
