import { madeUpFleet } from '../rig/fleets';
import { newFleet, plannedDay } from '../e2e/support/fleets';
import { TABLET, useConsole } from './support/use-console';

const holdback = useConsole();
const REQUESTS = /\/requests$/;

test("another dispatcher's change appears, and what is being typed stays, through a reload too", async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`, TABLET);
  await screen.fill({ 'Request of P2': '13' });
  await screen.sees('5 reserve vehicles would leave, for a shortfall of 0.');

  await holdback.api.post(`${D}/requests`, { requests: { P1: 12 } });
  await screen.sees('12 asked for');
  await screen.sees('3 reserve vehicles would leave, for a shortfall of 8.');
  await screen.expectUsable();

  await screen.page.reload();
  await screen.press('Record only');
  await screen.sees('Requests are waiting. 3 reserve vehicles would leave');
  await screen.press('Allocate now');
  await screen.sees(/^Allocated$/);
  expect((await holdback.api.get(D)).allocation.sent).toMatchObject({ P1: 2, P2: 3 });
});

test('a send that the day has overtaken is refused, and one whose answer is lost happens once', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`);
  await screen.fill({ 'Request of P1': '10' });
  await screen.page.route(
    REQUESTS,
    async (route) => {
      await holdback.api.post(`${D}/requests`, { requests: { P1: 9 } });
      await route.continue();
    },
    { times: 1 },
  );
  await screen.press('Send');
  await screen.sees('Someone else changed this meanwhile');
  screen.expectRefusal(412);
  expect((await holdback.api.get(D)).requests).toEqual({ P1: 9 });

  await screen.page.route(
    REQUESTS,
    async (route) => {
      await route.fetch();
      await route.fulfill({ status: 502 });
    },
    { times: 1 },
  );
  await screen.press('Send');
  await screen.sees('Type or paste');
  screen.expectRefusal(502);
  expect((await holdback.api.eventTypes(D)).filter((type) => type === 'RequestsReceived')).toHaveLength(2);
});

test('pasted cells are read by the server, and a bad cell is marked', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`);
  await screen.paste('Request of P3', '2,5\r\n4\r\n');
  await screen.submit('Put them in the grid');
  await screen.paste('Request of P1', 'Customer\tQty\nP2\t3\nP9\t1');
  await screen.sees('P9');
  screen.expectRefusal(422);
  await screen.press('Unknown consumers: skip them');
  await screen.submit('Put them in the grid');

  await screen.fill({ 'Request of P1': '1,250' });
  await screen.sees('Type 1250 or 1.250.');
  expect(await screen.button('Send').isDisabled()).toBe(true);
  await screen.page.keyboard.press('Escape');
  await screen.press('Send');
  await screen.sees('9.5 asked for');
  expect((await holdback.api.get(D)).requests).toEqual({ P2: 3, P3: 2.5, P4: 4 });
});

test('a run can be cancelled, and fixes no plan', async () => {
  const { id, D } = await newFleet(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`);
  await screen.fill({ 'Total demand': '30' });
  await holdback.site.withRunsHeld(async () => {
    await screen.press('Plan and fix');
    await Promise.all([screen.page.waitForResponse(/cancel/), screen.press('Cancel')]);
  });
  await screen.sees('Cancelled');
  expect((await holdback.api.get(D)).plan).toBeNull();
});

test('an override, a breakdown and the close are recorded, and each depot prints on its own page', async () => {
  const { id, D } = await plannedDay(holdback.api);
  await holdback.api.post(`${D}/requests`, { requests: { P1: 18, P2: 7 } });
  const screen = await holdback.open(`/fleets/${id}/day`);
  await screen.follow('Who is short');
  await screen.press('Breakdown at B');
  await screen.submit('Record it', { Reason: 'Flat tyre.' });
  await screen.sees('the guarantee may no longer hold');
  await screen.field('Show everyone').check();
  await screen.press('Override for P1');
  await screen.submit('Record it', { 'Reserve vehicles today, in all': '4', Reason: 'A late train.' });
  await screen.sees('P1 asked for 18 and is short by 2');
  await screen.press('Close the day');
  await screen.submit('Close it for good');
  await screen.sees(/^Closed$/);
  expect((await holdback.api.eventTypes(D)).slice(-3)).toEqual([
    'ReserveBrokeDown',
    'AllocationOverridden',
    'DayClosed',
  ]);

  await screen.follow('Dispatch sheets');
  expect((await screen.rows('Consumers of A'))[0]).toEqual(['P1', '2', '18', '4', '2', '']);
  await screen.expectUsable();
  expect((await screen.page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
});

test('of 2,000 consumers one page is drawn, and the keyboard, the search and a paste reach them all', async () => {
  const { id, D } = await newFleet(holdback.api, madeUpFleet(2000, 40, 'whole'));
  await holdback.api.plan(D, { totalDemand: 20_000 });
  const screen = await holdback.open(`/fleets/${id}/day`);
  expect(await screen.rows('Request of each consumer')).toHaveLength(50);
  await screen.paste('Request of C0', '5\n'.repeat(2000));
  await screen.submit('Put them in the grid');
  await screen.field('Request of C49').focus();
  await screen.page.keyboard.type('7\n8');
  await screen.fill({ Search: 'c1999', 'Request of C1999': '9' });
  await screen.press('Send');
  await screen.sees('10,009 asked for');
  expect((await holdback.api.get(D)).requests).toMatchObject({ C48: 5, C49: 7, C50: 8, C1999: 9 });
});
