import { z } from 'zod';
import { addIssue } from './parse-document.js';
import { dateSchema, idSchema, reasonSchema, vehiclesSchema } from './values.js';

export const absenceFieldsSchema = z.strictObject({
  vehicle: idSchema.optional().describe('A named vehicle.'),
  vehicles: vehiclesSchema.positive().default(1),
  kind: idSchema.optional(),
  depot: idSchema.optional(),
  from: dateSchema,
  to: dateSchema.optional().describe('The last date on which it is away. Default: until further notice.'),
  reason: reasonSchema,
});
export type AbsenceRequest = z.infer<typeof absenceFieldsSchema>;

export const absenceRequestSchema = absenceFieldsSchema.superRefine(
  ({ vehicle, vehicles, from, to = from }, context) => {
    if (to < from) addIssue(context, ['to'], 'Before the first day.', `Give ${from} or later.`);
    if (vehicle !== undefined && vehicles !== 1)
      addIssue(
        context,
        ['vehicles'],
        'Not with `vehicle`.',
        'A name stands for one vehicle. Leave this out.',
      );
  },
);

export const absenceSchema = absenceFieldsSchema.extend({
  id: z.int().describe('The position of its event.'),
  breakdown: z.int().optional().describe('The position of the breakdown that it comes from.'),
});
export type Absence = z.infer<typeof absenceSchema>;

export const absenceChangeSchema = absenceSchema.extend({
  days: z.array(z.string()).describe('The planned days whose vehicles it changed.'),
});
export type AbsenceChange = z.infer<typeof absenceChangeSchema>;
