import { verdictOf } from '#test/support/table-outcomes.js';

const [A, B] = ['2026-03-02', '2026-03-03'];
const HISTORY = { [A]: { P1: 4, P2: 6 }, [B]: { P1: 5, P2: 3 } };

// Summing makes it harder: a total that is taken for data is then added in silence.
describe.each(['duplicates=sum', 'duplicates=sum&unknownConsumers=skip'])(
  'with %s, a history is read from',
  (query) => {
    it.each(
      Object.entries({
        'a pivot table': `Sum of Qty,Column Labels / Row Labels,P1,P2,Grand Total / ${A},4,6,10 / ${B},5,3,8 / Grand Total,9,9,18`,
        'a pivot table of dates': `Sum of Qty,Date / Customer,${A},${B},Grand Total / P1,4,5,9 / P2,6,3,9 / (blank),,, / Grand Total,10,8,18`,
        'a compact pivot table': `Row Labels,Sum of Qty / ${A},10 / P1,4 / P2,6 / ${B},8 / P1,5 / P2,3 / Grand Total,18`,
        'a compact one by consumer': `Row Labels,Sum of Qty / P1,9 / ${A},4 / ${B},5 / P2,9 / ${A},6 / ${B},3 / Grand Total,18`,
        'an outline with its subtotals on top': `Date,Customer,Qty / ${A},,10 / ,P1,4 / ,P2,6 / ${B},,8 / ,P1,5 / ,P2,3`,
        'an outline without them': `Date,Customer,Qty / ${A},, / ,P1,4 / ,P2,6 / ${B},, / ,P1,5 / ,P2,3`,
        'consumers given once': `Customer,Date,Qty / P1,${A},4 / ,${B},5 / P1 Total,,9 / P2,${A},6 / ,${B},3 / P2 Total,,9`,
        'subtotals with no label': `Date,Customer,Qty / ${A},P1,4 / ${A},P2,6 / ,,10 / ${B},P1,5 / ${B},P2,3 / ${B},,8 / ,,18`,
        'subtotals under a column of products': `Date,Customer,Item,Qty / ${A},P1,rye,1 / ${A},P1,oats,3 / ${A},P1,Total,4 / ${A},P2,rye,6 / ${A},P2,Total,6 / ${B},P1,rye,5 / ${B},P2,rye,3`,
        'order lines under one label': `Date,Customer,Item,Qty / ${A},P1,rye,1 / ,,oats,3 / ,P2,rye,6 / ${B},P1,rye,5 / ,P2,rye,3`,
        'subtotals in German': `Datum;Kunde;Menge / ${A};P1;4 / ;P2;6 / ${A} Ergebnis;;10 / ${B};P1;5 / ;P2;3 / Zwischensumme;;8 / Gesamtergebnis;;18`,
        'subtotals of depots': `Date,P1,North Total,P2,South Total,Average / ${A},4,4,6,6,5 / ${B},5,5,3,3,4`,
        'ditto marks': `Date,Customer,Qty / ${A},P1,4 / ",P2,6 / ${B},P1,5 / ",P2,3`,
        'ditto marks of other kinds': `Customer;Date;Qty / P1;${A};4 / """";${B};5 / P2;〃;3 / ditto;${A};6`,
        'parts of a day under each date': `Customer,${A},,${B}, / ,AM,PM,AM,PM / P1,1,3,5, / P2,6,,1,2`,
        'quantities beside prices': `,P1,,P2, / Date,Qty,Price,Qty,Price / ${A},4,9.5,6,9.5 / ${B},5,9.5,3,9.5`,
        'quantities before prices': `,Qty,,Value, / Date,P1,P2,P1,P2 / ${A},4,6,40,60 / ${B},5,3,50,30`,
        'a total under each consumer': `Date,P1,,,P2 / ,AM,PM,Total,AM / ${A},1,3,4,6 / ${B},2,3,5,3`,
        'names under ids': `Date,P1,P2 / ,Mill Lane Bakery,Harbour Foods / ${A},4,6 / ${B},5,3`,
        'units in its headers': `Date,P1 (t),Sum of P2 / ${A},4,6 / ${B},5,3`,
        'blocks in another order': `Date,P1,P2 / ${A},4,6 / Date,P2,P1 / ${B},3,5`,
        'blocks of other widths': `Date,P1 / ${A},4 /  / Second page / Date,P2,P1 / ${A},6, / ${B},3,5`,
        'blocks of dates': `Customer,${A} / P1,4 / P2,6 /  / ,${B} / P1,5 / P2,3`,
        'lists in another order': `Date,Customer,Qty / ${A},P1,4 / ${A},P2,6 /  / QTY,CUSTOMER,DATE / 5,P1,${B} / 3,P2,${B}`,
        'a list under each date': `Orders for Monday 2 March 2026 / Customer,Qty / P1,4 / P2,6 / Total,10 /  / Date:,${B} / Customer,Qty / P1,5 / P2,3`,
        'a list under each consumer': `P1 / Date,Qty / ${A},4 / ${B},5 /  / P2 / Date,Qty / ${A},6 / ${B},3`,
        pages: `Date,Customer,Qty / ${A},P1,4 / ${A},P2,6 / Page 1 of 2 / Date,Customer,Qty / ${B},P1,5 / ${B},P2,3 /  / Printed by,Accounts,`,
      }),
    )('%s', async (_, file) => {
      expect(await verdictOf('history', file, query)).toEqual({ stored: HISTORY, said: '' });
    });
  },
);

it.each([
  'Row Labels,Sum of Qty / North,4 / P1,4 / South,6 / P2,6 / Grand Total,10',
  'Depot,Customer,Qty / North,P1,4 / North Total,,4 / South,P2,6 / South Total,,6',
  'Customer,Qty / North / P1,4 / Total North,4 / South / P2,6 / Subtotal (South),6',
  'Customer,Qty,Note / P1,4,"ring, then\nwait" / P2,6,"Unit 5\n12 High St, Town, NSW"',
  'Note,Customer,Qty / back door,P1,4 / ",P2,6',
  'Customer,Qty,Note,Driver / P1,4,a,b / P2,6,","',
])('requests are read from %j', async (file) => {
  expect(await verdictOf('requests', file)).toEqual({ stored: { P1: 4, P2: 6 }, said: '' });
});

it.each([
  'Customer,Qty,Note / P1,4,"ring / P2,6,needs a 5" / P3,1,',
  'Customer,Qty,Note / P1,4,"ring / P2,6, / P3,1,',
  'Customer,Qty,Note,Driver / P1,4,"ring / P2,6,5" / P3,1',
  'Customer,Note,Qty / P1,"ring,4 / P2,,6 / P3,"side door",1',
  'Customer\tQty\tNote / P1\t4\t"ring / P2\t6 / P3\t1\tbell"',
])('a stray quote swallows no row of %j', async (file) => {
  const said = expect.stringMatching(/^row 2, column "Note".*quote/);
  expect(await verdictOf('requests', file)).toEqual({ stored: { P1: 4, P2: 6, P3: 1 }, said });
});

it.each([
  [`Date,Customer,Qty / ${A},P1,4 / ${A},P2,6 / ,P3,1`, /^row 4, column "Date".*Empty/],
  [`${A} / Customer,Qty / P1,4 / Tuesday / P2,6`, /^row 4.*"Tuesday".*Not a date/],
  [`Date,P1,P2 / ${A},4,6 /  / ,Nobody,Else / ${B},1,2`, /^row 4, column B.*no such consumer/],
  [`Date,P1,,P2, / ,AM,PM,AM,PM / ${A},4,6,1,2`, /duplicates=sum/],
  [`Date,P1,P2 / ${A},4,6 / ,Nobody,Else / ${B},1,2`, /^row 3, column B.*no such consumer/],
  [`Customer,${A},Di 3.3. / P1,4,6`, /column C.*Not a date/],
  [`Printed ${A} / Customer,Qty / P1,4`, /No column is headed "date"/],
])('a history is refused, and not guessed at, in %s', async (file, said) => {
  expect(await verdictOf('history', file)).toEqual({ said: expect.stringMatching(said) });
});

it.each([
  [`Date,Customer,Qty / ${A},P1,4 / ${A},P2,6 / Total,,25`, /^row 4.*not the sum/],
  [`Date,P1, / ${A},4,6`, /column C.*no header/],
  [`Date,P1, / ,Plan,Actual / ${A},4,6`, /"Plan" and "Actual" are added up/],
])('a doubt is named in %s', async (file, said) => {
  expect(await verdictOf('history', file, 'duplicates=sum')).toEqual({
    stored: expect.anything(),
    said: expect.stringMatching(said),
  });
});
