import { spawn } from 'node:child_process';

export interface Account {
  uid: number;
  gid: number;
}

export interface ProgramOptions {
  cwd?: string;
  /** Whom to run as, if not ourselves. */
  account?: Account;
  env?: Record<string, string>;
  /** A file descriptor, which the program gets as its number 3. */
  handDown?: number;
}

/** Runs a program to its end, and gives what it printed. A failure's message holds the same. */
export function runProgram(file: string, args: string[], options: ProgramOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(file, args, {
      ...options.account,
      cwd: options.cwd,
      env: { ...inheritedEnvironment(), ...options.env },
      stdio: ['ignore', 'pipe', 'pipe', options.handDown ?? 'ignore'],
      // Out of the terminal's process group, so Ctrl-C reaches Holdback alone, which drains first.
      detached: true,
      windowsHide: true,
    });
    let output = '';
    for (const stream of [child.stdout!, child.stderr!]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output += text));
      // On Windows the server inherits these pipes from pg_ctl, and they would never close.
      child.once('exit', () => setTimeout(() => stream.destroy(), 500).unref());
    }
    child.once('error', reject);
    child.once('close', (code, signal) => {
      if (code === 0) resolve(output.trim());
      else
        reject(
          Object.assign(new Error(output.trim() || `${file} ended with ${signal ?? code}`), {
            exitCode: code,
          }),
        );
    });
  });
}

/** Leaves out our secrets, and any PGPORT or PGDATA that was meant for another server. */
function inheritedEnvironment(): NodeJS.ProcessEnv {
  const needed = /^(PATH|LD_LIBRARY_PATH|SYSTEMROOT|COMSPEC|TEMP|TMP)$/i;
  const kept = Object.entries(process.env).filter(([name]) => needed.test(name));
  return { ...Object.fromEntries(kept), LC_ALL: 'C' };
}
