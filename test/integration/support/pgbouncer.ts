import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastingPort } from '#test/rig/ports.js';
import { eventually, outputOf } from '../../e2e/support/processes';
import type { Servers } from './servers';

/** Starts PgBouncer before the database at `url`, and gives the URL that leads through it. */
export async function startPgBouncer(
  servers: Servers,
  url: string,
  settings: Record<string, string | number>,
) {
  const { hostname, port, username, password } = new URL(url);
  const listenPort = await lastingPort();
  const [users, config] = ['users.txt', 'pgbouncer.ini'].map((name) => join(servers.folder, name));
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: listenPort,
    unix_socket_dir: '',
    auth_type: 'scram-sha-256',
    auth_file: users,
    ...settings,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  writeFileSync(users, `"${username}" "${password}"\n`);
  writeFileSync(
    config,
    ['[databases]', `* = host=${hostname} port=${port}`, '[pgbouncer]', ...lines, ''].join('\n'),
  );

  // It refuses to run as root, and Debian keeps it off an ordinary user's PATH.
  const args = process.getuid() === 0 ? ['--user', 'nobody', config] : [config];
  const child = spawn('pgbouncer', args, { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
  await once(child, 'spawn');
  const output = outputOf(child);
  servers.afterTest(() => child.kill('SIGKILL'));
  await eventually(() => {
    if (child.exitCode !== null) throw new Error(`PgBouncer did not start:\n${output.stderr}`);
    return output.stderr.includes('process up');
  });
  return Object.assign(new URL(url), { port: listenPort }).href;
}
