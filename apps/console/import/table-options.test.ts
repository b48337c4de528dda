import { offersIn } from './table-options';

const optionsIn = (...remedies: string[]) => offersIn(remedies).map(({ option }) => option);

test('each option that a remedy spells out is offered once', () => {
  const remedy = 'Give the option decimal=point for 1250, or decimal=comma for 1.25.';
  expect(optionsIn(remedy, remedy, 'Give a number.')).toEqual([{ decimal: 'point' }, { decimal: 'comma' }]);
});

test("a sheet's name may hold spaces and dots", () => {
  expect(optionsIn('Choose one with the option sheet=Week 1 or sheet=No. 2.')).toEqual([
    { sheet: 'Week 1' },
    { sheet: 'No. 2' },
  ]);
});

test('a header or a code page can be offered', () => {
  expect(
    optionsIn('Give columns=demand:No. of pallets or columns=demand:Units.', 'Give encoding=windows-1250.'),
  ).toEqual([
    { columns: 'demand:No. of pallets' },
    { columns: 'demand:Units' },
    { encoding: 'windows-1250' },
  ]);
});

test('a role with no header is offered as one to ignore', () => {
  expect(offersIn(['If they are for this day, give the option columns=date:'])).toEqual([
    { label: 'Ignore the file’s date', option: { columns: 'date:' } },
  ]);
});
