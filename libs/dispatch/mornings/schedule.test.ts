import { dueDate, nextMorning } from './schedule.js';

const at = (time: string, timeZone: string, more = {}) => ({ timeZone, morning: { at: time, ...more } });

test.each([
  ['Europe/Berlin', '02:30'],
  ['America/Santiago', '00:00'],
  ['America/Santiago', '23:30'],
  ['America/Nuuk', '23:30'],
  ['Australia/Lord_Howe', '02:15'],
])('in %s every date of a year falls due at %s exactly once, whatever the clocks do', (timeZone, time) => {
  const fleet = at(time, timeZone);
  const dates = [];
  for (let now = new Date('2026-01-01T00:00:00Z'); dates.length < 365;) {
    now = new Date(nextMorning(fleet, now));
    dates.push(dueDate(fleet, now));
    expect(dueDate(fleet, new Date(now.getTime() - 1))).not.toBe(dates.at(-1));
  }
  const first = Date.parse(dates[0]);
  expect(dates).toEqual(dates.map((_, day) => new Date(first + day * 86_400_000).toISOString().slice(0, 10)));
});

test('the next run passes over other weekdays and skipped dates', () => {
  const fleet = at('05:30', 'Asia/Tokyo', { weekdays: ['mon'], skipDates: ['2026-03-09'] });
  expect(nextMorning(fleet, new Date('2026-03-01T20:30:00Z'))).toBe('2026-03-15T20:30:00.000Z');
});

test.each([
  ['05:30', '2026-03-03T05:29:00Z', '2026-03-02'],
  ['05:30', '2026-03-03T05:30:00Z', '2026-03-03'],
  ['07:00', '2026-03-03T01:00:00Z', '2026-03-02'],
  ['07:00', '2026-03-03T06:30:00Z', undefined],
])('where days start at 06:00, a morning at %s is due at %s for %s', (time, now, date) => {
  expect(dueDate({ ...at(time, 'UTC'), dayStartsAt: '06:00' }, new Date(now))).toBe(date);
});

test('an archived fleet has no mornings', () => {
  const [fleet, now] = [{ ...at('05:30', 'UTC'), archived: true }, new Date('2026-03-03T12:00:00Z')];
  expect([dueDate(fleet, now), nextMorning(fleet, now)]).toEqual([undefined, null]);
});
