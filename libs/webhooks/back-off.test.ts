import { secondsUntilRetry } from './back-off';

test.each([
  [1, 1],
  [2, 2],
  [7, 64],
  [11, 600],
  [100_000, 600],
])('after %i failures it waits nearly %i seconds', (failures, seconds) => {
  expect(secondsUntilRetry(failures)).toBeLessThanOrEqual(seconds);
  expect(secondsUntilRetry(failures)).toBeGreaterThanOrEqual(0.8 * seconds);
});

test('a receiver may ask for a longer wait, up to an hour', () => {
  expect([secondsUntilRetry(1, 30), secondsUntilRetry(1, Infinity)]).toEqual([30, 3_600]);
});
