import { z } from 'zod';
import { figuresSchema } from './values.js';

const classicStepSchema = z.object({
  depot: z.string(),
  mStar: z.int().describe("How many of the depot's most exposed consumers get direct vehicles."),
  case: z.enum(['1', '2a', '2b']).describe("The paper's case. 1 and 2a are final."),
  budget: z.number().describe('The vehicles that the depot and its consumers held before the step.'),
  reserve: z.number().describe('The reserve after the step.'),
});

export const iterationSchema = z.object({
  number: z.int().describe('1, 2, 3, … within the run.'),
  objective: z.enum(['worstCase', 'expectedShortfall']).describe('What the two bounds enclose.'),
  lowerBound: z.number().nullable(),
  upperBound: z.number().nullable(),
  direct: figuresSchema.describe('The decision at this point. Zeros are left out.'),
  reserve: figuresSchema,
  steps: z.array(classicStepSchema).optional().describe('For `classic`: the step taken in each depot.'),
  skipped: z.int().optional().describe('Rounds of a long search left out just before this one.'),
});
export type Iteration = z.infer<typeof iterationSchema>;
