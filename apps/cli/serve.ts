import { once } from 'node:events';
import { relative } from 'node:path';
import type { Clock } from '#platform/clock.js';
import { packagePath } from '#platform/package-root.js';
import { readSettings, type Settings } from '#platform/settings.js';
import { startServer, type NodeRole, type Server } from './start-server.js';

/** Serves until SIGINT or SIGTERM, then stops in good order. */
export async function serve(role: NodeRole, clock: Clock): Promise<void> {
  const settings = readSettings(process.env);
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  const toldToStop = once(stopping.signal, 'abort');
  // Listened for from the start, and for good: npm passes on a Ctrl-C that the terminal has also sent.
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    const server = await startServer(settings, role, clock, stopping.signal);
    console.log(banner(server, role, settings));
    await toldToStop;
    await server.stop();
  } catch (error) {
    if (error !== stopping.signal.reason) throw error;
  }
  // A queue client that is still trying to reconnect must not keep the process alive.
  process.exit(0);
}

function banner({ url, newAdminKey, embedded }: Server, role: NodeRole, settings: Settings): string {
  const database = embedded ? [`  Database:    ${embedded}`] : [];
  if (role === 'worker')
    return [`Holdback's worker is running, with its probes at ${url}`, ...database].join('\n');
  const key = newAdminKey
    ? `${newAdminKey}\n               Keep it: it is shown only this once.`
    : settings.HOLDBACK_ADMIN_KEY
      ? 'the one in HOLDBACK_ADMIN_KEY'
      : 'shown at the first start; `npx holdback keys reset-admin` makes a new one';
  const example = `HOLDBACK_KEY=${newAdminKey ?? '<key>'} node ${shortPath(packagePath('examples/walk-a-day.js'))} ${url}`;
  return [
    `Holdback is serving at ${url}`,
    '',
    `  Admin key:   ${key}`,
    `  Data:        ${settings.DATABASE_URL ? 'the PostgreSQL at DATABASE_URL' : settings.HOLDBACK_DATA_DIR}`,
    ...database,
    `  Try next:    open ${url} in a browser, sign in with the key, and load the example`,
    `  By script:   ${example}`,
    `  API:         ${url}/docs`,
    '',
  ].join('\n');
}

function shortPath(path: string): string {
  return path.startsWith(process.cwd()) ? relative(process.cwd(), path) : path;
}
