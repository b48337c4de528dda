import { Command } from 'commander';
import {
  backtestRequestSchema,
  type BacktestRequest,
  type BacktestResult,
  type Score,
} from '#documents/backtest.js';
import type { Consumer, Fleet } from '#documents/fleet.js';
import { parseDocument } from '#documents/parse-document.js';
import { tableOptionsSchema } from '#documents/table.js';
import { fleetSchema } from '#documents/written-fleet.js';
import { backtestDates, requireBookings } from '#planning/backtest/backtest-dates.js';
import { backtestDay, type BacktestDayResult } from '#planning/backtest/backtest-day.js';
import { summariseBacktest } from '#planning/backtest/summarise-backtest.js';
import { hasTrips } from '#planning/play/sender.js';
import { readHistoryTable } from '#tables/history-table.js';
import { ProgressBar } from './progress-bar.js';
import { numberFlag, readDocument, readInput } from './read-input.js';
import { addTableFlags, reportReading } from './table-flags.js';
import { textTable, type Cell } from './text-table.js';

interface Flags extends Record<string, unknown> {
  fleet: string;
  demand: string;
  methods?: string;
  json?: boolean;
}

export function backtestCommand(): Command {
  const command = new Command('backtest')
    .description('compare methods over past days, with no server')
    .requiredOption('--fleet <file>', 'the fleet, as JSON')
    .requiredOption('--demand <file>', 'demand by date and consumer, as CSV or xlsx')
    .requiredOption('--from <date>', 'the first day to score, as YYYY-MM-DD')
    .requiredOption('--to <date>', 'the last day to score')
    .option(
      '--methods <names>',
      'any of auto, history, proportional, spreadsheet, fixed-share, minimax and classic (default: history,proportional)',
    )
    .option('--arrivals <how>', 'how the requests come: together or one-by-one (default: together)')
    .option('--sending <rule>', "first-come or look-ahead, in place of the fleet's own")
    .option('--withhold-total', "plan each day without knowing the day's total")
    .option('--bookings', 'let each plan see what was ordered before its day began')
    .option('--fleet-size <vehicles>', "vehicles, if not the fleet's size", numberFlag)
    .option('--ranges <source>', '"history", to learn ranges for each day')
    .option(
      '--hedge <fraction>',
      'for history: how far the worst case may exceed the best possible',
      numberFlag,
    )
    .option('--time-limit-seconds <seconds>', 'for each plan', numberFlag)
    .option('--json', "print every day's figures as JSON instead of a table")
    .optionsGroup('Reading the demand table:');
  addTableFlags(command);
  return command.action(backtest);
}

async function backtest({ fleet: fleetFile, demand, methods, json, ...flags }: Flags): Promise<void> {
  const flagsWhere = (isForTable: boolean): object =>
    Object.fromEntries(
      Object.entries(flags).filter(([name]) => name in tableOptionsSchema.shape === isForTable),
    );
  const names = methods?.split(',').map((name) => name.trim());
  const options = parseDocument(backtestRequestSchema, { ...flagsWhere(false), methods: names });
  const tableOptions = parseDocument(tableOptionsSchema, flagsWhere(true));
  const listed = await readDocument(fleetSchema, fleetFile);
  const {
    days: history,
    newConsumers,
    reading,
  } = await readHistoryTable(await readInput(demand), listed.consumers, tableOptions, listed);
  const fleet = withConsumers(listed, newConsumers);
  reportReading(reading);
  const dates = backtestDates(history, options, fleet.consumers);
  if (options.bookings) requireBookings(history.some(({ date, booked }) => booked && dates.includes(date)));

  const days: BacktestDayResult[] = [];
  const bar = new ProgressBar(process.stderr, dates.length);
  try {
    for (const date of dates) {
      bar.show(days.length, date);
      days.push(await backtestDay({ fleet, history, date, options }));
    }
  } finally {
    bar.clear();
  }

  const result = summariseBacktest(days);
  console.log(json ? JSON.stringify(result) : `${tableOf(result)}\n\n${captionOf(fleet, options, dates)}`);
}

function withConsumers(fleet: Fleet, added: Consumer[]): Fleet {
  const depots = new Set(added.map(({ depot }) => depot));
  for (const { id } of fleet.depots) depots.delete(id);
  return {
    ...fleet,
    depots: [...fleet.depots, ...[...depots].map((id) => ({ id }))],
    consumers: [...fleet.consumers, ...added],
  };
}

function tableOf({ methods, hindsight }: BacktestResult): string {
  const columns: Record<string, (score: Score) => number | undefined> = {
    'mean shortfall': ({ meanShortfall }) => meanShortfall,
    'worst shortfall': ({ worstShortfall }) => worstShortfall,
    '% of demand served': ({ servedShare }) => 100 * servedShare,
    'mean loan cost': ({ days, meanLoanCost }) => (days[0].loanCost === undefined ? undefined : meanLoanCost),
    'mean cost': ({ days, meanCost }) => (days[0].cost === undefined ? undefined : meanCost),
    'mean likely': ({ days }) => meanOf(days.flatMap(({ likelyShortfall }) => likelyShortfall ?? [])),
    '% of days within': ({ likelyHeld }) => likelyHeld && 100 * likelyHeld,
  };
  const scores = Object.entries({ ...methods, hindsight });
  const shown = Object.entries(columns).filter(([, read]) =>
    scores.some(([, score]) => read(score) !== undefined),
  );
  return textTable(
    ['method', ...shown.map(([name]) => name)],
    scores.map(([name, score]): Cell[] => [name, ...shown.map(([, read]) => read(score) ?? '')]),
  );
}

function meanOf(figures: number[]): number | undefined {
  return figures.length > 0 ? figures.reduce((sum, figure) => sum + figure) / figures.length : undefined;
}

function captionOf(fleet: Fleet, options: BacktestRequest, dates: string[]): string {
  const own = [options.bookings && 'bookings', !options.withholdTotal && 'total'].filter(Boolean);
  const known = own.length > 0 ? `and its own ${own.join(' and ')}` : 'alone';
  const rule = (options.sending ?? fleet.sending) === 'look-ahead' ? 'with look-ahead' : 'first come';
  return [
    `${dates.length} day(s), ${dates[0]} to ${dates.at(-1)}, each planned from earlier days ${known}.`,
    options.arrivals === 'one-by-one'
      ? `Requests come one by one${hasTrips(fleet) ? ', by the clock' : ''}, and are served ${rule}.`
      : 'All requests are in before a vehicle leaves. If yours are not, add --arrivals one-by-one.',
  ].join('\n');
}
