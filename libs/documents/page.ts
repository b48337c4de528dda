import { z } from 'zod';

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({
    items: z.array(item),
    next: z.string().nullable().describe('Pass it as `after` to get the next page. Null on the last.'),
  });
}

export const limitSchema = z.coerce
  .number()
  .int()
  .min(1)
  .max(1000)
  .default(100)
  .describe('The most items on a page. A page of large items may end sooner.');

/** An event's position or an iteration's number, as a cursor. */
export const positionSchema = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

export const orderSchema = z.enum(['asc', 'desc']).default('asc');

/** The paging of a list that is ordered by a number. */
export const positionPageSchema = z.strictObject({
  after: positionSchema.optional(),
  limit: limitSchema,
  order: orderSchema,
});
export type PositionPage = z.infer<typeof positionPageSchema>;
