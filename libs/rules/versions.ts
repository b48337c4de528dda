import type { z } from 'zod';
import * as v1 from './v1/events.js';
import { auditDay as auditFirstDay } from './v1/audit-day.js';
import { emptyDay, evolveDay as evolveFirstDay } from './v1/evolve-day.js';
import * as firstFleet from './v1/fleet-rules.js';
import { auditDay } from './v2/audit-day.js';
import type { Context } from './v2/commands.js';
import { dayOf, documentOf, type Day } from './v2/day.js';
import * as v2 from './v2/events.js';
import { evolveDay } from './v2/evolve-day.js';
import { checkFleetChange, checkHistoryChange, evolveFleet } from './v2/fleet-rules.js';
import type { Fleet } from './v2/schemas.js';

/** The version that decides new events. */
export const RULES_VERSION = 2;

/** An event with no `rulesVersion` was decided by version 1. */
export interface Versioned {
  rulesVersion?: number;
}

/** One version of the rules, working on days and fleets in the latest version's form. */
export interface Rulebook {
  /** The form of `data`, for each type of event that the version has. */
  forms: Record<string, z.ZodType>;
  checkFleetChange(fact: v2.FleetFact, fleet: Fleet): void;
  checkHistoryChange(fact: v2.HistoryFact): void;
  evolveFleet(fleet: Fleet, fact: v2.FleetFact): Fleet;
  auditDay(fact: v2.DayFact, day: Day, context: Context): string | undefined;
  evolveDay(day: Day, event: v2.DayFact & v1.Placed): Day;
}

const RULEBOOKS: Partial<Record<number, Rulebook>> = {
  1: {
    forms: { ...v1.FLEET_EVENTS, ...v1.HISTORY_EVENTS, ...v1.DAY_EVENTS },
    checkFleetChange: (fact: v1.FleetFact, fleet) =>
      firstFleet.checkFleetChange(fact, fleet, firstFleet.evolveFleet(fleet, fact)),
    checkHistoryChange: () => undefined,
    evolveFleet: firstFleet.evolveFleet,
    auditDay: (fact: v1.DayFact, day, { fleet }) => auditFirstDay(fact, documentOf(day), fleet),
    evolveDay: (day, event: v1.DayFact & v1.Placed) => dayOf(evolveFirstDay(documentOf(day), event)),
  },
  2: {
    forms: { ...v2.FLEET_EVENTS, ...v2.HISTORY_EVENTS, ...v2.DAY_EVENTS },
    checkFleetChange,
    checkHistoryChange,
    evolveFleet,
    auditDay,
    evolveDay,
  },
};

/** Undefined for a version that came after this build. */
export function findRulebook({ rulesVersion = 1 }: Versioned): Rulebook | undefined {
  return RULEBOOKS[rulesVersion];
}

export function newDay(fleetId: string, date: string): Day {
  return dayOf(emptyDay(fleetId, date));
}

/** Folds a stored event into its day, by the rules that decided it. */
export function applyToDay(day: Day, event: v2.DayFact & v1.Placed & Versioned): Day {
  return rulebookOf(event).evolveDay(day, event);
}

export function applyToFleet(fleet: Fleet, event: v2.FleetFact & Versioned): Fleet {
  return rulebookOf(event).evolveFleet(fleet, event);
}

function rulebookOf(event: Versioned): Rulebook {
  const rulebook = findRulebook(event);
  if (rulebook) return rulebook;
  throw new Error(
    `An event was decided by rules version ${event.rulesVersion}, which needs a later Holdback.`,
  );
}
