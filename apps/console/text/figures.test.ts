import fc from 'fast-check';
import { figureOf, formatCeiling, formatDemand, formatFigure, formatFloor } from './figures';
import { parseFigure, readCells, readFigure, typedOf } from './typed-figure';

const printed = (text: string) => parseFigure(text);

test('a printed ceiling is never below the figure, nor a floor above it', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-9, max: 1e15, noNaN: true }), (figure) => {
      expect(printed(formatCeiling(figure))).toBeGreaterThanOrEqual(figure * (1 - 2e-12));
      expect(printed(formatFloor(figure))).toBeLessThanOrEqual(figure * (1 + 2e-12));
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect([404.251, 0.1 + 0.2, 0, 150].map(formatCeiling).map(printed)).toEqual([404.26, 0.3, 0, 150]);
});

test('nothing but 0 reads as 0', () => {
  expect(printed(formatFigure(0.00001234))).toBe(0.0000123);
});

test('one of a unit is not a plural', () => {
  const units = ['bikes', 'boxes', 'deliveries', 'kg', 'glass'];
  expect(units.map((unit) => formatDemand(1, unit))).toEqual([
    '1 bike',
    '1 box',
    '1 delivery',
    '1 kg',
    '1 glass',
  ]);
});

test('an id finds nothing that objects inherit', () => {
  expect(figureOf({}, 'constructor')).toBe(0);
});

test.each([
  ['13,75', 13.75, 13.75],
  [' 13.75 ', 13.75, 13.75],
  ['0,125', 0.125, 0.125],
  ['007', 7, 7],
  ['1,503', 1503, 1.503],
  ['1.503', 1.503, 1503],
  ['1,250.5', 1250.5, 1250.5],
  ['1.250,5', 1250.5, 1250.5],
  ['1,250,000', 1_250_000, 1_250_000],
  ['1\u202f503', 1503, 1503],
  ['1’503.5', 1503.5, 1503.5],
  ['1,25,000', 125_000, 125_000],
  ['１２', 12, 12],
  ['١٢', 12, 12],
])('%j is %d where decimals follow a point, and %d where they follow a comma', (typed, point, comma) => {
  expect([parseFigure(typed, '.'), parseFigure(typed, ',')]).toEqual([point, comma]);
});

test('a figure that is put into a field reads back the same, in either locale', () => {
  const figures = fc.tuple(fc.nat(1e9), fc.nat(6)).map(([digits, places]) => digits / 10 ** places);
  fc.assert(
    fc.property(figures, fc.constantFrom('.' as const, ',' as const), (figure, mark) => {
      expect(parseFigure(typedOf(figure, mark), mark)).toBe(figure);
    }),
    {
      seed: 1,
      numRuns: 1000,
      examples: [
        [1.503, ','],
        [1.503, '.'],
      ],
    },
  );
});

test.each(['1,250,5', '1 2', '-1', '1e3', '0x10', '12 vans', '.'])('%j is refused', (typed) => {
  expect(readFigure('size', typed)).toMatchObject({ field: 'size', value: typed });
});

test('a blank cell is a gap, and a bad one is named as the server would name it', () => {
  const cells = new Map(Object.entries({ A: '0', B: ' ', C: 'x' }));
  expect(readCells('requests', cells)).toEqual({
    figures: { A: 0 },
    issues: [expect.objectContaining({ field: 'requests.C' })],
  });
});
