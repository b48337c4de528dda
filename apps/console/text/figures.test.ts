import fc from 'fast-check';
import { figureOf, formatCeiling, formatFigure, formatFloor } from './figures';
import { readCells, readFigure } from './typed-figure';

const printed = (text: string) => Number(text.replaceAll(',', ''));

test('a printed ceiling is never below the figure, nor a floor above it', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-9, max: 1e15, noNaN: true }), (figure) => {
      expect(printed(formatCeiling(figure))).toBeGreaterThanOrEqual(figure * (1 - 2e-12));
      expect(printed(formatFloor(figure))).toBeLessThanOrEqual(figure * (1 + 2e-12));
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect([404.251, 0.1 + 0.2, 0, 150].map(formatCeiling)).toEqual(['404.26', '0.3', '0', '150']);
});

test('nothing but 0 reads as 0', () => {
  expect(formatFigure(0.00001234)).toBe('0.0000123');
});

test('an id finds nothing that objects inherit', () => {
  expect(figureOf({}, 'constructor')).toBe(0);
});

test.each([
  ['13,75', 13.75],
  [' 13.75 ', 13.75],
  ['0,125', 0.125],
  ['007', 7],
])('%j is typed for %d', (typed, figure) => {
  expect(readFigure('size', typed)).toBe(figure);
});

test.each(['1,250', '1,250.5', '-1', '1e3', '0x10', '12 vans', '.'])('%j is refused', (typed) => {
  expect(readFigure('size', typed)).toMatchObject({ field: 'size', value: typed });
});

test('a blank cell is a gap, and a bad one is named as the server would name it', () => {
  const cells = new Map(Object.entries({ A: '0', B: ' ', C: 'x' }));
  expect(readCells('requests', cells)).toEqual({
    figures: { A: 0 },
    issues: [expect.objectContaining({ field: 'requests.C' })],
  });
});
