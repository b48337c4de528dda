import { dateAfter } from '../rig/fleets';
import { ADMIN_KEY } from '../e2e/support/client';
import { DATE } from '../e2e/support/fleets';
import { SOLVER_WORDS } from './support/screen';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();

const MARKUP = '<b>Mill</b> & Co';
const CONSUMERS = `Our yards\nCode;Hub;Weight;Morning rate;Late rate\n007;North;5;4;2\n${MARKUP};North;2;3;2\nКунцево;South;1;2;1,000\n`;

/** Made-up orders, a row for each, on the days up to `last`. */
function orderExport(days: number, last: string) {
  const rows = ['Order no,Delivery date,Customer,Region,Quantity'];
  for (let day = 0; day < days; day++) {
    ['Müller', 'Cold store', 'Quay', 'Brewery', 'Müller'].forEach((customer, at) => {
      const quantity = 4 + ((day * (at + 3) + at * at) % 11);
      rows.push(
        `${70_000 + rows.length},${dateAfter(last, day + 1 - days)},${customer},${at % 2 ? 'South' : 'North'},${quantity}`,
      );
    });
  }
  return rows.join('\n');
}

test('the first five minutes: from an empty console and an order export to a planned day, and what it would have saved', async () => {
  const screen = await holdback.open('/', { key: null });
  await screen.signIn('not-the-key');
  await screen.sees('This key is unknown, or revoked.');
  await screen.expectRefusal(401);
  await screen.expectUsable();
  await screen.signIn(ADMIN_KEY);
  await screen.sees('Welcome to Holdback');
  await screen.expectUsable();

  await screen.upload('orders.csv', orderExport(21, dateAfter(DATE, -1)));
  await screen.field('Role of Region').selectOption('Depot');
  await screen.sees('Orders of 4 consumers at 2 depots on 21 days');
  await screen.fill({ 'How many vehicles have you?': '12', 'How much does one carry in a day?': '4' });
  await screen.sees('Together they carry 48');
  await screen.expectUsable();
  expect(await holdback.api.all('/v1/fleets')).toEqual([]);
  await screen.press('Plan today');

  await screen.sees('This rests on 14 days of your orders');
  await screen.sees(/^Holdback .* a spreadsheet/);
  await screen.sees(/^Planned$/);
  await screen.expectUsable();
  expect(await screen.page.getByText('This history is old').count()).toBe(0);
  expect(await holdback.api.get('/v1/fleets/orders')).toMatchObject({
    size: 12,
    sending: 'look-ahead',
    consumers: expect.arrayContaining([
      { id: 'Müller', depot: 'North', weight: 1, directRate: 4, reserveRate: 3 },
    ]),
  });
  const [{ request }] = await holdback.api.all('/v1/fleets/orders/backtests');
  expect(request).toMatchObject({ arrivals: 'one-by-one', methods: ['auto', 'spreadsheet'] });

  await screen.follow('See each day');
  await screen.page.getByRole('figure').locator('.recharts-line-curve').nth(2).waitFor({ state: 'attached' });
  await screen.expectUsable();
  expect((await screen.download('Download the replay as CSV')).text).toContain('2026-02-23');
  await screen.follow('Fleet size');
  await screen.press('Find the size');
  await screen.sees(/It takes \d+ vehicles to serve 95%/);
  await screen.expectUsable();
});

test('a short, old and doubtful export still gives a plan, with warnings and no claim', async () => {
  const screen = await holdback.open('/new', PHONE);
  await screen.upload('old.csv', `${orderExport(10, '2024-06-30')}\n80000,2024-06-30,Cold-store,South,5`);
  await screen.sees(/Check this:.*very like "Cold store"/);
  await screen.sees('This history is old.');
  await screen.expectUsable();
  await screen.fill({ 'How many vehicles have you?': '10.5', 'How much does one carry in a day?': '4' });
  await screen.press('Plan today');
  await screen.sees('Not a whole number of vehicles.');
  await screen.expectRefusal(422);
  await screen.fill({ 'How many vehicles have you?': '10' });
  await screen.press('Plan today');
  await screen.sees('3 days of orders cannot show which does better.');
  await screen.sees(/^Planned$/);
  await screen.sees('This history is old.');
});

test('an empty fleet takes a table of consumers, and is planned by forecast, drafts, ranges and hand', async () => {
  const D = `/v1/fleets/my-hub/days/${DATE}`;
  const screen = await holdback.open('/new');
  await screen.press('Start empty');
  await screen.submit('Continue', { Name: 'My hub', Vehicles: '10' });
  await screen.upload('yards.csv', CONSUMERS);
  await screen.sees('row 5, column "Late rate"');
  await screen.expectRefusal(422);
  await screen.expectUsable();
  await screen.press('Read it as 1');
  await screen.press('Import');
  expect((await screen.rows('Consumers of the fleet')).map((cells) => cells.slice(0, 5))).toEqual([
    ['007', 'North', '5', '4', '2'],
    [MARKUP, 'North', '2', '3', '2'],
    ['Кунцево', 'South', '1', '2', '1'],
  ]);

  await screen.follow('Plan today');
  await screen.fill({ 'Expected demand': '30' });
  await screen.press('Save as the forecast');
  await screen.sees('The forecast is saved.');
  await holdback.site.withRunsHeld(async () => {
    await screen.press('Plan the day');
    await Promise.all([screen.page.waitForResponse(/cancel/), screen.press('Cancel')]);
  });
  await screen.sees('The planning was cancelled.');
  expect(await holdback.api.get(D)).toMatchObject({ plan: null, forecast: { totalDemand: 30 } });

  await screen.follow('Plan');
  await screen.field('Give ranges').check();
  await screen.fill({ 'Reserve at North': '4', 'Direct vehicles for 007': '3', 'Most asked by 007': '20' });
  await screen.press('Make a draft');
  await screen.press('Fix draft 2');
  await screen.sees('0 to 20');
  expect((await holdback.api.get(D)).plan).toMatchObject({
    direct: { '007': 3 },
    reserve: { North: 4 },
    ranges: { '007': { max: 20 } },
  });
  await screen.expectUsable();
  expect(await screen.page.locator('main').innerText()).not.toMatch(SOLVER_WORDS);

  await screen.fill({ 'Reserve at North': '3', 'Direct vehicles for 007': '4' });
  await screen.press('Fix by hand');
  await screen.submit('Fix this plan', { Reason: 'Road works.' });
  expect((await holdback.api.get(D)).plan).toMatchObject({
    method: 'manual',
    direct: { '007': 4 },
    reserve: { North: 3 },
  });

  await screen.follow('Details');
  await screen.sees('Whoever asks, the weighted shortfall will be at most');
  await screen.sees('Best plan so far');
  await screen.expectUsable();
  expect(await screen.page.locator('b').count()).toBe(0);
});

test('the example plans from its history, with a likely figure', async () => {
  const screen = await holdback.open('/new');
  await screen.press('Load the example');
  await screen.sees('70 days of history');
  await screen.expectUsable();
  await screen.press('Plan the day');
  await screen.sees(/Up to about [\d.]+ pallets short/);
});
