import { Command } from 'commander';
import { formatCeiling, formatFigure } from '#documents/format-figure.js';
import { problemFileSchema } from '#documents/problem.js';
import { parseDocument } from '#documents/parse-document.js';
import { sizingRequestSchema, type SizingPoint, type SizingResult } from '#documents/sizing.js';
import { figureOf } from '#documents/values.js';
import { sizeFleet } from '#planning/sizing/size-fleet.js';
import { numberFlag, readDocument } from './read-input.js';
import { textTable } from './text-table.js';

/** Any file that `solve` takes will do. */
const sizingFileSchema = problemFileSchema.extend(sizingRequestSchema.shape);

interface Flags {
  from?: number | string;
  to?: number | string;
  points?: number | string;
  worstCase?: number | string;
  expectedShortfall?: number | string;
  servedShare?: number | string;
  over?: string;
  vehicleCost?: number | string;
  json?: boolean;
}

export function sizeCommand(): Command {
  return new Command('size')
    .description('show the shortfall for each fleet size, with no server')
    .argument(
      '<file>',
      'JSON: { "fleet", …options, "history"?, "sizes"?, "target"? }, or - for standard input',
    )
    .option('--from <vehicles>', 'the smallest size on the curve (default: half the fleet)', numberFlag)
    .option('--to <vehicles>', 'the largest size on the curve (default: twice the fleet)', numberFlag)
    .option('--points <count>', 'how many sizes (default: 7)', numberFlag)
    .option('--worst-case <shortfall>', 'find the smallest fleet with at most this worst case', numberFlag)
    .option(
      '--expected-shortfall <shortfall>',
      'find the smallest fleet that expects at most this',
      numberFlag,
    )
    .option(
      '--served-share <share>',
      'find the smallest fleet that serves this share of demand: 0.95 or 95%',
      shareFlag,
    )
    .option('--over <from..to>', "size for these dates of the file's history, and not for one day")
    .option('--vehicle-cost <cost>', 'of owning one vehicle for a day: find the cheapest fleet', numberFlag)
    .option('--json', 'print { "method", "totalDemand", "curve", "smallest"? } instead of a table')
    .action(size);
}

function shareFlag(text: string): number | string {
  const percent = text.endsWith('%') ? numberFlag(text.slice(0, -1)) : undefined;
  return typeof percent === 'number' ? percent / 100 : numberFlag(text);
}

async function size(
  file: string,
  { json, worstCase, expectedShortfall, servedShare, over, vehicleCost, ...curve }: Flags,
): Promise<void> {
  const {
    fleet,
    history,
    date,
    fleetSize,
    vehicles,
    bookings,
    carried,
    unattended: _unattended,
    requests: _requests,
    ...inFile
  } = await readDocument(sizingFileSchema, file);
  const request = parseDocument(sizingRequestSchema, {
    ...inFile,
    ...(over && { over: { ...inFile.over, from: over.split('..')[0], to: over.split('..')[1] } }),
    ...(vehicleCost !== undefined && { vehicleCost }),
    ...(Object.keys(curve).length > 0 && { sizes: undefined, ...curve }),
    ...((worstCase ?? expectedShortfall ?? servedShare) !== undefined && {
      target: { worstCase, expectedShortfall, servedShare },
    }),
  });
  const result = await sizeFleet({ fleet, history, date, fleetSize, vehicles, bookings, carried }, request);
  console.log(json ? JSON.stringify(result) : `${tableOf(result)}\n\n${summaryOf(result)}`);
}

function tableOf({ curve }: SizingResult): string {
  const kinds = Object.keys(curve[0].byKind ?? {});
  const columns: [string, (point: SizingPoint) => number | undefined][] = [
    ['vehicles', ({ fleetSize }) => fleetSize],
    ...kinds.map((kind): (typeof columns)[number] => [kind, ({ byKind }) => figureOf(byKind, kind)]),
    ['worst case', ({ worstCase }) => shownCeiling(worstCase)],
    ['lower bound', ({ lowerBound }) => lowerBound],
    ['expected', ({ expectedShortfall }) => expectedShortfall],
    ['% served', ({ servedShare }) => servedShare && 100 * servedShare],
    ['mean cost', ({ meanCost }) => meanCost],
    ['total cost', ({ totalCost }) => totalCost],
  ];
  const shown = columns.filter(([, read]) => curve.some((point) => read(point) !== undefined));
  return textTable(
    shown.map(([name]) => name),
    curve.map((point) => shown.map(([, read]) => read(point) ?? 0)),
  );
}

/** Rounded up as it is printed, but still a number, so that it lines up with the others. */
function shownCeiling(ceiling: number): number {
  return Number(formatCeiling(ceiling).replaceAll(',', ''));
}

function summaryOf({ method, totalDemand, smallest, cheapest, over, stoppedEarly }: SizingResult): string {
  const scope = over
    ? `over ${over.days} day(s), ${over.from} to ${over.to}. The bounds are the busiest's, with`
    : 'for';
  const lines = [`Method: ${method}, ${scope} a total demand of ${formatFigure(totalDemand)}.`];
  if (cheapest)
    lines.push(
      `Cheapest fleet: ${cheapest.fleetSize}, at ${formatFigure(cheapest.totalCost!)} a day in all.`,
    );
  if (smallest === null)
    lines.push(
      stoppedEarly ? 'No fleet that meets the target was found in time.' : 'No fleet size meets the target.',
    );
  if (smallest) {
    const { fleetSize, worstCase, expectedShortfall, servedShare = 0 } = smallest;
    const expected =
      expectedShortfall === undefined
        ? ''
        : ` and an expected shortfall of ${formatFigure(expectedShortfall)}, serving ${formatFigure(100 * servedShare)}% of demand`;
    lines.push(
      `Smallest fleet that meets the target: ${fleetSize}, with a worst case of ${formatCeiling(worstCase)}${expected}.`,
    );
  }
  if (stoppedEarly)
    lines.push('The time limit cut the search short; raise timeLimitSeconds for a full answer.');
  return lines.join('\n');
}
