import { ADMIN_KEY } from '../e2e/support/client';
import { DATE } from '../e2e/support/fleets';
import { useConsole } from './support/use-console';

const holdback = useConsole();

const MARKUP = '<b>Mill</b> & Co';
const CONSUMERS = `Our yards\nCode;Hub;Priority;Morning rate;Late rate\n007;North;5;4;2\n${MARKUP};North;2;3;2\nКунцево;South;1;2;1,000\n`;

test('from sign-in through import, plan and requests to the audit', async () => {
  const screen = await holdback.open('/', { key: null });
  await screen.signIn('not-the-key');
  await screen.sees('This key is unknown, or revoked.');
  screen.expectRefusal(401);
  await screen.expectUsable();
  await screen.signIn(ADMIN_KEY);
  await screen.sees('There is no fleet here yet.');
  await screen.expectUsable();

  await screen.press('Import my spreadsheet');
  await screen.fill({ Name: 'My hub', Vehicles: '10.5' });
  await screen.press('Continue');
  await screen.sees('Not a whole number of vehicles.');
  screen.expectRefusal(422);
  expect(await screen.field('Vehicles').getAttribute('aria-invalid')).toBe('true');
  await screen.submit('Continue', { Vehicles: '10' });

  await screen.upload('yards.csv', CONSUMERS);
  await screen.sees('row 5, column "Late rate"');
  screen.expectRefusal(422);
  await screen.expectUsable();
  await screen.press('Decimal mark: comma (1.250,5)');
  await screen.sees('The table holds 3 consumers.');
  expect((await holdback.api.get('/v1/fleets/my-hub')).consumers).toEqual([]);
  await screen.press('Import');
  expect((await screen.rows('Consumers of the fleet')).map((cells) => cells.slice(0, 5))).toEqual([
    ['007', 'North', '5', '4', '2'],
    [MARKUP, 'North', '2', '3', '2'],
    ['Кунцево', 'South', '1', '2', '1'],
  ]);

  await screen.follow('Plan today');
  await screen.fill({ 'Total demand': '30' });
  await screen.press('Make a draft');
  await screen.button('Fix run 1').waitFor();
  await screen.fill({
    'Pin reserve for North': '4',
    'Pin reserve for South': '0',
    'Pin direct for 007': '3',
    'Pin direct for Кунцево': '1',
  });
  await screen.press('Make a draft');
  await screen.press('Fix run 2');
  await screen.sees('Whoever asks, the weighted shortfall will be at most 50,');
  await screen.sees('Best plan so far');
  expect(
    (await screen.rows('Direct vehicles and reserves')).map(([depot, , ...rest]) => [depot, ...rest]),
  ).toEqual([
    ['North', '5', '4'],
    ['South', '1', '0'],
  ]);
  await screen.expectUsable();

  await holdback.setClock('09:00');
  await screen.follow('Requests');
  await screen.field('Request of 007').focus();
  await screen.page.keyboard.type('18\n10\n2\n');
  await screen.sees('Preview: 4 reserve vehicles would leave, for a shortfall of 4.');
  await screen.expectUsable();
  const day = `/v1/fleets/my-hub/days/${DATE}`;
  expect((await holdback.api.get(day)).requests).toBeNull();
  await screen.page.keyboard.press('Control+Enter');
  await screen.sees('30 asked for, of 30 planned');
  expect((await holdback.api.get(day)).allocation.sent).toEqual({ '007': 3, [MARKUP]: 1, Кунцево: 0 });

  await screen.follow('Who is short');
  await screen.sees(`${MARKUP} asked for 10 and is short by 2`);
  await screen.expectUsable();
  await holdback.setClock('10:00');
  await screen.press(`Recall from ${MARKUP}`);
  await screen.submit('Record it', { Reason: 'Its gate is <i>shut</i>.' });

  await screen.follow('Audit');
  await screen.sees('Its gate is <i>shut</i>.');
  expect(await screen.page.getByRole('listitem').locator('strong').allTextContents()).toEqual([
    'Plan fixed',
    'Requests received',
    'Reserve allocated',
    'Vehicles recalled',
  ]);
  const unmet = async () => (await screen.rows('Request of each consumer')).map((cells) => cells.at(-1));
  expect(await unmet()).toEqual(['0', '4', '0']);
  await screen.page
    .getByRole('listitem')
    .filter({ hasText: 'Reserve allocated' })
    .getByRole('button')
    .click();
  await screen.sees(/as it was at 09:0.*Allocated/);
  expect(await unmet()).toEqual(['0', '2', '0']);
  await screen.expectUsable();

  await screen.follow('Search the log');
  await screen.field('What').selectOption('Vehicles recalled');
  await screen.press('Find events');
  expect((await screen.download('Download these events as CSV')).text.trim().split('\n')).toEqual([
    expect.any(String),
    expect.stringContaining('VehicleRecalled'),
  ]);

  await screen.follow('Verify and export');
  await screen.press('Verify the log');
  const { position } = await holdback.api.get('/v1/fleets/my-hub/audit/checkpoint');
  await screen.sees(`The log is sound: ${position} events checked.`);
  await screen.fill({ 'An earlier checkpoint (optional)': `2:${'0'.repeat(64)}` });
  await screen.press('Verify the log');
  await screen.sees('The log fails at event 2.');
  await screen.expectUsable();
  expect((await screen.download('Export the log')).text.trim().split('\n')).toHaveLength(position);
  expect(await screen.page.locator('b, main i:not([class])').count()).toBe(0);
});

test('the example plans from its history, and shows its backtest and its fleet-size curve', async () => {
  const screen = await holdback.open('/');
  await screen.press('Load the example');
  await screen.sees('70 days of history');
  expect(await screen.page.title()).toContain('(made up)');
  await screen.press('Plan and fix');
  await screen.sees('The total is an estimate.');

  await screen.follow('Insight');
  await screen.fill({ From: '2026-02-23' });
  await screen.press('Run the backtest');
  await screen.sees(/History left a mean shortfall .* for the proportional split: [\d.]+% less/);
  await screen.page.getByRole('figure').locator('.recharts-line-curve').nth(2).waitFor({ state: 'attached' });
  await screen.expectUsable();
  expect((await screen.download('Download the backtest as CSV')).text).toContain('2026-02-23');

  await screen.follow('Fleet size');
  await screen.fill({ 'Target expected': '40' });
  await screen.press('Draw the curve');
  await screen.sees(/The smallest fleet found to meet the target has \d+ vehicles/);
  await screen.expectUsable();
});
