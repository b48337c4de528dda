import { optionsIn, spelledOut, withoutOptions, withRole } from './table-options';

const columns = [
  { column: 'A', header: 'Day', name: 'Day', role: 'date' },
  { column: 'B', header: 'Tonnes', name: 'Tonnes', role: 'demand' },
  { column: 'C', header: '', name: '$C' },
];
const sample = { headerRow: 2, columns, options: 'columns=demand:Tonnes&skip=Status:Quote&duplicates=sum' };
const give = (options, at, role, confirms = false) =>
  withRole(options, sample, { column: columns[at], role, confirms });

test('a role moves to the column that is given it', () => {
  expect(give({ columns: 'demand:Tonnes', countRows: 'true' }, 2, 'demand')).toEqual({
    columns: 'demand:$C',
    headerRow: '2',
  });
  expect(give({ columns: 'demand:Tonnes' }, 1, 'consumer')).toEqual({ columns: 'consumer:Tonnes' });
  expect(give({}, 1, '')).toEqual({ columns: 'demand:' });
  expect(give({}, 1, 'consumer', true)).toEqual({ columns: 'date:Day,consumer:Tonnes' });
});

test("a layout's options are spelled out, so that they can be changed", () => {
  expect(spelledOut({ decimal: 'comma' }, { ...sample, layout: 'Ours' })).toEqual({
    ...optionsIn(sample.options),
    decimal: 'comma',
    layout: 'none',
  });
  expect(spelledOut({ decimal: 'comma' }, sample)).toEqual({ decimal: 'comma' });
});

test('a remedy for a program is left out', () => {
  expect(withoutOptions('Too small. Give at least 0.')).toBe('Too small. Give at least 0.');
  expect(
    withoutOptions(
      'It could be. Choose with the option columns=demand:No. Of pallets. The same goes for 2 more.',
    ),
  ).toBe('It could be. The same goes for 2 more.');
});
