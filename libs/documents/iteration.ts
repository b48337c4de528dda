import { z } from 'zod';
import { figuresSchema } from './values.js';

export const iterationSchema = z.object({
  number: z.int().describe('1, 2, 3, … within the run.'),
  objective: z.enum(['worstCase', 'expectedShortfall']).describe('What the two bounds enclose.'),
  lowerBound: z.number().nullable(),
  upperBound: z.number().nullable(),
  direct: figuresSchema.describe('The decision at this point. Zeros are left out.'),
  reserve: figuresSchema,
});
export type Iteration = z.infer<typeof iterationSchema>;
