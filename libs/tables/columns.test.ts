import { verdictOf } from '#test/support/table-outcomes.js';

const D = '2026-03-02';
const DAY = { P1: 4, P2: 6 };

describe('among other columns', () => {
  it.each([
    `Order No,Order Date,Customer Code,Qty Ordered,Qty Shipped,Unit Price / 5001,${D},P1,4,3,2.50 / 5002,${D},P2,6,6,2.50`,
    `Order,Date,Customer,Cases / SO-1,${D},P1,4 / SO-2,${D},P2,6`,
    `Order #,Date,Customer,Amount / 481516,${D},P1,4 / 481702,${D},P2,6`,
    `Order,Date,Customer,Units / 1,${D},P1,4 / 2,${D},P2,6`,
    `Order,Date,Customer,Units / 5001,${D},P1,4 / 7313,${D},P2,6`,
    `Request #,Date,Customer,Cases / 17,${D},P1,4 / 40,${D},P2,6`,
    `Date,Customer,Demand,Qty / ${D},P1,,4 / ${D},P2,,6`,
    `Date,Customer,Qty / ${D},="P1",="4" / ${D},"=""P2""",6`,
    `Date,Customer,Value,No. of pallets / ${D},P1,$812.50,4 / ${D},P2,$90.00,6`,
    `Date,Customer,Order,Units / ${D},P1,4,kg / ${D},P2,6,kg`,
    `Date,Customer,Order,Amount / ${D},P1,4,812.50 / ${D},P2,6,90.00`,
    `Request,Date,Customer,Qty / 70001,${D},P1,4 / 70002,${D},P2,6`,
    `Date,Customer,Qty,Weight (kg),Total / ${D},P1,4,80,9 / ${D},P2,6,90,9`,
    `ID,Date,Name,Qty / 1,${D},Mill Lane Bakery,4 / 2,${D},Harbour Foods,6`,
    `ID,Date,Code,Qty / 901,${D},P1,4 / 902,${D},P2,6`,
    `Customer no,Customer name,Date,Qty / 5501,Mill Lane Bakery,${D},4 / 5502,Harbour Foods,${D},6`,
    `Invoice date,Delivery date,Account,Quantity / 2026-03-09,${D},P1,4 / 2026-03-09,${D},P2,6`,
    `Date,Created at,Customer,Qty / ${D},2026-02-01 09:00,P1,4 / ${D},2026-02-01 10:00,P2,6`,
    `Date,Delivery date,Customer,Qty / ${D},${D},P1,4 / ${D},${D},P2,6`,
    `Day,Service date,Outlet,Total qty / Mon,${D},P1,4 / Mon,${D},P2,6`,
    `created_at,customer_id,order_qty / ${D},P1,4 / ${D},P2,6`,
    `Auftrag;Liefertermin;Kd-Nr;Bestellmenge;Preis / 1;02.03.2026;P1;4;9,50 / 2;02.03.2026;P2;6;9,50`,
    `Date de livraison;Code client;Quantité commandée / ${D};P1;4 / ${D};P2;6`,
    `Fecha de entrega;Cliente;Unidades / ${D};P1;4 / ${D};P2;6`,
    `Data dostawy;Odbiorca;Ilość / ${D};P1;4 / ${D};P2;6`,
    `Leverdatum;Klant;Aantal / ${D};P1;4 / ${D};P2;6`,
    `日付,顧客,数量 / ${D},P1,4 / ${D},P2,6`,
    `Wann,Wer,Menge / ${D},P1,4 / ${D},P2,6`,
    `${D},P1,4 / ${D},P2,6`,
    `Date,Customer,Order, / ,,No,Qty / ${D},P1,5001,4 / ${D},P2,5002,6`,
    `Date,Customer,Qty, / ,,Delivered,Ordered / ${D},P1,3,4 / ${D},P2,5,6`,
  ])('the demand is found in %s', async (file) => {
    expect(await verdictOf('history', file)).toEqual({ stored: { [D]: DAY }, said: '' });
  });

  it("the fleet's unit decides", async () => {
    const file = 'Customer,Cases,Pallets / P1,40,4 / P2,60,6';
    expect(await verdictOf('requests', file, '', { demandUnit: 'pallets' })).toEqual({
      stored: DAY,
      said: '',
    });
  });
});

it.each([
  [`Order,Date,Customer / 10001,${D},P1 / 10002,${D},P2`, /order numbers.*countRows=true/],
  [`Request,Date,Customer / 70001,${D},P1 / 70002,${D},P2`, /order numbers.*countRows=true/],
  [`Load #,Date,Customer / 480001,${D},P1`, /order numbers.*countRows=true/],
  [`Date,Customer,Orders,Pallets / ${D},P1,1,4`, /columns=demand:Orders or columns=demand:Pallets/],
  [`Date,Customer,Amount,Loaves / ${D},P1,812,4`, /columns=demand:Amount or columns=demand:Loaves/],
  [`Date,Customer,Volume,Pallets / ${D},P1,1.7,4`, /columns=demand:Volume or columns=demand:Pallets/],
  [`ID,Date,Who,Qty / 1,${D},P1,4 / 2,${D},P2,6`, /columns=consumer:Who/],
  [`Date,Customer,Price / ${D},P1,4`, /No column is headed "demand"/],
  [`Datum,Lieferdatum,Kunde,Menge / 2026-02-27,${D},P1,4`, /columns=date:Lieferdatum/],
  [`ID,Date,Name,Qty / 2,${D},Alpha,4 / 1,${D},Beta,6`, /columns=consumer:ID or columns=consumer:Name/],
])('asks which column is meant in %s', async (file, said) => {
  expect(await verdictOf('history', file)).toEqual({ said: expect.stringMatching(said) });
});

it.each([
  ['Customer,Amount (EUR) / P1,4 / P2,6', /hold money/, 'request:Amount (EUR)'],
  ['Customer,Count of Qty / P1,4 / P2,6', /other than what was asked/, 'request:Count of Qty'],
  ['Customer,Qty (000s) / P1,4 / P2,6', /thousands/, 'request:Qty (000s)'],
  ['Customer,Flour / P1,4 / P2,6', /No column is headed "request"/, 'request:Flour'],
  ['Customer,Qty,Pallets / P1,4,1 / P2,6,1', /column C .*could be the request/, 'request:Qty'],
  ['Customer,Qty,Trucks / P1,4,1 / P2,6,1', /column C .*could be the request/, 'request:Qty'],
  ['Customer,Units,Amount / P1,4,812 / P2,6,1190', /column C .*could be the request/, 'request:Units'],
  [
    'Customer,Sales Qty,Weight (kg) / P1,4,310 / P2,6,88',
    /column C .*could be the request/,
    'request:Sales Qty',
  ],
  ['Customer,Kg,Loaves / P1,4,10 / P2,6,15', /column C .*could be the request/, 'request:Kg'],
  [
    'Customer ID,Customer,Qty / P1,Green Grocer,4 / P2,Harbour Foods,6',
    /could be the consumer/,
    'consumer:Customer ID',
  ],
])('names its doubt about %s, until the column is stated', async (file, said, column) => {
  expect(await verdictOf('requests', file)).toEqual({ stored: DAY, said: expect.stringMatching(said) });
  expect(await verdictOf('requests', file, `columns=${column}`)).toEqual({ stored: DAY, said: '' });
});

it.each([
  ['Customer,Qty,Status / P1,4,open / P2,6,Cancelled', /^row 3.*counted as demand/],
  ['Customer,Qty,UoM / P1,4,kg / P2,6,t', /^row 3.*Earlier rows are in kg/],
])('warns of what another column says in %s', async (file, said) => {
  expect(await verdictOf('requests', file)).toEqual({ stored: DAY, said: expect.stringMatching(said) });
});

it.each([
  ['Rate per km,Truck load', '1.85,24', 4, /^$/],
  ['Rate (€/km),Payload', '2,24', 24, /No column is headed "directRate"/],
  ['Rate,Load per truck', '2,24', 2, /could be the directRate/],
  ['Rate,Capacity', '1.85,24', undefined, /columns=directRate:Rate or columns=directRate:Capacity/],
])('a price is not taken for a rate in silence under %s', async (headers, cells, rate, said) => {
  const file = `id,depot,reserveRate,${headers} / P1,North,1,${cells}`;
  const verdict = await verdictOf('consumers', file);
  expect([verdict.stored?.['P1'].directRate, verdict.said]).toEqual([rate, expect.stringMatching(said)]);
});

describe('a weight', () => {
  const weigh = async (header: string, first: string, second: string, query = '') => {
    const file = `id,depot,directRate,reserveRate,${header} / P1,North,4,1,${first} / P2,North,4,1,${second}`;
    const { stored, said } = await verdictOf('consumers', file, query);
    return [Object.values(stored ?? {}).map(({ weight }) => weight), said];
  };

  it.each([
    ['Weight (kg)', '1200', '80', [1, 1], /holds a mass/],
    ['Gewicht [t]', '12', '8', [1, 1], /holds a mass/],
    ['Weight', '12 kg', '8 kg', [1, 1], /holds a mass/],
    ['Weight', '1200', '80', [1200, 80], /may be kilograms/],
    ['Weight,Importance', '1200,2', '80,3', [2, 3], /could be the weight/],
    ['Weight (lbs),Importance', '12,2', '8,3', [2, 3], /^$/],
    ['Priority (1 = highest)', '1', '2', [1, 2], /If 1 comes first/],
    ['weight', '1200', '80', [1200, 80], /^$/],
  ])('under %s is not taken on trust', async (header, first, second, weights, said) => {
    expect(await weigh(header, first, second)).toEqual([weights, expect.stringMatching(said)]);
  });

  it('is taken from a column that is stated', async () => {
    expect(await weigh('Priority', '1', '3', 'columns=weight:Priority')).toEqual([[1, 3], '']);
  });
});
