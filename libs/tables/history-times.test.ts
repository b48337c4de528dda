import { text, workbook } from '#test/support/table-files.js';
import { readHistoryTable } from './history-table.js';
import type { KnownFleet } from './known-fleet.js';

const consumers = [{ id: 'P1' }, { id: 'P2' }];
const SYDNEY = { timeZone: 'Australia/Sydney' };
const daysOf = async (lines: string[], fleet: KnownFleet = SYDNEY) =>
  (await readHistoryTable(text(...lines), consumers, { duplicates: 'sum' }, fleet)).days;
const HEADER = 'date;consumer;demand';

it('keeps the calls by time, and within one time as they are listed', async () => {
  const rows = ['2026-03-02 14:00;P1;1', '2026-03-02 09:00;P2;2', '2026-03-02 09:00;P1;3'];
  expect(await daysOf([HEADER, ...rows])).toEqual([
    {
      date: '2026-03-02',
      requests: { P1: 4, P2: 2 },
      calls: [
        { at: '09:00', consumer: 'P2', demand: 2 },
        { at: '09:00', consumer: 'P1', demand: 3 },
        { at: '14:00', consumer: 'P1', demand: 1 },
      ],
    },
  ]);
});

it.each([
  '2026-03-01T21:30:00Z',
  '2026-03-01 21:30:00.123+00',
  '2026-03-01T16:30:00-05:00',
  '20260301T213000Z',
  '2026-03-01 22:30 CET',
  'Sun, 01 Mar 2026 21:30:00 GMT',
  'Mon Mar 02 2026 08:30:00 GMT+1100 (Australian Eastern Daylight Time)',
  'Sun Mar 1 21:30:00 UTC 2026',
  '2 March 2026 at 8:30 a.m.',
  '2 mars 2026 à 8h30',
  '02.03.2026, 08:30 Uhr',
  '2.3.2026 8.30',
  '2026年3月2日 8時30分',
  '2026-03-02 08:30-10:00',
  '1772400600',
  '1772400600000',
  '46083.354166667',
])("places %s by the fleet's clock", async (moment) => {
  expect(await daysOf([HEADER, `${moment};P1;1`])).toMatchObject([
    { date: '2026-03-02', calls: [{ at: '08:30' }] },
  ]);
});

it('follows the clocks when they change', async () => {
  const [{ calls }] = await daysOf([HEADER, '2026-10-03T15:59Z;P1;1', '2026-10-03T16:00Z;P1;1']);
  expect(calls.map(({ at }) => at)).toEqual(['01:59', '03:00']);
});

it('takes the zone from a header, and the time from a column of its own', async () => {
  const expected = [{ date: '2026-03-02', calls: [{ at: '08:30' }] }];
  expect(await daysOf(['Date (UTC);consumer;demand', '2026-03-01 21:30;P1;1'])).toMatchObject(expected);
  expect(await daysOf(['time;consumer;demand', '2026-03-02 08:30;P1;1'])).toMatchObject(expected);
  expect(await daysOf([`Time;${HEADER}`, '8:30 AM;2026-03-02;P1;1'])).toMatchObject(expected);
});

it("gives a night's calls to the date before, and leaves a bare date alone", async () => {
  const rows = ['2026-03-03 01:00;P1;1', '2026-03-02 23:00;P1;2', '2026-03-03;P2;5'];
  expect(await daysOf([HEADER, ...rows], { dayStartsAt: '06:00' })).toMatchObject([
    { date: '2026-03-02', requests: { P1: 3 }, calls: [{ at: '23:00' }, { at: '01:00' }] },
    { date: '2026-03-03', requests: { P2: 5 } },
  ]);
});

it.each(['2026-03-02 00:00:00', '2026-03-02T00:00:00Z', '2026-03-02T05:00:00Z'])(
  'takes %s for a bare date where every time is midnight',
  async (moment) => {
    const fleet = { timeZone: 'America/New_York', dayStartsAt: '06:00' };
    expect(await daysOf([HEADER, `${moment};P1;1`], fleet)).toEqual([
      { date: '2026-03-02', requests: { P1: 1 } },
    ]);
  },
);

it('keeps no calls that would not add up to the day', async () => {
  const [mixed] = await daysOf([HEADER, '2026-03-02 09:00;P1;1', '2026-03-02;P2;1']);
  expect(mixed.calls).toBeUndefined();
  const rows = ['2026-03-02 09:00;P1;5', '2026-03-02 10:00;P1;2', '2026-03-02 11:00;P1;-3'];
  expect((await daysOf([HEADER, ...rows]))[0].calls).toEqual([{ at: '09:00', consumer: 'P1', demand: 4 }]);
});

it("reads the time that a workbook's cell shows", async () => {
  const cell = { value: new Date('2026-03-02T08:30Z'), format: 'dd/mm/yyyy hh:mm' };
  const file = await workbook({ Orders: [HEADER.split(';'), [cell, 'P1', 1]] });
  expect((await readHistoryTable(file, consumers, {}, SYDNEY)).days[0].calls).toMatchObject([
    { at: '08:30' },
  ]);
});
