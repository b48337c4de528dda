import { z } from 'zod';
import { addIssue } from './parse-document.js';
import {
  dateSchema,
  demandSchema,
  idSchema,
  reasonSchema,
  timeOfDaySchema,
  vehiclesSchema,
} from './values.js';

const whichSchema = z.strictObject({
  vehicles: vehiclesSchema.positive().default(1),
  vehicle: idSchema.optional().describe('A named vehicle. It needs no depot or consumer.'),
  kind: idSchema.optional(),
});
/** Which vehicles a command means. */
export type Which = z.infer<typeof whichSchema>;

const servedSchema = demandSchema.optional().describe('What they had delivered already, which stays served.');

type Places = Partial<Record<'consumer' | 'depot' | 'from', string>>;

/** A command must say where its vehicles are, unless it names one. */
function needing(place?: keyof Places): (command: Which & Places, context: z.RefinementCtx) => void {
  return (command, context) => {
    if (command.vehicle !== undefined && command.vehicles !== 1)
      addIssue(
        context,
        ['vehicles'],
        'Not with `vehicle`.',
        'A name stands for one vehicle. Leave this out.',
      );
    if (place && command.vehicle === undefined && command[place] === undefined)
      addIssue(context, [place], 'Missing.', `Give \`${place}\`, or name a \`vehicle\`.`);
  };
}

export const recallSchema = whichSchema
  .extend({
    consumer: idSchema.optional(),
    direct: z.boolean().optional().describe("True for direct vehicles, which then join the depot's reserve."),
    served: servedSchema,
    reason: reasonSchema,
  })
  .superRefine(needing('consumer'));
export type Recall = z.infer<typeof recallSchema>;

export const returnReportSchema = whichSchema
  .extend({
    consumer: idSchema.optional(),
    direct: z.boolean().optional().describe('True for direct vehicles.'),
    served: demandSchema.optional().describe('What they delivered, if less than their loads.'),
    at: timeOfDaySchema.optional().describe("When they were back, by the fleet's clock, if not just now."),
    allocate: z.boolean().optional().describe('False sends nothing. Default: true.'),
    reason: reasonSchema.optional(),
  })
  .superRefine(needing('consumer'));
export type ReturnReport = z.infer<typeof returnReportSchema>;

export const breakdownReportSchema = whichSchema
  .extend({
    depot: idSchema.optional().describe('For vehicles that wait there.'),
    consumer: idSchema.optional().describe('For vehicles that are with it.'),
    direct: z
      .boolean()
      .optional()
      .describe('With `consumer`: false for vehicles that came from the reserve.'),
    served: servedSchema,
    until: dateSchema.optional().describe('The last date on which they are away. Default: this one.'),
    reason: reasonSchema,
  })
  .superRefine(needing())
  .superRefine(({ depot, consumer }, context) => {
    if (depot === undefined || consumer === undefined) return;
    const remedy = 'Give `depot` for waiting vehicles, or `consumer` for direct ones.';
    addIssue(context, ['depot'], 'Not with `consumer`.', remedy);
  });
export type BreakdownReport = z.infer<typeof breakdownReportSchema>;

export const additionSchema = whichSchema
  .extend({ depot: idSchema.optional(), reason: reasonSchema })
  .superRefine(needing('depot'));
export type Addition = z.infer<typeof additionSchema>;

export const lendingSchema = whichSchema
  .extend({ from: idSchema.optional(), to: idSchema, reason: reasonSchema })
  .superRefine(needing('from'));
export type Lending = z.infer<typeof lendingSchema>;

export const swapSchema = z.strictObject({ vehicle: idSchema, with: idSchema, reason: reasonSchema });
export type Swap = z.infer<typeof swapSchema>;
