import type { HistoryDay } from '#documents/problem.js';
import type { DemandImport } from '../demand/demand-import.js';
import type { Place } from '../sheet.js';

/** A figure is far outside a consumer's history at this many times its largest. */
const FAR = { long: 4, shortAndSteady: 6, short: 20 };
const [FEWEST_DAYS, ENOUGH_DAYS] = [3, 14];
/** A steady consumer's largest figure is at most this many times its smallest. */
const STEADY = 3;
/** Small counts jump about: from 1 to 6 is nothing. */
const LEAST_STEP = 20;

/** Compares each consumer's largest and smallest figure with its other days, stored or in the file. */
export function warnOfUnusualFigures(
  { table, fleet, directory }: DemandImport,
  days: HistoryDay[],
  placeOf: (date: string, id: string) => Place,
): void {
  const inFile = new Set(days.map(({ date }) => date));
  const stored = (fleet.history ?? []).filter(({ date }) => !inFile.has(date));
  const [own, earlier] = [figuresById(days), figuresById(stored)];
  const usualDemands = new Map(directory.consumers.map(({ id, usualDemand }) => [id, usualDemand]));
  for (const [id, figures] of own) {
    const usual = usualDemands.get(id);
    const past = earlier.get(id) ?? [];
    const ends = [
      figures.reduce((a, b) => (b.figure > a.figure ? b : a)),
      figures.reduce((a, b) => (b.figure < a.figure ? b : a)),
    ];
    for (const end of new Set(ends)) {
      // A whole file in another unit agrees with itself, so the stored days are asked first.
      const others =
        past.length >= ENOUGH_DAYS ? past : [...past, ...figures.filter((other) => other !== end)];
      const known = others.map(({ figure }) => figure);
      if (known.length < FEWEST_DAYS && !usual) continue;
      const spread = spreadOf(known.length < FEWEST_DAYS && usual ? [...known, usual] : known);
      if (!isFarOutside(end.figure, spread)) continue;
      const { row, column } = placeOf(end.date, id);
      const range = spread.least === spread.most ? spread.most : `${spread.least} to ${spread.most}`;
      const message = `${end.figure} is far from what "${id}" asks for on other days, which is ${range}.`;
      table.warn(row, column, message, 'Check the figure and its unit.', 'unusual');
    }
  }
}

interface Spread {
  count: number;
  least: number;
  most: number;
}

function spreadOf(figures: number[]): Spread {
  const [least, most] = [Math.min, Math.max].map((extreme) => figures.reduce((a, b) => extreme(a, b)));
  return { count: figures.length, least, most };
}

function isFarOutside(figure: number, { count, least, most }: Spread): boolean {
  const isSteady = most <= STEADY * least;
  const far = count >= ENOUGH_DAYS ? FAR.long : isSteady ? FAR.shortAndSteady : FAR.short;
  if (figure > most) return figure > far * most && figure - most >= LEAST_STEP;
  return isSteady && figure * far < least && least - figure >= LEAST_STEP;
}

/** Days of no demand say nothing of its size. */
function figuresById(days: HistoryDay[]): Map<string, { date: string; figure: number }[]> {
  const byId = new Map<string, { date: string; figure: number }[]>();
  for (const { date, requests } of days) {
    for (const [id, figure] of Object.entries(requests)) {
      if (figure <= 0) continue;
      if (!byId.has(id)) byId.set(id, []);
      byId.get(id)?.push({ date, figure });
    }
  }
  return byId;
}
