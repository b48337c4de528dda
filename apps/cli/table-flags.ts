import type { Command } from 'commander';
import { tableOptionsSchema, type TableReading } from '#documents/table.js';

/** A flag for each option of a table, but for `layout`: layouts are saved on a server. */
export function addTableFlags(command: Command): void {
  for (const [name, { description }] of Object.entries(tableOptionsSchema.omit({ layout: true }).shape)) {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (name === 'countRows')
      command.addOption(command.createOption(`${flag} [value]`, description).preset('true'));
    else if (name === 'skip')
      command.option(`${flag} <value>`, description ?? '', (rule, rules: string[] = []) => [...rules, rule]);
    else command.option(`${flag} <value>`, description);
  }
}

export function reportReading({ warnings, badRows = [] }: TableReading): void {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  for (const { row, column, value, message } of badRows)
    console.error(`Left out: row ${row}, column ${column} (${JSON.stringify(value)}): ${message}`);
}
