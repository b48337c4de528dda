import { z } from 'zod';
import { EVENT_DATA, type DayFact, type DispatchFact } from '#documents/event-data.js';
import { figureOf, figuresSchema } from '#documents/values.js';
import type { Day } from './day/day.js';
import { unlessEmpty } from './figures.js';

/** The version that decides new events. */
export const RULES_VERSION = 3;

/** An event with no `rulesVersion` was decided by version 1. */
export interface Versioned {
  rulesVersion?: number;
}

type EventType = DispatchFact['type'];

/** Where a version decided otherwise than today's engine. Recorded logs hold each of these still. */
export interface Differences {
  /** The form of `data`, for each type of event that the version had. */
  forms: Partial<Record<string, z.ZodType>>;
  /** Fields of `data` that it did not record. */
  unrecorded?: string[];
  /** It added up the figures of a consumer's old and new ids, and let the sum pass the limit. */
  hadNoLimit?: boolean;
  /** An override lasted only until the next allocation, which knew nothing of surplus vehicles. */
  forgotOverrides?: boolean;
  /** A command that changed nothing was an event all the same. */
  recordedNothing?: boolean;
  /** It did not tidy its sums, so a figure may be off by this share of the day's largest. */
  roundingError?: number;
  /** What else an event did to its day. */
  foldsAlso?: (fact: DayFact, before: Day) => Partial<Day>;
}

const FIRST_EVENTS: EventType[] = [
  ...([
    'FleetDefined',
    'DepotSaved',
    'DepotRemoved',
    'ConsumerSaved',
    'ConsumerRemoved',
    'HistoryImported',
  ] as const),
  ...(['ForecastSet', 'PlanFixed', 'MorningFailed', 'RequestsReceived', 'ZAllocated', 'DayClosed'] as const),
  ...(['AllocationOverridden', 'VehicleRecalled', 'ReserveBrokeDown'] as const),
];
const SECOND_EVENTS: EventType[] = [
  ...FIRST_EVENTS,
  ...(['ConsumerRenamed', 'FleetArchived', 'FleetUnarchived', 'HistoryExcluded', 'HistoryRestored'] as const),
  ...(['RosterExtended', 'OverrideLifted', 'DirectRecalled', 'DirectBrokeDown', 'VehiclesAdded'] as const),
  ...(['VehiclesLent', 'ReserveRebalanced', 'RequestsCorrected', 'DayReopened'] as const),
];

const { HistoryImported, RequestsReceived, RequestsCorrected } = EVENT_DATA;
const historyDay = HistoryImported.shape.days.element;
const call = historyDay.shape.calls.unwrap().element.extend({ demand: z.number().min(0) });
const WITHOUT_LIMITS = {
  HistoryImported: z.strictObject({
    days: z.array(historyDay.extend({ requests: figuresSchema, calls: z.array(call).optional() })).min(1),
  }),
  RequestsReceived: RequestsReceived.extend({ requests: figuresSchema, add: figuresSchema.optional() }),
  RequestsCorrected: RequestsCorrected.extend({ requests: figuresSchema }),
};

const VERSIONS: Partial<Record<number, Differences>> = {
  1: {
    forms: formsOf(FIRST_EVENTS),
    unrecorded: ['transfers', 'pending'],
    forgotOverrides: true,
    recordedNothing: true,
    roundingError: 1e-12,
    foldsAlso: ({ type, data }, { overrides = {} }) => {
      if (type === 'DayClosed') return { statusBeforeClose: undefined };
      if (type === 'AllocationOverridden') return { overrides: unlessEmpty({ ...overrides, ...data.sent }) };
      if (type !== 'ZAllocated' && type !== 'VehicleRecalled') return {};
      // Those that no allocation has undone stand from then on.
      const now = Object.keys(overrides).map((id) => [id, figureOf(data.allocation?.sent, id)] as const);
      return {
        overrides: unlessEmpty(Object.fromEntries(now.filter(([id, sent]) => sent <= overrides[id]))),
      };
    },
  },
  2: {
    forms: { ...formsOf(SECOND_EVENTS), ...WITHOUT_LIMITS },
    unrecorded: ['transfers', 'pending'],
    hadNoLimit: true,
  },
  [RULES_VERSION]: { forms: EVENT_DATA },
};

/** Undefined for a type that the event's version did not have, or a version that came after this build. */
export function formOf({ type, rulesVersion = 1 }: Versioned & { type: string }): z.ZodType | undefined {
  const forms = VERSIONS[rulesVersion]?.forms ?? {};
  return Object.hasOwn(forms, type) ? forms[type] : undefined;
}

export function differencesOf({ rulesVersion = 1 }: Versioned): Differences {
  const differences = VERSIONS[rulesVersion];
  if (differences) return differences;
  throw new Error(`An event was decided by rules version ${rulesVersion}, which needs a later Holdback.`);
}

function formsOf(types: EventType[]): Differences['forms'] {
  return Object.fromEntries(types.map((type) => [type, EVENT_DATA[type]]));
}
