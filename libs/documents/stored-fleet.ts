import { z } from 'zod';
import { dayStatusSchema, morningFailureSchema } from './day.js';
import { fleetFieldsSchema } from './fleet.js';
import { checkFleet, withSize, writtenFleetSchema } from './written-fleet.js';

const keptByServer = {
  id: z.string(),
  version: z.int().describe('The position of the event that last changed the fleet.'),
  nextRun: z.string().nullable().describe('When the morning job next plans a day, if it is set.'),
  archived: z.boolean().optional().describe('It is read-only, and has no mornings.'),
};

export const storedFleetSchema = z.object({ ...keptByServer, ...fleetFieldsSchema.shape });
export type StoredFleet = z.infer<typeof storedFleetSchema>;

/** A fleet that was read can be sent back as it is: what the server keeps is ignored. */
export const fleetBodySchema = writtenFleetSchema
  .extend(z.object(keptByServer).partial().shape)
  .superRefine(checkFleet)
  .transform(({ id, version, nextRun, archived, ...fleet }) => withSize(fleet));

const todaySchema = z.object({
  date: z.string().describe("By the fleet's `timeZone` and `dayStartsAt`."),
  status: dayStatusSchema,
  worstCase: z.number().nullable(),
  shortfall: z.number().nullable(),
  morningFailure: morningFailureSchema.nullable(),
});

export const fleetSummarySchema = storedFleetSchema
  .omit({ depots: true, consumers: true, vehicles: true })
  .extend({ depotCount: z.int(), consumerCount: z.int(), today: todaySchema });
export type FleetSummary = z.infer<typeof fleetSummarySchema>;
