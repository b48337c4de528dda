import { search } from './search';

const ITEMS = [
  { id: 'C10', name: 'Bäckerei Hans Müller GmbH', depot: 'North' },
  { id: 'C1', name: 'Müller', depot: 'South' },
  { id: 'C2', name: "St. Mary's Łódź-Süd", depot: 'South' },
  { id: 'Großmarkt', depot: 'North' },
  { id: 'Кунцево', depot: 'North' },
  { id: '#', depot: 'North' },
];

test.each([
  ['muller', ['C1', 'C10']],
  ['MUELLER', ['C1', 'C10']],
  ['muller back', ['C10']],
  ['muller north', ['C10']],
  ['c1', ['C1', 'C10']],
  ['st marys lodz', ['C2']],
  ['grossm', ['Großmarkt']],
  ['markt', ['Großmarkt']],
  ['кунц', ['Кунцево']],
  ['#', ['#']],
  ['muller west', []],
])('%j finds %j', (typed, ids) => {
  expect(search(ITEMS, typed).map(({ id }) => id)).toEqual(ids);
});
