import { newDay } from '#rules/day/day.js';
import { decideMorning } from './decide-morning.js';

const day = newDay('hub', '2026-03-02');
const gaveUp = { ...day, morningFailure: { position: 5, reason: 'No total.', attempts: 3 } };
const second = (count: number) => new Date(1000 * count);
const failed = {
  status: 'failed',
  keyId: null,
  startPosition: 4,
  finishedAt: second(0),
  error: 'No total.',
  notFixedReason: null,
};
const dispatchers = { ...failed, keyId: 'a key' };

test.each([
  ['nothing has been tried', day, [], 4, 0, 'Run'],
  ['the day has a plan', { ...day, status: 'planned' }, [], 4, 0, 'Wait'],
  ["a dispatcher's run is under way", day, [{ ...dispatchers, status: 'running' }], 4, 0, 'Wait'],
  ["only a dispatcher's runs have failed", day, [dispatchers, dispatchers, dispatchers], 4, 0, 'Run'],
  ['its run has only just failed', day, [failed], 4, 1, 'Wait'],
  ['its run failed a while ago', day, [failed], 4, 2, 'Run'],
  ['its second run failed that long ago', day, [failed, failed], 4, 2, 'Wait'],
  ['three runs have failed', day, [failed, failed, failed], 4, 0, 'GiveUp'],
  ['it gave up, and nothing has happened since', gaveUp, [failed, failed, failed], 5, 999, 'Wait'],
  ['it gave up, and something has', gaveUp, [failed, failed, failed], 6, 0, 'Run'],
])('given that %s', (_, day, runs, position, now, step) => {
  expect(decideMorning(day, runs, position, second(now)).type).toBe(step);
});
