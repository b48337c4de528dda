import { z } from 'zod';

const adviceItemSchema = z.object({
  kind: z.enum(['allocate', 'release', 'rebalance', 'lend', 'lift', 'recall', 'plan']),
  sentence: z.string(),
  saves: z.number().describe('The fall in shortfall. For planning again, in expected shortfall.'),
  costs: z
    .number()
    .describe('What it adds to the costs of loans, stand-ins and hiring. Always less than `saves`.'),
  commands: z
    .array(
      z.object({
        method: z.enum(['POST', 'DELETE']),
        path: z.string(),
        body: z.record(z.string(), z.unknown()).optional(),
      }),
    )
    .describe('To be sent in order.'),
});
export type AdviceItem = z.infer<typeof adviceItemSchema>;

export const adviceSchema = z.object({
  items: z.array(adviceItemSchema).describe('Best first. Each stands alone.'),
});
export type Advice = z.infer<typeof adviceSchema>;
