// A released migration imports this file by its path, and may not be edited.
export type { DayFact } from '#documents/event-data.js';
export type { Placed } from '../day/evolve-day.js';
