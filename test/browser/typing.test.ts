import { madeUpFleet } from '../rig/fleets';
import { ADMIN_KEY } from '../e2e/support/client';
import { newFleet, plannedDay } from '../e2e/support/fleets';
import { TABLET, useConsole } from './support/use-console';

const holdback = useConsole();
const REQUESTS = /\/requests$/;

test('a colleague’s change to the same figure is shown, and what is typed outlasts a search and a reload', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day/requests`, TABLET);
  await screen.fill({ 'Request of P2': '13' });
  await screen.sees('Would send 5 from A to P2.');

  await holdback.api.post(`${D}/requests`, { requests: { P1: 12, P2: 2 } });
  await screen.fill({ Search: 'p4' });
  await screen.sees('P2 13 · Changed from 0 to 2 meanwhile.');
  expect(await screen.button('Send').isDisabled()).toBe(true);
  await screen.expectUsable();

  await screen.page.reload();
  await screen.press('Keep mine for P2');
  await screen.sees('Would send 3 from A to P2. Still 4 short.');
  await screen.press('Record only');
  await screen.sees('Allocate now. Send 3 vehicles from A to P2.');
  expect((await screen.rows('Request of each consumer'))[1].at(-2)).toBe('10');
  await screen.press('Send them');
  await screen.sees('Under way');
  expect((await holdback.api.get(D)).allocation.sent).toMatchObject({ P1: 2, P2: 3 });
});

test('a call that is overtaken on its way is kept, and one whose answer is lost counts once', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`);
  await screen.field('Who is calling?').waitFor();
  await screen.page.route(
    REQUESTS,
    async (route) => {
      await holdback.api.post(`${D}/requests`, { requests: { P1: 9 } });
      await route.continue();
    },
    { times: 1 },
  );
  await screen.type('p1\n10\n');
  await screen.sees('P1 10 · Changed from 0 to 9 meanwhile.');
  await screen.expectRefusal(409);
  await screen.press('Discard P1');

  await screen.page.route(REQUESTS, async (route) => {
    await route.fetch();
    await route.fulfill({ status: 502 });
  });
  await screen.field('Who is calling?').focus();
  await screen.type('p1\n+3\n');
  await screen.sees('no answer came');
  await screen.expectRefusal(502);
  await screen.page.unroute(REQUESTS);
  await screen.page.reload();
  await screen.press('Send again');
  await screen.sees('P1: 12 in all.');
  expect((await holdback.api.get(D)).requests).toEqual({ P1: 12 });
});

test('typing outlasts a revoked key, another page and the close of the day', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const { key, id: keyId } = await holdback.api.post('/v1/keys', { name: 'early shift', role: 'dispatcher' });
  const screen = await holdback.open(`/fleets/${id}/day/requests`, { key });
  await screen.fill({ 'Request of P4': '5' });
  await screen.choose('Record…', 'Add a repaired or hired vehicle');
  await screen.fill({ Reason: 'Hired from next door.' });
  await holdback.api.ok('DELETE', `/v1/keys/${keyId}`);
  await screen.page.keyboard.press('Enter');
  await screen.signIn(ADMIN_KEY);
  await screen.submit('Add to the reserve');
  await screen.expectRefusal(401);
  expect((await holdback.api.get(D)).additions).toMatchObject([{ reason: 'Hired from next door.' }]);

  await screen.follow('Now');
  await screen.sees('1 added');
  await screen.sees('Would send 1 from B to P4.');
  await holdback.api.post(`${D}/close`, {});
  await screen.sees('The day is closed.');
  await screen.follow('Audit');
  await screen.follow('1 unsent figure');
  await screen.press('Record as a correction');
  await screen.submit('Correct the record', { Reason: 'It came just before the close.' });
  expect(await holdback.api.get(D)).toMatchObject({ status: 'closed', requests: { P4: 5 } });
});

test('pasted cells are read by the server, and a bad cell is marked', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day/requests`);
  await screen.paste('Request of P3', '2,5\r\n4\r\n');
  await screen.submit('Put them in the grid');
  await screen.paste('Request of P1', 'Customer\tQty\nP2\t3\nP9\t1');
  await screen.sees('P9');
  await screen.expectRefusal(422);
  await screen.press('Leave the unknown consumers out');
  await screen.submit('Put them in the grid');

  await screen.fill({ 'Request of P1': 'ten' });
  await screen.sees('Type a total such as 12');
  expect(await screen.button('Send').isDisabled()).toBe(true);
  await screen.page.keyboard.press('Escape');
  await screen.press('Send');
  await screen.sees('9.5 asked for');
  expect((await holdback.api.get(D)).requests).toEqual({ P2: 3, P3: 2.5, P4: 4 });
});

test('figures and dates are in the browser’s locale, and so are those typed', async () => {
  const { id, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`, { locale: 'de-DE' });
  await screen.sees('Montag, 2. März 2026');
  await screen.field('Who is calling?').waitFor();
  await screen.type('p1\n1.503\np2\n2,5\n');
  await screen.sees('of 1.505,5 so far');
  expect((await holdback.api.get(D)).requests).toEqual({ P1: 1503, P2: 2.5 });
});

test('of 5,000 consumers one page is drawn, and a call, the search and a paste reach them all', async () => {
  const { id, D } = await newFleet(holdback.api, {
    ...madeUpFleet(5000, 40, 'whole'),
    sending: 'look-ahead',
  });
  await holdback.api.plan(D, { totalDemand: 50_000 });
  const screen = await holdback.open(`/fleets/${id}/day/requests`);
  expect(await screen.rows('Request of each consumer')).toHaveLength(50);
  await screen.paste('Request of C0', '5\n'.repeat(5000));
  await screen.submit('Put them in the grid');
  await screen.field('Request of C49').focus();
  await screen.type('7\n8');
  await screen.fill({ Search: 'c1999', 'Request of C1999': '9' });
  await screen.page.keyboard.press('Control+Enter');
  await screen.sees('25,009 asked for');

  await screen.follow('Now');
  await screen.field('Who is calling?').waitFor();
  await screen.type('c4999\n+3\nc499\n+1\n');
  await screen.sees('of 25,013 so far');
  expect((await holdback.api.get(D)).requests).toMatchObject({
    C48: 5,
    C49: 7,
    C50: 8,
    C499: 6,
    C1999: 9,
    C4999: 8,
  });
});
