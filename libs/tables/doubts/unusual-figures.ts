import type { HistoryDay } from '#documents/problem.js';
import { entryOf } from '#documents/values.js';
import type { DemandImport } from '../demand/demand-import.js';
import type { Place } from '../sheet.js';

/** A figure is far outside a consumer's history at this many times its largest. */
const FAR = { long: 4, shortAndSteady: 6, short: 20 };
const [FEWEST_DAYS, ENOUGH_DAYS] = [3, 14];
/** A steady consumer's largest figure is at most this many times its smallest. */
const STEADY = 3;
/** Small counts jump about: from 1 to 6 is nothing. */
const LEAST_STEP = 20;

/** How many figures above 0 there are, and the least and most of them. Days of no demand say nothing of its size. */
interface Spread {
  count: number;
  least: number;
  most: number;
}

/** Compares each consumer's largest and smallest figure with its other days, stored or in the file. */
export function warnOfUnusualFigures(
  { name, table, fleet, directory }: DemandImport,
  days: HistoryDay[],
  placeOf: (date: string, id: string) => Place,
): void {
  const inFile = new Set(days.map(({ date }) => date));
  const stored = figuresById((fleet.history ?? []).filter(({ date }) => !inFile.has(date)));
  const usualDemands = new Map(directory.consumers.map(({ id, usualDemand }) => [id, usualDemand]));
  for (const [id, figures] of figuresById(days)) {
    const [past, usual] = [stored.get(id) ?? [], usualDemands.get(id)];
    const { least, most } = spreadOf(figures);
    for (const figure of new Set([most, least])) {
      // A whole file in another unit agrees with itself, so enough stored days are asked alone.
      const others =
        past.length >= ENOUGH_DAYS ? past : past.concat(figures.toSpliced(figures.indexOf(figure), 1));
      if (others.length < FEWEST_DAYS && !usual) continue;
      const spread = spreadOf(others.length < FEWEST_DAYS && usual ? [...others, usual] : others);
      // A date that is only partly booked is far below the usual, and that is no slip.
      if (!isFarOutside(figure, spread) || (name === 'bookings' && figure < spread.least)) continue;

      const day = days.find(({ requests }) => entryOf(requests, id) === figure) as HistoryDay;
      const { row, column } = placeOf(day.date, id);
      const range = spread.least === spread.most ? spread.most : `${spread.least} to ${spread.most}`;
      const message = `${figure} is far from what "${id}" asks for on other days, which is ${range}.`;
      table.warn(row, column, message, 'Check the figure and its unit.', 'unusual');
    }
  }
}

function spreadOf(figures: number[]): Spread {
  const [least, most] = [Math.min, Math.max].map((extreme) => figures.reduce((a, b) => extreme(a, b)));
  return { count: figures.length, least, most };
}

function isFarOutside(figure: number, { count, least, most }: Spread): boolean {
  const isSteady = most <= STEADY * least;
  const far = count >= ENOUGH_DAYS ? FAR.long : isSteady ? FAR.shortAndSteady : FAR.short;
  if (figure > most) return figure > far * most && figure - most >= LEAST_STEP;
  return (
    isSteady && figure * (count >= ENOUGH_DAYS ? far : FAR.short) < least && least - figure >= LEAST_STEP
  );
}

function figuresById(days: HistoryDay[]): Map<string, number[]> {
  const byId = new Map<string, number[]>();
  for (const { requests } of days) {
    for (const id of Object.keys(requests)) {
      if (requests[id] <= 0) continue;
      if (!byId.has(id)) byId.set(id, []);
      byId.get(id)?.push(requests[id]);
    }
  }
  return byId;
}
