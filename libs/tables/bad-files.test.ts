import { unzipSync, zipSync } from 'fflate';
import { type Random, seededRandom } from '#test/support/random.js';
import { rawRow, rawWorkbook, refusal, text, workbook } from '#test/support/table-files.js';
import { fleetSchema } from '#documents/written-fleet.js';
import { InputError } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';
import { historyDaySchema } from '#documents/problem.js';
import { type TableOptions, tableReadingSchema } from '#documents/table.js';
import { demandByIdSchema } from '#documents/values.js';
import { readConsumerTable } from './consumer-table.js';
import { readHistoryTable } from './history-table.js';
import { readRequestTable } from './request-table.js';

const fleet = [{ id: 'P1', name: 'Mill' }, { id: '007' }];

describe('a file past a limit', () => {
  const header = rawRow('consumer', 'request') + rawRow('P1', 1);
  const declaring = (file: Buffer, size: number) => {
    file.writeUInt32LE(size, file.lastIndexOf('PK\x01\x02') + 24);
    return file;
  };
  const csv = (rest: string) => text('consumer,request', 'P1,1\n'.repeat(60) + rest);

  it.each([
    ['50,000,000 bytes', () => Buffer.alloc(LIMITS.tableBytes + 1)],
    ['1,100,000 rows', () => csv('P1,1\n'.repeat(LIMITS.tableRows))],
    ['50,000 columns', () => csv(','.repeat(LIMITS.tableColumns))],
    ['10,000,000 cells', () => csv(`${','.repeat(9_999)}\n`.repeat(1_000))],
    ['32,767 characters', () => csv('x'.repeat(40_000))],
    ['100,000,000 bytes when unzipped', () => declaring(rawWorkbook(header), LIMITS.tableUnzippedBytes)],
    ['too many bytes', () => declaring(rawWorkbook(header + '<row/>'.repeat(100_000)), 1_000)],
    ['1,100,000 rows', () => rawWorkbook(`${header}<row r="999999999"/>`)],
    ['50,000 columns', () => rawWorkbook(header + rawRow('<c r="ZZZZ3"><v>1</v></c>'))],
    ['10,000,000 cells', () => rawWorkbook(header + rawRow('<c r="XFD3"><v>1</v></c>').repeat(1_000))],
    ['10,000,000 cells', () => rawWorkbook(header, { after: '<mergeCell ref="A2:A99999999"/>' })],
    ['32,767 characters', () => rawWorkbook(`${header}<row spans="${'1'.repeat(2_000_000)}"/>`)],
    [
      '1,100,000 different texts',
      () => rawWorkbook(header, { strings: '<si/>'.repeat(LIMITS.tableTexts + 1) }),
    ],
    ['200 sheets', () => rawWorkbook(header, { otherSheets: '<sheet name="A" r:id="a"/>'.repeat(200) })],
    ['nested too deeply', () => rawWorkbook(header + '<a>'.repeat(100))],
  ])('is refused for %s (%#)', async (message, file) => {
    expect((await refusal(readRequestTable(file(), fleet))).message).toContain(message);
  });

  it('is not one with a single cell in the far corner', async () => {
    const file = rawWorkbook(`${header}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`);
    expect((await readRequestTable(file, fleet)).requests).toEqual({ P1: 1 });
  });
});

describe('a file changed at random', () => {
  const GRIDS = [
    [
      ['id', 'name', 'depot', 'weight', 'directRate', 'reserveRate'],
      ['P1', 'Мельница', 'A', 1.5, 4, 1],
      ['007', '', 'B', 2, 4, 0],
    ],
    [
      ['date', 'consumer', 'demand'],
      ['13/03/2026', 'P1', 1250],
      ['13/03/2026', '007', 13.75],
    ],
    [
      ['date', 'P1', '007'],
      ['2026-03-02', 1, 2],
      [46094, 3, 4],
    ],
    [
      ['consumer', '2026-03-02', '03.03.2026'],
      ['P1', 1, 2],
      ['007', 3, 4],
    ],
    [
      ['P1', 1],
      ['007', 2],
    ],
  ];
  const PIECES = [
    ...',;\t|\n\r"\'.-/ 09\0<>=\xff\xd0',
    '',
    'Total',
    '1,250',
    '1e400',
    '__proto__',
    '#N/A',
    '99999999999',
    '_xD800_',
    '&#0;',
    '<row>',
    '</c>',
    ' t="s"',
    ' t="e"',
    ' s="9"',
    '<f/>',
  ];
  const OPTIONS: TableOptions[] = [
    {},
    {},
    {},
    { decimal: 'comma', dateOrder: 'ymd' },
    { unknownConsumers: 'skip', duplicates: 'sum' },
    { encoding: 'utf-16be' },
    { encoding: 'gbk', delimiter: 'comma' },
    { sheet: '1' },
    { columns: 'date:' },
    { defaultDepot: 'A', defaultDirectRate: '2', defaultReserveRate: '1' },
  ];
  const pick = <Item>(random: Random, items: Item[]) => items[random.int(0, items.length - 1)];

  function changed(random: Random, bytes: Uint8Array): Buffer {
    let content = Buffer.from(bytes).toString('latin1');
    for (let changes = random.int(1, 3); changes > 0; changes--) {
      const at = random.int(0, content.length);
      content = content.slice(0, at) + pick(random, PIECES) + content.slice(at + random.int(0, 3));
    }
    return Buffer.from(content, 'latin1');
  }

  function changedWorkbook(random: Random, file: Buffer): Uint8Array {
    if (random.chance(0.3))
      return Uint8Array.from(file).with(random.int(4, file.length - 1), random.int(0, 255));
    const parts = unzipSync(file);
    const path = random.chance(0.5) ? 'xl/worksheets/sheet1.xml' : pick(random, Object.keys(parts));
    return zipSync({ ...parts, [path]: changed(random, parts[path]) }, { level: 0 });
  }

  const readers = [
    async (file: Uint8Array, options: TableOptions) => {
      const { consumers, reading } = await readConsumerTable(file, options);
      const depots = [...new Set(consumers.map(({ depot }) => depot))].map((id) => ({ id }));
      fleetSchema.parse({ size: 1, depots, consumers });
      return reading;
    },
    async (file: Uint8Array, options: TableOptions) => {
      const { requests, reading } = await readRequestTable(file, fleet, options);
      demandByIdSchema.parse(requests);
      return reading;
    },
    async (file: Uint8Array, options: TableOptions) => {
      const { days, reading } = await readHistoryTable(file, fleet, options);
      historyDaySchema.array().min(1).parse(days);
      return reading;
    },
  ];

  it.each([
    ['text', 2_000],
    ['workbook', 250],
  ])('gives valid documents or an InputError: %s', async (form, seeds) => {
    const workbooks = await Promise.all(GRIDS.map((Data) => workbook({ Data })));
    const outcomes = { read: 0, refused: 0 };
    for (let seed = 1; seed <= seeds; seed++) {
      const random = seededRandom(seed);
      const delimiter = pick(random, [',', ';', '\t']);
      const file =
        form === 'text'
          ? changed(random, text(...pick(random, GRIDS).map((row) => row.join(delimiter))))
          : changedWorkbook(random, pick(random, workbooks));
      for (const read of readers) {
        try {
          tableReadingSchema.parse(await read(file, pick(random, OPTIONS)));
          outcomes.read++;
        } catch (error) {
          const isClear = error instanceof InputError && error.issues.length > 0;
          if (!isClear) throw new Error(`Seed ${seed}: ${error}`, { cause: error });
          outcomes.refused++;
        }
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(seeds / 10);
  });
});
