// Options come from a query, a saved layout and a choice, each laid over the one before.
import { optionsIn, queryOf } from '#documents/layout.js';
import type { TableChoice, TableOptions } from '#documents/table.js';
import { headerKey } from './layout/headers.js';

export function choice(label: string, options: TableOptions): TableChoice {
  return { label, options: queryOf(options) };
}

/** Headers that are named and rows that are skipped add to those before. Any other option replaces its value. */
export function overlaid(under: TableOptions, over: TableOptions): TableOptions {
  const pairs = [under, over].flatMap(({ columns }) => columnPairs(columns));
  const columns = [...new Map(pairs.map((pair) => [headerKey(pair.split(':')[0]), pair])).values()].join();
  const skip = [...new Set([...(under.skip ?? []), ...(over.skip ?? [])])];
  const stated = Object.entries<unknown>(over).filter(([, value]) => value !== undefined);
  return {
    ...under,
    ...Object.fromEntries(stated),
    ...(columns && { columns }),
    ...(skip.length > 0 && { skip }),
  };
}

/** Each `ROLE:HEADER` of the option `columns`. A header may hold commas. */
export function columnPairs(option: string | undefined): string[] {
  return option?.split(/,(?=\s*\w+:)/) ?? [];
}

/** Adds to each choice the options that were sent, so that it can be sent back alone. */
export function completed<Choice extends TableChoice>(choices: Choice[], sent: TableOptions): Choice[] {
  const lasting = { ...sent, dryRun: undefined };
  return choices.flatMap((one) => {
    try {
      return { ...one, options: queryOf(overlaid(lasting, optionsIn(one.options))) };
    } catch {
      // A cell can be too long to stand in an option.
      return [];
    }
  });
}
