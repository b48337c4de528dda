import { roundTicks } from './round-ticks';

test.each([
  [
    [1, 2, 3, 4],
    [1, 2, 3, 4],
  ],
  [
    [1, 49],
    [10, 20, 30, 40],
  ],
  [
    [200, 600],
    [200, 250, 300, 350, 400, 450, 500, 550, 600],
  ],
  [[5], undefined],
  [[], undefined],
])('the ticks for %j are %j', (values, ticks) => expect(roundTicks(values)).toEqual(ticks));
