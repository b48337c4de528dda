import { z } from 'zod';

const indexSchema = z.int().min(0).describe("Its place in the fleet's list, from 0.");

/** All that look-ahead tells the rule. An event keeps it, so an audit needs no history and no clock. */
export const pricesSchema = z.object({
  offers: z
    .array(z.object({ depot: indexSchema, vehicles: z.number().min(0), price: z.number().min(0) }))
    .describe(
      'How many vehicles may leave a depot, for loads worth at least `price`. Other depots keep all.',
    ),
  partLoads: z
    .array(z.object({ consumer: indexSchema, worth: z.number().min(0) }))
    .optional()
    .describe('Part loads that count for more, since the consumer is likely to fill the vehicle later.'),
});
export type Prices = z.infer<typeof pricesSchema>;
