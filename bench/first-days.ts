// How `auto` does in a new fleet's first two weeks, against `proportional`. Each date from FROM on is taken in
// turn as the day on which the fleet began, as long as its fourteenth day is no later than TO.
import { readFile } from 'node:fs/promises';
import { backtestRequestSchema } from '#documents/backtest.js';
import { fleetSchema } from '#documents/written-fleet.js';
import { parseDocument } from '#documents/parse-document.js';
import { tableOptionsSchema } from '#documents/table.js';
import { sumOf } from '#documents/values.js';
import { backtestDay } from '#planning/backtest/backtest-day.js';
import { readHistoryTable } from '#tables/history-table.js';

const DAYS = 14;

const [fleetFile, demandFile, from, to] = process.argv.slice(2);
if (to === undefined) {
  console.error('Usage: node dist/bench/first-days.js FLEET.json DEMAND.csv FROM TO');
  process.exit(2);
}
const options = parseDocument(backtestRequestSchema, { from, to, methods: ['auto', 'proportional'] });
const fleet = parseDocument(fleetSchema, JSON.parse(await readFile(fleetFile, 'utf8')));
const reading = parseDocument(tableOptionsSchema, { duplicates: 'sum' });
const table = await readHistoryTable(await readFile(demandFile), fleet.consumers, reading, fleet);
const days = table.days.filter(({ date }) => date >= from && date <= to);

const sums = { starts: 0, auto: 0, proportional: 0 };
for (let start = 0; start + DAYS <= days.length; start++) {
  if (sumOf(days[start].requests) === 0) continue;
  sums.starts++;
  const history = days.slice(start, start + DAYS);
  for (const { date } of history.slice(1)) {
    const { methods } = await backtestDay({ fleet, history, date, options });
    sums.auto += methods.auto.shortfall;
    sums.proportional += methods.proportional.shortfall;
  }
}

const meanOf = (sum: number): number => Number((sum / sums.starts / (DAYS - 1)).toPrecision(4));
console.log(`Mean shortfall on days 2 to ${DAYS}, over ${sums.starts} start dates`);
console.log(`auto ${meanOf(sums.auto)}, proportional ${meanOf(sums.proportional)}`);
console.log(`ratio ${(sums.auto / sums.proportional).toFixed(3)}`);
