import { freeSlug } from './free-slug';

test.each([
  ['Köln Süd (2)', [], 'koln-sud-2'],
  ['Кунцево', [], 'fleet'],
  ['Hub', ['hub', 'hub-2'], 'hub-3'],
])('%s beside %j gets the id %s', (name, taken, slug) => {
  expect(freeSlug(name, taken)).toBe(slug);
});
