import iconv from 'iconv-lite';
import { type Random, seededRandom } from '#test/support/random.js';
import { workbook } from '#test/support/table-files.js';
import { verdictOf } from '#test/support/table-outcomes.js';

type Grid = string[][];
interface Order {
  date: string;
  id: string;
  figure: number;
}

const consumers = ['P1', 'Müller', '007', '3-1', 'Green Grocer', '12'].map((id) => ({ id }));
const pick = <Item>(random: Random, items: Item[]) => items[random.int(0, items.length - 1)];
const sum = (orders: Order[]) => orders.reduce((total, { figure }) => total + figure, 0);
const by = (orders: Order[], key: 'date' | 'id') =>
  [...new Set(orders.map((order) => order[key]))].map((value) =>
    orders.filter((order) => order[key] === value),
  );

function cleanOrders(random: Random): Order[] {
  const first = random.int(0, 300);
  const dates = Array.from(
    { length: random.int(2, 4) },
    (_, day) => new Date(Date.UTC(2026, 0, first + day + 1)),
  );
  const some = consumers.filter((_, index) => index === 0 || random.chance(0.6));
  const [largest, step] = [pick(random, [4, 40]), pick(random, [1, 1, 0.5])];
  return dates.flatMap((date) =>
    some
      .filter((_, index) => index === 0 || random.chance(0.8))
      .map(({ id }) => ({
        date: date.toISOString().slice(0, 10),
        id,
        figure: step * random.int(1, largest),
      })),
  );
}

/** One way each to write dates, ids and figures. */
function handwriting(random: Random) {
  const local = (locale: string, dateStyle: 'full' | 'medium' | 'short') => (date: string) =>
    new Date(date).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
  const date = pick(random, [
    (iso: string) => iso,
    (iso: string) => new Date(Date.parse(iso) - 2.5 * 3_600_000).toISOString(),
    (iso: string) => iso.slice(2).replaceAll('-', '/'),
    local(pick(random, ['de', 'fr', 'es', 'nl', 'en-US']), 'full'),
    local(pick(random, ['de', 'en-GB', 'en-US']), pick(random, ['medium', 'short'] as const)),
  ]);
  const id = pick(random, [
    (text: string) => text,
    (text: string) => text,
    (text: string) => text.toUpperCase(),
    (text: string) => ({ '007': '7', '3-1': '1-Mar', 12: '12.0' })[text] ?? text,
  ]);
  const [unit, mark] = [pick(random, ['#', '#', '# pcs', '$#', '# €']), pick(random, ['.', ','])];
  return { date, id, figure: (figure: number) => unit.replace('#', String(figure).replace('.', mark)) };
}

function list(random: Random, orders: Order[]): Grid {
  const hand = handwriting(random);
  const [labelled, hasReturns] = [pick(random, ['always', 'always', 'once', 'ditto']), random.chance(0.2)];
  const subtotal = pick(random, [undefined, undefined, 'Subtotal', '# Total']);
  const extras = Object.entries({
    Order: (row: number) => String(40_001 + row),
    'Amount (EUR)': () => `${random.int(10, 900)}.50`,
    ID: (row: number) => String(row + 1),
    'Invoice date': () => '2026-12-01',
    Note: () => pick(random, ['', '', 'back door', '"', '"ring', 'a 5"']),
  }).filter(() => random.chance(0.3));

  let count = 0;
  const rows = by(orders, 'date').flatMap((day) => {
    const date = hand.date(day[0].date);
    const lines = day
      .flatMap((order) =>
        hasReturns && order.figure > 2
          ? [
              { ...order, figure: order.figure + 2 },
              { ...order, figure: -2 },
            ]
          : order,
      )
      .map(({ id, figure }, index) => [
        index === 0 || labelled === 'always' ? date : labelled === 'once' ? '' : '"',
        hand.id(id),
        hand.figure(figure),
        ...extras.map(([, cell]) => cell((count++ / extras.length) | 0)),
      ]);
    return subtotal
      ? [...lines, [subtotal.replace('#', date), '', hand.figure(sum(day)), ...extras.map(() => '')]]
      : lines;
  });
  const header = [
    pick(random, ['date', 'Ship Date', 'Lieferdatum']),
    pick(random, ['consumer', 'Ship-to', 'Customer Code']),
    pick(random, ['demand', 'Sum of Qty', 'Units', 'Order Qty']),
    ...extras.map(([name]) => name),
  ];
  const order = header
    .map((_, column) => ({ column, rank: random.real(0, 1) }))
    .sort((a, b) => a.rank - b.rank);
  return [header, ...rows].map((row) => order.map(({ column }) => row[column]));
}

function pivot(random: Random, orders: Order[]): Grid {
  const hand = handwriting(random);
  const [down, across] = random.chance(0.5) ? (['date', 'id'] as const) : (['id', 'date'] as const);
  const [blank, hasTotals, isHalved] = [
    pick(random, ['', 'n/a', '#N/A']),
    random.chance(0.5),
    random.chance(0.3),
  ];
  const corner = pick(random, ['Row Labels', '', down === 'date' ? 'Date' : 'Customer']);
  const block = (some: Order[]): Grid => {
    const heads = by(some, across).map(([order]) => order[across]);
    const line = (label: string, own: Order[]) => [
      label,
      ...heads.flatMap((head) => {
        const cell = own.filter((order) => order[across] === head);
        const parts = isHalved ? [sum(cell) / 2, sum(cell) / 2] : [sum(cell)];
        return parts.map((part) => (cell.length > 0 ? hand.figure(part) : blank));
      }),
      ...(hasTotals ? [hand.figure(sum(own))] : []),
    ];
    return [
      [
        corner,
        ...heads.flatMap((head) => [hand[across](head), ...(isHalved ? [''] : [])]),
        ...(hasTotals ? ['Grand Total'] : []),
      ],
      ...(isHalved ? [['', ...heads.flatMap(() => ['AM', 'PM'])]] : []),
      ...by(some, down).map((own) => line(hand[down](own[0][down]), own)),
      ...(hasTotals ? [line('Grand Total', some)] : []),
    ];
  };
  const [first, ...later] = by(orders, 'date');
  return random.chance(0.3) ? [...block(first), [], ...block(later.flat().toReversed())] : block(orders);
}

function compact(random: Random, orders: Order[]): Grid {
  const hand = handwriting(random);
  const [outer, inner] = random.chance(0.5) ? (['date', 'id'] as const) : (['id', 'date'] as const);
  const hasSubtotals = random.chance(0.5);
  return [
    ['Row Labels', 'Sum of Qty'],
    ...by(orders, outer).flatMap((group) => [
      [hand[outer](group[0][outer]), hasSubtotals ? hand.figure(sum(group)) : ''],
      ...group.map((order) => [hand[inner](order[inner]), hand.figure(order.figure)]),
    ]),
    ['Grand Total', hand.figure(sum(orders))],
  ];
}

async function saved(random: Random, table: Grid): Promise<Buffer> {
  const grid = random.chance(0.3) ? [['Orders report'], [], ...table] : table;
  if (random.chance(0.1)) return workbook({ Sheet1: grid.map((row) => row.map((cell) => cell || null)) });
  const delimiter = pick(random, [',', ';', '\t']);
  const lines = grid.map((row) =>
    row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter),
  );
  return iconv.encode(lines.join('\r\n'), pick(random, ['utf-8', 'utf-8', 'windows-1252', 'utf-16']));
}

it('gets the figures of a disguised history back, or else asks', async () => {
  const SEEDS = 400;
  const misread = [];
  let right = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = seededRandom(seed);
    const orders = cleanOrders(random);
    const grid = pick(random, [list, list, pivot, pivot, compact])(random, orders);
    const { stored, said } = await verdictOf('history', await saved(random, grid), 'duplicates=sum', {
      consumers,
    });

    const lines = Object.entries(stored ?? {}).flatMap(([date, day]) =>
      Object.entries(day).map((entry) => [date, ...entry].join()),
    );
    if (
      lines.sort().join() ===
      orders
        .map((order) => Object.values(order).join())
        .sort()
        .join()
    )
      right++;
    else if (stored) misread.push({ seed, said, grid });
  }
  expect(misread).toEqual([]);
  // Asking is no way out. What is left is mostly dates such as 03/04/26, which are truly in doubt.
  expect(right / SEEDS).toBeGreaterThan(0.9);
});
