import { readConsumerTable } from '#tables/consumer-table.js';
import { readHistoryTable } from '#tables/history-table.js';
import { writeTable } from '#tables/write-table.js';
import { type Figure, percentile } from './support/benchmark.js';

const [SMALL, LARGE] = [20_000, 200_000];
const CONSUMERS = Array.from({ length: 200 }, (_, index) => ({ id: `C${index}` }));
const DAY_MS = 86_400_000;

/** Makes a file with so many figures or consumers, and gives a function that reads it and counts them. */
type Form = (size: number) => Promise<() => Promise<number>> | (() => Promise<number>);

const figureAt = (index: number): number => 1 + ((index * 7) % 23);
const dateAt = (day: number): string =>
  new Date(Date.UTC(2020, 0, 1) + day * DAY_MS).toISOString().slice(0, 10);
const datesFor = (size: number): string[] =>
  Array.from({ length: size / CONSUMERS.length }, (_, day) => dateAt(day));
const csv = (lines: string[]): Buffer => Buffer.from(lines.join('\n'));

const history = (file: Uint8Array) => async (): Promise<number> => {
  const { days } = await readHistoryTable(
    file,
    CONSUMERS,
    { duplicates: 'sum' },
    { timeZone: 'Europe/Berlin' },
  );
  return days.reduce((count, { requests }) => count + Object.keys(requests).length, 0);
};

const FORMS: Record<string, Form> = {
  'orders with times': (size) => {
    const rows = datesFor(size).flatMap((date, day) =>
      CONSUMERS.map(
        ({ id }, index) =>
          `${day}-${index},${date}T${10 + (index % 9)}:${10 + (index % 47)}:00Z,${id},${figureAt(day + index)}`,
      ),
    );
    return history(csv(['Order,Timestamp,Customer,Units', ...rows]));
  },
  'a report with subtotals': (size) => {
    const rows = datesFor(size).flatMap((date, day) => [
      ...CONSUMERS.map(({ id }, index) => `${index === 0 ? date : ''},${id},${figureAt(day + index)} pcs,"`),
      `,,${CONSUMERS.reduce((sum, _, index) => sum + figureAt(day + index), 0)} pcs,`,
    ]);
    return history(csv(['Date,Customer,Qty,Note', ...rows]));
  },
  'a wide workbook': async (size) => {
    const rows = datesFor(size).map((date, day) => [
      date,
      ...CONSUMERS.map((_, index) => figureAt(day + index)),
    ]);
    return history(
      await writeTable({ name: 'Wide', columns: ['date', ...CONSUMERS.map(({ id }) => id)], rows }, 'xlsx'),
    );
  },
  consumers: (size) => {
    const rows = Array.from({ length: size }, (_, index) => `C${index},Shop ${index},D${index % 50},4,1`);
    const file = csv(['id,name,depot,directRate,reserveRate', ...rows]);
    return async () => (await readConsumerTable(file)).consumers.length;
  },
};

export async function* tables(): AsyncGenerator<Figure> {
  for (const [name, form] of Object.entries(FORMS)) {
    const [readSmall, readLarge] = [await form(SMALL), await form(LARGE)];
    const [small, large]: number[][] = [[], []];
    // By turns, and the small one ten times over, so that both meet the same noise and as much garbage.
    for (let round = 0; round < 5; round++) {
      small.push(await millisecondsOf(readSmall, SMALL, LARGE / SMALL));
      large.push(await millisecondsOf(readLarge, LARGE, 1));
    }
    const [short, long] = [percentile(small, 0.5), percentile(large, 0.5)];
    yield { label: `${name}, ${LARGE.toLocaleString('en')}`, value: long, unit: 'ms' };
    yield { label: 'time for ten times the table', value: long / short, unit: '×', atMost: 12 };
  }
}

/** Of the processor, for one reading. */
async function millisecondsOf(read: () => Promise<number>, size: number, times: number): Promise<number> {
  const start = process.cpuUsage();
  for (let time = 0; time < times; time++) {
    const count = await read();
    if (count !== size) throw new Error(`${count} of ${size} were read.`);
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / times;
}
