import type { Layout, Routes, TableSample } from '#client/schema.js';

/** `orders` is a history for a fleet that does not exist yet. */
export type TableKind = NonNullable<Layout['table']> | 'orders';
export type TableOptions = Omit<Routes['POST /v1/fleets/{fleet}/history']['query'], 'dryRun'>;
export type SampleColumn = TableSample['columns'][number];

/** Reads a query string from the server, such as a choice's. */
export function optionsIn(query: string): TableOptions {
  const parameters = new URLSearchParams(query);
  const skip = parameters.getAll('skip');
  return { ...Object.fromEntries(parameters), skip: skip.length > 0 ? skip : undefined };
}

/** The options in force, with a saved layout's spelled out, so that any of them can be changed or taken away. */
export function spelledOut(sent: TableOptions, sample: TableSample | undefined): TableOptions {
  return sample?.layout === undefined
    ? sent
    : { ...optionsIn(sample.options), ...sent, ...listsOf(sample), layout: 'none' };
}

function listsOf({ options }: TableSample): TableOptions {
  const { columns, skip } = optionsIn(options);
  return { columns, skip };
}

/** Gives a column a role, or with `''` none. With `confirms`, the other columns keep the roles that are shown. */
export function withRole(
  options: TableOptions,
  sample: TableSample,
  { column, role, confirms }: { column: SampleColumn; role: string; confirms: boolean },
): TableOptions {
  const pairs = options.columns?.split(/,(?=\s*\w+:)/) ?? [];
  const names = new Map(pairs.map((pair) => [pair.split(':')[0].trim(), pair.slice(pair.indexOf(':') + 1)]));
  for (const shown of confirms ? sample.columns : []) if (shown.role) names.set(shown.role, shown.name);
  if (column.role) names.delete(column.role);
  if (role) names.set(role, column.name);
  else if (column.role) names.set(column.role, '');
  const columns = Array.from(names, (pair) => pair.join(':')).join();
  return {
    ...options,
    columns: columns || undefined,
    ...(columns.includes(':$') && { headerRow: String(sample.headerRow ?? 0) }),
    ...((role === 'demand' || role === 'request') && { countRows: undefined }),
  };
}

/** The server's remedies end by naming options, which here are buttons and fields. */
export function withoutOptions(text: string): string {
  const [, body, count = ''] = /^(.*?)( The same goes for \d+ more\.)?$/s.exec(text) ?? [];
  const sentences = body.split(/(?<=[.?]) (?=[A-Z])/);
  const first = sentences.findIndex((sentence) => /\boption \w+=/.test(sentence));
  return first < 0 ? text : `${sentences.slice(0, first).join(' ')}${count}`;
}
