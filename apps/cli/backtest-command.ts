import { Command } from 'commander';
import { backtestRequestSchema, type BacktestResult, type Score } from '#documents/backtest.js';
import { fleetSchema } from '#documents/fleet.js';
import { parseDocument } from '#documents/parse-document.js';
import { tableOptionsSchema } from '#documents/table.js';
import { backtestDates } from '#planning/backtest/backtest-dates.js';
import { backtestDay, type BacktestDayResult } from '#planning/backtest/backtest-day.js';
import { summariseBacktest } from '#planning/backtest/summarise-backtest.js';
import { readHistoryTable } from '#tables/history-table.js';
import { ProgressBar } from './progress-bar.js';
import { numberFlag, readDocument, readInput } from './read-input.js';
import { textTable, type Cell } from './text-table.js';

const TABLE_OPTIONS = [
  'encoding',
  'delimiter',
  'sheet',
  'decimal',
  'dateOrder',
  'columns',
  'unknownConsumers',
  'duplicates',
] as const;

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
      'any of auto, history, proportional, minimax and classic (default: history,proportional)',
    )
    .option('--withhold-total', "plan each day without knowing the day's total")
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
  for (const name of TABLE_OPTIONS) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    command.option(`--${flag} <value>`, tableOptionsSchema.shape[name].description);
  }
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
  const fleet = await readDocument(fleetSchema, fleetFile);
  const { days: history, reading } = await readHistoryTable(
    await readInput(demand),
    fleet.consumers,
    tableOptions,
    fleet,
  );
  for (const warning of reading.warnings) console.error(`Warning: ${warning}`);
  const dates = backtestDates(history, options);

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
  const known = options.withholdTotal ? 'alone' : 'and its own total';
  const caption = `${dates.length} day(s), ${dates[0]} to ${dates.at(-1)}, each planned from earlier days ${known}.`;
  console.log(json ? JSON.stringify(result) : `${tableOf(result)}\n\n${caption}`);
}

function tableOf({ methods, hindsight }: BacktestResult): string {
  const rowOf = ([name, score]: [string, Score]): Cell[] => [
    name,
    score.meanShortfall,
    score.worstShortfall,
    100 * score.servedShare,
  ];
  const header = ['method', 'mean shortfall', 'worst shortfall', '% of demand served'];
  return textTable(header, Object.entries({ ...methods, hindsight }).map(rowOf));
}
