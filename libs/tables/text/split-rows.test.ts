import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { splitRows } from './split-rows.js';

it('splits well-formed CSV as csv-parse does', () => {
  const inside = fc.string({ unit: fc.constantFrom('a', ',', '""', '\n', '\r\n', ' ', 'я'), maxLength: 4 });
  const field = fc.oneof(
    fc.constantFrom('', 'b', 'c d'),
    inside.map((text) => `"${text}"`),
  );
  const line = fc.array(field, { minLength: 1, maxLength: 4 }).map((fields) => fields.join(','));
  fc.assert(
    fc.property(fc.array(line), fc.constantFrom('\n', '\r\n', '\r'), (lines, end) => {
      const text = lines.join(end);
      const expected = parse(text, { relax_column_count: true, record_delimiter: end })
        .map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim()) }))
        .filter(({ cells }) => cells.some(Boolean));
      expect(splitRows(text, ',')).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('keeps quotes that are part of a cell', () => {
  expect(splitRows('5" pipe\t"Dawn" farm', '\t')[0].cells).toEqual(['5" pipe', '"Dawn" farm']);
});
