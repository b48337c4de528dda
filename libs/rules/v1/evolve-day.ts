// A released migration imports this file by its path, and may not be edited. It folds days as documents.
import type { Day } from '#documents/day.js';
import { dayOf, documentOf, newDay } from '../day/day.js';
import { evolveDay as evolveState } from '../day/evolve-day.js';
import type { DayFact, Placed } from './events.js';

export function emptyDay(fleet: string, date: string): Day {
  return documentOf(newDay(fleet, date));
}

export function evolveDay(day: Day, event: DayFact & Placed): Day {
  return documentOf(evolveState(dayOf(day), event));
}
