import { refusal, text } from '#test/support/table-files.js';
import type { TableOptions } from '#documents/table.js';
import { readHistoryTable } from './history-table.js';

const fleet = [{ id: 'P1', name: 'Mill' }, { id: '7' }];
const read = (lines: string[], options: TableOptions = {}) =>
  readHistoryTable(text(...lines), fleet, options);
const refused = async (lines: string[], options: TableOptions = {}) =>
  (await refusal(read(lines, options))).message;

describe('layouts', () => {
  const days = [
    { date: '2026-03-02', requests: { P1: 7, 7: 0 } },
    { date: '2026-03-13', requests: { P1: 46000 } },
  ];

  it.each([
    [
      'long',
      [
        'date,consumer,demand',
        '2026-03-13,P1,46000',
        '2026-03-13,7,',
        '2026-03-02,Mill,7',
        '2026-03-02,7,0',
        '2026-03-02,Total,7',
      ],
    ],
    ['columnPerConsumer', ['date,P1,7', '2026-03-02,7,0', '2026-03-13,46000,', '2026-03-14,,']],
    [
      'columnPerConsumer',
      [
        'Made for,P1',
        ',Week,Mill,7,Total,Weather',
        '46083,10,7,0,7,wet',
        '46094,11,46000,,46000,dry',
        'Total,,46007,0,46007,',
      ],
    ],
    [
      'columnPerDate',
      [
        'Exported,2026-03-14',
        'consumer,name,02/03/2026,13/03/2026,2026 total',
        'P1,Mill,7,46000,46007',
        '7,,0,,0',
        'Total,,7,46000,46007',
      ],
    ],
    ['columnPerConsumer', ['DATE,p1,7', '2026-03-02,7,0', '2026-03-13,46000,']],
    ['columnPerDate', [',2026-03-13,2026-03-02', 'P1,46000,7', '7,,0']],
    ['columnPerDate', ['Customer,46083,46094', 'P1,7,46000', '7,-,']],
  ])('reads %s (%#)', async (layout, lines) => {
    const result = await read(lines);
    expect(result.days).toEqual(days);
    expect(result.reading.layout).toBe(layout);
  });

  it('does not take a mistyped date for an extra column', async () => {
    expect(await refused(['consumer,2026-02-28,2026-02-30,Mar 3', 'P1,1,2,3'])).toMatch(
      /column C .*Not a date.*\n.*column D/,
    );
  });

  it('names the column that a long table lacks', async () => {
    const lines = ['date,consumer,sales', '2026-03-02,P1,7', '2026-03-03,P1,7'];
    expect(await refused(lines)).toContain('columns=demand:HEADER');
    expect((await read(lines, { columns: 'demand:Sales' })).days).toHaveLength(2);
  });
});

describe('dates', () => {
  const table = (dates: string[]) => ['date;P1', ...dates.map((date) => `${date};1`)];
  const datesOf = async (dates: string[], options: TableOptions = {}) =>
    (await read(table(dates), options)).days.map(({ date }) => date);

  it.each([
    '2026-04-03',
    '2026/4/3',
    '20260403',
    '2026-04-02T23:30:00-05:00',
    '2026-04-03 00:00:00',
    '03.04.2026',
    '3.4.26',
    '03.04.2026 7:30',
    '3 Apr 2026',
    '03-Apr-26',
    'Friday, April 3rd, 2026',
    '3. April 2026',
    '3 апреля 2026 г.',
    '46115',
    '46115,5',
  ])('reads %s', async (date) => {
    expect(await datesOf([date])).toEqual(['2026-04-03']);
  });

  it('learns the order from any one date', async () => {
    expect(await datesOf(['03/04/2026', '13/04/2026'])).toEqual(['2026-04-03', '2026-04-13']);
    expect(await datesOf(['3/4/26', '4/13/26'])).toEqual(['2026-03-04', '2026-04-13']);
  });

  it('refuses dates that fit both orders once, with the option that settles them', async () => {
    const dates = ['03/03/2026', '03/04/2026', '05/04/2026'];
    const { issues } = await refusal(datesOf(dates));
    expect(issues).toMatchObject([{ field: 'row 3, column "date"', value: '03/04/2026' }]);
    expect(issues[0].remedy).toMatch(/dateOrder=dmy .*2026-04-03.*dateOrder=mdy .*2026-03-04/);
    expect(await datesOf(dates, { dateOrder: 'mdy' })).toEqual(['2026-03-03', '2026-03-04', '2026-05-04']);
  });

  it('refuses a two-digit year that could come first', async () => {
    expect(await refused(table(['26-03-13']))).toContain('dateOrder=ymd');
    expect(await datesOf(['26-03-13'], { dateOrder: 'ymd' })).toEqual(['2026-03-13']);
  });

  it('refuses a date against the order of the others', async () => {
    expect(await refused(table(['13/04/2026', '14/04/2026', '04/15/2026']))).toMatch(/^row 4.*day first/);
  });

  it.each(['2026-02-29', '31.04.2026', '3 Apr', '12', '1899-12-31', 'soon', ''])(
    'refuses "%s"',
    async (date) => {
      expect(await refused(table(['2026-03-02', date]))).toMatch(/^row 3, column "date"/);
    },
  );
});

describe('a consumer that the fleet lacks', () => {
  it.each([
    [
      ['date,consumer,demand', '2026-03-02,P1,1', '2026-03-02,Mil,2', '2026-03-03,Mil,x'],
      'row 3, column "consumer"',
    ],
    [['date,P1,Mil', '2026-03-02,1,2'], 'row 1, column C'],
    [['consumer,2026-03-02', 'P1,1', 'Mil,2'], 'row 3, column "consumer"'],
  ])('is refused with the nearest id, or skipped openly (%#)', async (lines, field) => {
    const { issues } = await refusal(read(lines));
    expect(issues.filter(({ value }) => value === 'Mil')).toMatchObject([
      { field, remedy: expect.stringMatching(/Did you mean "P1".*unknownConsumers=skip/) },
    ]);
    const { days, reading } = await read(lines, { unknownConsumers: 'skip' });
    expect(days).toEqual([{ date: '2026-03-02', requests: { P1: 1 } }]);
    expect(reading.skippedConsumers).toEqual(['Mil']);
  });
});

it('refuses two figures for a consumer and day, unless told to add them', async () => {
  const lines = ['date,consumer,demand', '2026-03-02,P1,1', '02.03.2026,Mill,2'];
  expect(await refused(lines)).toMatch(/^row 3.*duplicates=sum/);
  expect((await read(lines, { duplicates: 'sum' })).days[0].requests).toEqual({ P1: 3 });
});
