import { Command, Option } from 'commander';
import { systemClock } from '#platform/clock.js';
import type { NodeRole } from './start-server.js';

// Each action imports its own code, so that `holdback solve` does not wait for Nest and TypeORM to load.

export function serveCommand(): Command {
  return new Command('serve')
    .description('run the API, the worker and the morning job')
    .addOption(
      new Option('--role <role>', 'run only one part').choices(['all', 'api', 'worker']).default('all'),
    )
    .action(async ({ role }: { role: NodeRole }) => {
      const { serve } = await import('./serve.js');
      await serve(role, systemClock);
    });
}

export function rebuildCommand(): Command {
  return new Command('rebuild').description('recreate every read model from the log').action(async () => {
    const { withDatabase } = await import('./open-store.js');
    const { rebuildReadModels } = await import('#dispatch/audit/rebuild.js');
    await withDatabase(async (database) => {
      for await (const { fleet, events } of rebuildReadModels(database))
        console.log(`${fleet}: ${events} events`);
      console.log('The read models are rebuilt.');
    });
  });
}

export function keysCommand(): Command {
  const resetAdmin = new Command('reset-admin')
    .description('print a new admin key, and revoke the one printed before')
    .action(async () => {
      const { withDatabase } = await import('./open-store.js');
      const { resetAdminKey } = await import('#access/admin-key.js');
      await withDatabase(async (database) => console.log(await resetAdminKey(database, systemClock.now())));
    });
  return new Command('keys').description('manage keys without the API').addCommand(resetAdmin);
}

export function backupCommand(): Command {
  return new Command('backup')
    .description('copy all the data to a file, whether or not the server is running')
    .argument('<file>', 'replaced once the new backup is whole')
    .action(async (file: string) => (await import('./backups.js')).backUpTo(file));
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('load a backup into an empty database')
    .argument('<file>', 'made by `holdback backup`')
    .action(async (file: string) => (await import('./backups.js')).restoreFrom(file));
}
