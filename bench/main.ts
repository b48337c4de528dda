// npm run bench [names…]. Exits non-zero if a figure misses its target.
import { spawnSync } from 'node:child_process';
import { cancel } from './cancel.js';
import { history } from './history.js';
import { minimaxDivisible } from './minimax-divisible.js';
import { minimaxScale } from './minimax-scale.js';
import { minimaxWhole } from './minimax-whole.js';
import { highsLeak, ranges } from './ranges.js';
import { bookings, trips, vehicles } from './real-days.js';
import { backtestWorkers } from './server/backtest-workers.js';
import { commands } from './server/commands.js';
import { longHistory } from './server/long-history.js';
import { longLog } from './server/long-log.js';
import { lookAheadCalls } from './server/look-ahead-calls.js';
import { readsDuringSolve } from './server/reads-during-solve.js';
import { realCalls } from './server/real-calls.js';
import { stalls } from './server/stalls.js';
import type { Benchmark, Figure } from './support/benchmark.js';
import { tables } from './tables.js';

const BENCHMARKS: Record<string, Benchmark> = {
  'minimax-divisible': minimaxDivisible,
  'minimax-scale': minimaxScale,
  'minimax-whole': minimaxWhole,
  history,
  bookings,
  vehicles,
  trips,
  cancel,
  ranges,
  'highs-leak': highsLeak,
  tables,
  commands,
  'look-ahead-calls': lookAheadCalls,
  'real-calls': realCalls,
  stalls,
  'long-history': longHistory,
  'long-log': longLog,
  'reads-during-solve': readsDuringSolve,
  'backtest-workers': backtestWorkers,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined) {
  console.error(`No benchmark is called ${unknown}. Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exitCode = 2;
} else if (names.length === 1) {
  console.log(names[0]);
  for await (const figure of BENCHMARKS[names[0]]()) report(figure);
} else {
  // A process for each, so that none inherits another's memory or compiled code.
  for (const name of names) {
    const { status } = spawnSync(process.execPath, [process.argv[1], name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}

function report({ label, value, unit, atLeast, atMost }: Figure): void {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target =
    atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : '';
  const verdict = target && `${met ? 'meets' : 'MISSES'} its target of ${target}`;
  const shown = value.toLocaleString('en', { maximumSignificantDigits: 3 });
  console.log(`  ${label.padEnd(50)}${shown.padStart(10)} ${unit.padEnd(4)} ${verdict}`.trimEnd());
  if (!met) process.exitCode = 1;
}
