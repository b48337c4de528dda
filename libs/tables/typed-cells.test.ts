import { outcomeOf, verdictOf } from '#test/support/table-outcomes.js';

const refused = (said: RegExp) => ({ said: expect.stringMatching(said) });
const warned = (stored: object, said: RegExp) => ({ stored, ...refused(said) });

describe('a figure', () => {
  const read = (first: string, second: string, query = '', changes = {}) =>
    verdictOf('requests', `consumer;request / P1;${first} / P2;${second}`, query, changes);

  it.each([
    ['1 pallet', '2,5 Pallets'],
    ['1t', '2.5 tonnes'],
    ['1 m³', '2,5 m3'],
    ['1 Stk.', '2,5'],
    ['$1', '$ 2.50'],
    ['1,- ', '2,50 €'],
    ['EUR 1', '€2.5'],
    ["'1", '="2.5"'],
    ['١', '٢.٥'],
  ])('is read from %s and %s', async (first, second) => {
    expect(await read(first, second)).toEqual({ stored: { P1: 1, P2: 2.5 }, said: '' });
  });

  it.each(['1.2k', '2 dozen', '10-12', '3 x 4', '>5', '3 Mar', '12A', 'P2', 'lots'])(
    'is not read from %s',
    async (cell) => {
      expect(await read('1', cell)).toEqual(refused(/^row 3.*Not a number/));
    },
  );

  it('is never converted', async () => {
    expect(await read('500 kg', '2 t')).toEqual(refused(/^row 3.*Earlier figures are in kg/));
    expect(await read('1 kg', '2 kg', '', { demandUnit: 'tonnes' })).toEqual(
      warned({ P1: 1, P2: 2 }, /not converted to tonnes/),
    );
    expect(await read('1', '2 maybe')).toEqual(warned({ P1: 1, P2: 2 }, /without "maybe"/));
  });

  it.each(['', 'n/a', 'N.A.', 'NULL', 'none', 'k.A.', '--'])(
    'is not given by "%s", and the reading says so',
    async (cell) => {
      const { stored, reading } = await outcomeOf('history', `date;P1;P2 / 2026-03-02;4;${cell}`);
      expect(stored).toEqual({ '2026-03-02': { P1: 4 } });
      expect(reading).toMatchObject({
        assumptions: [expect.stringContaining('count it as 0')],
        warnings: [],
      });
    },
  );

  it('that is still to come is pointed out', async () => {
    expect(await read('1', 'tbc')).toEqual(warned({ P1: 1 }, /^row 3.*No request is recorded/));
  });

  it.each(['-2', '(2)', '2-', '−2', '-2 pcs'])('such as %s is a return', async (cell) => {
    const file = `consumer;request / P1;${cell} / P1;10`;
    expect(await verdictOf('requests', file, 'duplicates=sum')).toEqual({ stored: { P1: 8 }, said: '' });
    expect(await verdictOf('requests', file)).toEqual(refused(/duplicates=sum/));
  });

  it('is 0 where returns exceed orders', async () => {
    expect(await read('-2', '3', 'duplicates=sum')).toEqual(
      warned({ P1: 0, P2: 3 }, /^row 2.*Returns exceed/),
    );
  });

  describe("far outside its consumer's history", () => {
    const history = [1100, 1200, 900, 1500].map((P1, day) => ({
      date: `2026-12-0${day + 1}`,
      requests: { P1, P2: 1 },
    }));

    it.each([
      ['12000', /^row 2.*12000 is far from.*900 to 1500/],
      ['12', /^row 2.*12 is far from/],
      ['3000', /^$/],
      ['0', /^$/],
    ])('is named, if %s is that', async (cell, said) => {
      expect(await read(cell, '9', '', { history })).toEqual(warned({ P1: Number(cell), P2: 9 }, said));
    });

    it('is named by its usual demand, or by the rest of the file', async () => {
      const consumers = [{ id: 'P1', usualDemand: 10 }, { id: 'P2' }];
      expect((await read('1010', '9', '', { consumers })).said).toMatch(/1010 is far from/);
      const rows = [10, 12, 1010, 9].map((figure, day) => `2026-03-0${day + 1},${figure}`);
      expect((await verdictOf('history', `date,P1 / ${rows.join(' / ')}`)).said).toMatch(
        /^row 4.*1010 is far from/,
      );
    });
  });
});

describe('a date', () => {
  const datesOf = async (...cells: string[]) => {
    const { stored, said } = await verdictOf(
      'history',
      ['date;P1', ...cells.map((cell) => `${cell};1`)].join(' / '),
    );
    return [Object.keys(stored ?? {}), said];
  };

  it.each(
    'en-US en-GB de fr es it pt nl ru uk pl cs sk hu ro el tr sv da nb fi lt id he ja zh ko'.split(' '),
  )('is read in every month, as %s writes it', async (locale) => {
    const dates = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2026, month, month + 3)));
    for (const style of [
      { dateStyle: 'full' },
      { dateStyle: 'long' },
      { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
    ]) {
      const cells = dates.map((date) => date.toLocaleDateString(locale, { ...style, timeZone: 'UTC' }));
      expect(await datesOf(...cells)).toEqual([dates.map((date) => date.toISOString().slice(0, 10)), '']);
    }
  });

  it.each([
    [
      ['2026-03-02', '3 Mar 2026', '04.03.2026', '46086'],
      ['2026-03-02', '2026-03-03', '2026-03-04', '2026-03-05'],
    ],
    [
      ['1er fevrier 2026', '2. Mrz 26', '03MAR2026', 'Mar 4, 26'],
      ['2026-02-01', '2026-03-02', '2026-03-03', '2026-03-04'],
    ],
    [['Mon 02/03/2026'], ['2026-03-02']],
    [
      ['26.03.02', '26.03.03'],
      ['2026-03-02', '2026-03-03'],
    ],
    [
      ['13/04/26', '14/04/26'],
      ['2026-04-13', '2026-04-14'],
    ],
    [
      ['13-04-26', '14-04-26'],
      ['2026-04-13', '2026-04-14'],
    ],
    [['13/04/26'], ['2026-04-13']],
  ])('is read from %j', async (cells, dates) => {
    expect(await datesOf(...cells)).toEqual([dates, '']);
  });

  it.each([
    [['26/03/13'], /dateOrder=ymd/],
    [['31/02/26'], /Not a date/],
    [['March 2026'], /Not a date/],
    [['13.03.2026', '04/15/2026', '16.03.2026'], /^row 3/],
  ])('is not guessed in %j', async (cells, said) => {
    expect(await datesOf(...cells)).toEqual([[], expect.stringMatching(said)]);
  });

  it('is named if it lies far from the others', async () => {
    expect((await datesOf('2026-03-02', '2016-03-03', '2026-03-04'))[1]).toMatch(
      /^row 3.*2016-03-03, is far from/,
    );
  });
});

describe("a day's requests", () => {
  it.each(['2026-12-22', '22/12/2026', '22 Dec', '2026-12-21T21:30:00Z', '2026-12-22T00:00:00Z', 'today'])(
    'may be dated %s',
    async (date) => {
      expect(await verdictOf('requests', `date,consumer,qty / ${date},P1,4`)).toEqual({
        stored: { P1: 4 },
        said: '',
      });
    },
  );

  it.each(['2026-12-21', '21 Dec', '2026-12-22T21:30:00Z'])('dated %s are refused', async (date) => {
    const file = `date,consumer,qty / ${date},P1,4`;
    expect(await verdictOf('requests', file)).toEqual(refused(/not 2026-12-22.*columns=date:/));
    expect(await verdictOf('requests', file, 'columns=date:')).toEqual({ stored: { P1: 4 }, said: '' });
  });

  it.each([
    ['Order date,consumer,qty / 2026-12-21,P1,4', /not 2026-12-22/],
    ['Orders for 21 December 2026 / consumer,qty / P1,4', /^row 1.*other than 2026-12-22/],
    ['Order date,Delivery date,consumer,qty / 2026-12-01,2026-12-22,P1,4', /^$/],
    ['Printed 21 December 2026 / consumer,qty / P1,4', /^$/],
  ])('are read from %s', async (file, said) => {
    expect(await verdictOf('requests', file)).toEqual(warned({ P1: 4 }, said));
  });
});

describe('an id', () => {
  it.each([
    ['7', '007'],
    ['42.0', '0042'],
    ['01', '1'],
    ['1-Mar', '3-1'],
    ['03-Jan', '3-1'],
    ['3/1/2026', '3-1'],
    ['2026-03-01', '3-1'],
  ])('that has become %s is found, with a warning', async (cell, id) => {
    expect(await verdictOf('requests', `consumer;request / ${cell};4`)).toEqual(
      warned({ [id]: 4 }, /^row 2.*taken for/),
    );
  });

  it.each(['p1', 'mill lane  bakery', 'P1 - Mill Lane Bakery', 'Mill Lane Bakery (P1)'])(
    'is found in %s',
    async (cell) => {
      expect(await verdictOf('requests', `consumer;request / ${cell};4`)).toEqual({
        stored: { P1: 4 },
        said: '',
      });
    },
  );

  it.each([
    ['7', ['07', '007']],
    ['ab', ['AB', 'Ab']],
    ['1-3', ['3-1']],
    ['1.23457E+11', ['123456789012']],
  ])('such as %s is not guessed among %j', async (cell, ids) => {
    const consumers = ids.map((id) => ({ id }));
    expect(await verdictOf('requests', `consumer;request / ${cell};4`, '', { consumers })).toEqual(
      refused(/^row 2/),
    );
  });

  describe('that a consumer once had', () => {
    const consumers = [{ id: 'N1', formerIds: ['A', 'B', 'N2'] }, { id: 'N2' }];
    const read = (rows: string) => verdictOf('requests', `consumer,request / ${rows}`, '', { consumers });

    it('still finds it, unless another has it now', async () => {
      expect(await read('A,1 / N2,2')).toEqual({ stored: { N1: 1, N2: 2 }, said: '' });
    });

    it('is added to its other codes, but not to itself', async () => {
      expect(await read('A,1 / B,2 / N1,4')).toEqual({ stored: { N1: 7 }, said: '' });
      expect(await read('A,1 / B,2 / a,4')).toEqual(refused(/^row 4.*duplicates=sum/));
    });
  });
});
