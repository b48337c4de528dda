#!/usr/bin/env node
import { Command } from 'commander';
import { packageVersion } from '#platform/package-root.js';
import { auditCommand } from './audit-command.js';
import { backtestCommand } from './backtest-command.js';
import {
  backupCommand,
  keysCommand,
  rebuildCommand,
  restoreCommand,
  serveCommand,
} from './server-commands.js';
import { sizeCommand } from './size-command.js';
import { solveCommand } from './solve-command.js';

const program = new Command('holdback')
  .description(
    'Splits a fleet between direct runs and depot reserves, with a proved ceiling on the shortfall.',
  )
  .version(packageVersion())
  .addCommand(serveCommand())
  .addCommand(auditCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(rebuildCommand())
  .addCommand(keysCommand())
  .addCommand(sizeCommand())
  .addCommand(solveCommand())
  .addCommand(backtestCommand());

// `holdback … | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`holdback: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode ||= 1;
}
