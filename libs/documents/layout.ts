import { z } from 'zod';
import { LIMITS } from './limits.js';
import { parseDocument } from './parse-document.js';
import { historyOptionsSchema, type TableOptions } from './table.js';
import { idSchema, textSchema } from './values.js';

export const TABLE_NAMES = ['consumers', 'vehicles', 'requests', 'history', 'bookings'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** As the option `layout`, it turns saved layouts off. */
export const NO_LAYOUT = 'none';

export const layoutNameSchema = idSchema.refine((name) => name !== NO_LAYOUT, {
  error: 'This name is reserved.',
  params: { remedy: 'Use another.' },
});

export const layoutOptionsSchema = historyOptionsSchema.omit({ layout: true });

/** The answers to a table's questions, kept for the next file. */
export const layoutSchema = z.object({
  name: z.string(),
  options: z.string().describe('A query string.'),
  table: z.enum(TABLE_NAMES).optional().describe('The import that it is for. Default: any.'),
  headers: z
    .array(textSchema)
    .max(LIMITS.tableColumns)
    .optional()
    .describe('A file with just these headers, in any order, takes the layout unasked.'),
});
export type Layout = z.infer<typeof layoutSchema>;

export const layoutListSchema = z.object({ items: z.array(layoutSchema) });
export type LayoutList = z.infer<typeof layoutListSchema>;

export const layoutDraftSchema = layoutOptionsSchema.extend({
  ...layoutSchema.partial().shape,
  options: z
    .union([z.string().max(10 * LIMITS.textLength), layoutOptionsSchema])
    .optional()
    .describe(
      'A query string, as a choice gives it, or an object. Options may also stand beside this field.',
    ),
});
export type LayoutDraft = z.infer<typeof layoutDraftSchema>;

export function optionsIn(query: string): TableOptions {
  const parameters = new URLSearchParams(query);
  const entries = [...parameters.keys()].map((name) => [name, parameters.getAll(name)]);
  return parseDocument(historyOptionsSchema, Object.fromEntries(entries), 'options');
}

/** Colons and commas are left as they are, to be read by people. */
export function queryOf(options: TableOptions): string {
  return Object.entries<string | string[] | undefined>(options)
    .flatMap(([name, values = []]) =>
      [values].flat().map((value) => `${name}=${encodeURIComponent(value.toWellFormed())}`),
    )
    .join('&')
    .replace(/%3A|%2C|%24/g, decodeURIComponent);
}
