import { z } from 'zod';
import * as v1 from '../v1/schemas.js';

const { id, date, demand, figure, figures, timeOfDay } = v1;

export const depot = v1.depot.extend({ lendsTo: v1.demandById.optional() });
export type Depot = z.infer<typeof depot>;

export const consumer = v1.consumer.extend({
  usualDemand: demand.optional(),
  closed: z
    .strictObject({ weekdays: z.array(z.enum(v1.WEEKDAYS)).optional(), dates: z.array(date).optional() })
    .optional(),
});
export type Consumer = z.infer<typeof consumer>;

export const fleet = v1.fleet.extend({
  dayStartsAt: timeOfDay.optional(),
  demandUnit: v1.text.min(1).optional(),
  sending: z.enum(['first-come', 'look-ahead']).optional(),
  releaseAt: timeOfDay.optional(),
  depots: z.array(depot),
  consumers: z.array(consumer),
});
export type Fleet = z.infer<typeof fleet> & { archived?: boolean };

const share = z.number().min(0).max(1);

export const plan = v1.plan.extend({
  likely: z.strictObject({ confidence: share, shortfall: figure, servedShare: share }).optional(),
});
export type Plan = z.infer<typeof plan>;

export const planRecord = v1.planRecord.extend({ plan });
export type PlanRecord = z.infer<typeof planRecord>;

export const loan = z.strictObject({ from: id, to: id, vehicles: figure });
export type Loan = z.infer<typeof loan>;

export const allocation = v1.allocation.extend({
  loans: z.array(loan).optional(),
  loanCost: figure.optional(),
  held: figures.optional(),
  surplus: figures.optional(),
});
export type Allocation = z.infer<typeof allocation>;

/** Those that came into a day after its plan, and the loans that the plan's own depots may make to them. */
export const joined = z.strictObject({
  depots: z.array(depot),
  consumers: z.array(consumer),
  links: z.array(z.strictObject({ from: id, to: id, cost: demand })).optional(),
});
export type Joined = z.infer<typeof joined>;

export const historyDay = v1.historyDay.extend({
  calls: z.array(z.strictObject({ at: timeOfDay, consumer: id, demand })).optional(),
});
