import { DATE, newFleet, plannedDay, SMALL_FLEET } from '../e2e/support/fleets';
import { eventually } from '../e2e/support/processes';
import type { Screen } from './support/screen';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();
const REQUESTS = /\/requests$/;

/** The server does what `press` asks, and the browser never hears of it. */
async function losingAnswers(screen: Screen, url: RegExp, press: () => Promise<unknown>) {
  await screen.page.route(url, async (route) => {
    await route.fetch();
    await route.fulfill({ status: 500 });
  });
  await press();
  await screen.expectRefusal(500);
  await screen.page.unroute(url);
}

/** Keeps the next requests to `url` from the server, until the function that this gives is called. */
async function holdBack(screen: Screen, url: RegExp, times = 1) {
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await screen.page.route(url, (route) => released.then(() => route.continue()), { times });
  return release;
}

describe('nothing doubled', () => {
  test('an incident whose answer is lost counts once: pressed again, after a reload, or changed', async () => {
    const { id, D } = await plannedDay(holdback.api);
    const screen = await holdback.open(`/fleets/${id}/day`, PHONE);
    const recorded = async () => (await holdback.api.get(D)).breakdowns.length;
    async function loseOne() {
      await screen.choose('Record…', 'A waiting vehicle broke down');
      await screen.fill({ Reason: 'Flat tyre.' });
      await losingAnswers(screen, /\/breakdowns$/, () => screen.press('Record the breakdown'));
      await screen.sees('It may have been recorded.');
    }

    await loseOne();
    await screen.submit('Record the breakdown');
    expect(await recorded()).toBe(1);

    await loseOne();
    await screen.page.reload();
    await screen.sees('An earlier press here got no answer.');
    await screen.expectUsable();
    await screen.submit('Record the breakdown');
    expect(await recorded()).toBe(2);

    await loseOne();
    await screen.fill({ Reason: 'Two flat tyres.' });
    await screen.press('Record the breakdown');
    await screen.sees('Your earlier press was recorded after all');
    await screen.expectRefusal(422);
    expect(await recorded()).toBe(3);
  });

  test('a correction of +3 whose answer is lost counts once', async () => {
    const { id, D } = await plannedDay(holdback.api);
    await holdback.api.post(`${D}/requests`, { requests: { P1: 9 } });
    const screen = await holdback.open(`/fleets/${id}/day/requests`);
    await screen.fill({ 'Request of P1': '+3' });
    await screen.sees('Would send');
    await holdback.api.post(`${D}/close`, {});
    await screen.press('Record as a correction');
    await losingAnswers(screen, /\/corrections$/, () =>
      screen.submit('Correct the record', { Reason: 'Late.' }),
    );
    await screen.sees('12 asked for');
    await screen.press('Send again');
    await screen.page.getByRole('region', { name: 'Unsent figures' }).waitFor({ state: 'detached' });
    expect((await holdback.api.get(D)).requests).toEqual({ P1: 12 });
  });

  test('a button of several steps carries on where its answer was lost', async () => {
    const screen = await holdback.open('/new');
    await losingAnswers(screen, /\/fleets\/example$/, () => screen.press('Load the example'));
    await screen.press('Send again');
    await screen.sees('This day has no plan yet');
    const ids = (await holdback.api.all('/v1/fleets')).map(({ id }) => id);
    expect(ids.filter((id) => id.startsWith('example'))).toEqual(['example']);
  });

  test('a double click is one press, before the answer or after it', async () => {
    const { id, D } = await newFleet(holdback.api);
    const screen = await holdback.open(`/fleets/${id}/day/plan`);
    await screen.fill({ 'Expected demand': '30' });
    const draft = screen.button('Make a draft');
    await draft.evaluate((button: HTMLElement) => [button.click(), button.click()]);
    await screen.button('Fix draft 1').waitFor();
    await draft.dispatchEvent('click', { detail: 2 });
    await screen.press('Fix draft 1');
    await screen.sees('Fixed by');
    expect(await holdback.api.all(`${D}/runs`)).toHaveLength(1);
  });
});

describe('nothing overwritten', () => {
  test('a table leaves alone a colleague’s call that it does not name, and asks about one that it does', async () => {
    const { id, D } = await plannedDay(holdback.api);
    await holdback.api.post(`${D}/requests`, { requests: { P1: 1, P2: 1 } });
    const screen = await holdback.open(`/fleets/${id}/day/requests`);
    await screen.paste('Request of P1', 'Customer\tQty\nP2\t3\nP3\t1');
    await screen.sees('add up to 5');
    await holdback.api.post(`${D}/requests`, { requests: { P1: 9, P2: 7 } });
    await screen.sees('16 asked for');
    await screen.submit('Put them in the grid');
    await screen.sees('P2 3 · Changed from 1 to 7 meanwhile.');
    await screen.press('Discard P2');
    await screen.press('Send');
    await screen.sees('17 asked for');
    expect((await holdback.api.get(D)).requests).toEqual({ P1: 9, P2: 7, P3: 1 });
  });

  test('a call that hangs holds up no other consumer’s, and is no conflict for its own typist', async () => {
    const { id, D } = await plannedDay(holdback.api);
    const screen = await holdback.open(`/fleets/${id}/day`);
    await screen.field('Who is calling?').waitFor();
    const release = await holdBack(screen, REQUESTS);
    await screen.type('p1\n+3\np1\n10\np2\n4\n');
    await screen.sees('P2: 4 in all.');
    expect((await holdback.api.get(D)).requests).toEqual({ P2: 4 });
    release();
    await screen.sees('P1: 10 in all.');
    expect((await holdback.api.get(D)).requests).toEqual({ P1: 10, P2: 4 });
  });

  test('a call that is answered, and not yet on the screen, is no conflict either', async () => {
    const { id, D } = await plannedDay(holdback.api);
    const screen = await holdback.open(`/fleets/${id}/day`);
    await screen.field('Who is calling?').waitFor();
    const release = await holdBack(screen, /\/explanation$/, 100);
    await screen.type('p1\n5\n');
    await screen.sees('P1: 5 in all.');
    await screen.type('p1\n7\n');
    await screen.sees('P1: 7 in all.');
    release();
    expect((await holdback.api.get(D)).requests).toEqual({ P1: 7 });
  });

  test('six windows of one browser all work, and all follow the day', async () => {
    const { id, D } = await plannedDay(holdback.api);
    const screens = await holdback.openWindows(`/fleets/${id}/day/requests`, 6);
    await screens[5].fill({ 'Request of P1': '6' });
    await screens[5].press('Send');
    await Promise.all(screens.map((screen) => screen.sees('6 asked for')));
    await screens.shift().page.close();
    await holdback.api.post(`${D}/requests`, { add: { P1: 1 } });
    await Promise.all(screens.map((screen) => screen.sees('7 asked for')));
  });
});

describe('no dead ends', () => {
  test('a mistyped code merges nothing, and a mistyped depot makes none', async () => {
    const { id, F } = await plannedDay(holdback.api);
    const before = await holdback.api.get(F);
    const screen = await holdback.open(`/fleets/${id}/setup`, PHONE);
    await screen.press('Rename P2');
    await screen.field('Merge it into the consumer with that code, for good').check();
    await screen.fill({ 'New code': 'p1', Reason: 'One shop.' });
    await screen.press('Rename it');
    await screen.sees('No other consumer has this code. Did you mean P1?');

    await screen.visit(`/fleets/${id}/day?do=new-consumer&of=Kiosk`);
    await screen.fill({ Depot: 'AA' });
    await screen.press('Add it');
    await screen.sees('There is no such depot.');
    expect(await holdback.api.get(F)).toEqual(before);
  });

  test('the plan and its typed numbers follow a rename and a merge, and can be kept as a draft', async () => {
    const { id, F, D } = await plannedDay(holdback.api);
    const screen = await holdback.open(`/fleets/${id}/day/plan`);
    await screen.fill({ 'Direct vehicles for P4': '3', 'Reserve at B': '1' });
    await holdback.api.post(`${F}/consumers/P4/rename`, { to: 'Q4', reason: 'New code.' });
    await holdback.api.post(`${F}/consumers/P2/rename`, { to: 'P1', reason: 'One shop.' });
    await screen.page.reload();
    await screen.press('Fix by hand');
    await screen.submit('Keep as a draft');
    await screen.sees(/^By hand$/);
    expect(
      (await screen.rows('Direct vehicles of each consumer')).map((row) => row.slice(0, 4).join(' ')),
    ).toEqual(['P1 A 3 3', 'P3 A 0 0', 'Q4 B 2 3']);
    expect((await holdback.api.get(D)).plan.direct.P4).toBe(2);
    await screen.press('Fix draft 2');
    await screen.sees('By hand, for 30');
    expect((await holdback.api.get(D)).plan.direct).toEqual({ P1: 3, P3: 0, Q4: 3 });
  });

  test('leaving out dates with no history says so, and archiving ends on the fleet', async () => {
    const { id } = await newFleet(holdback.api);
    const screen = await holdback.open(`/fleets/${id}/setup/history`);
    await screen.press('Leave dates out');
    await screen.fill({ From: '2020-01-01' });
    await screen.press('Leave them out');
    await screen.sees('These dates have no history');
    await screen.press('Close');
    await screen.follow('Settings');
    await screen.press('Archive the fleet');
    await screen.submit('Confirm', { Reason: 'Sold.' });
    await screen.sees('This fleet is archived');
    expect(await screen.rows('Consumers of the fleet')).toHaveLength(4);
  });

  test('a link to an old replay shows that one, with the vehicles that the fleet had then', async () => {
    const { id, F } = await newFleet(holdback.api);
    const orders = Array.from({ length: 9 }, (_, day) => `2026-02-1${day},P1,9`);
    await holdback.api.post(`${F}/history`, ['date,consumer,quantity', ...orders].join('\n'));
    const request = { from: '2026-02-18', to: '2026-02-18', methods: ['proportional'] };
    const oldest = await holdback.api.post(`${F}/backtests`, request);
    await holdback.api.ended(`/v1/backtests/${oldest.id}`);
    await holdback.api.put(F, { ...SMALL_FLEET, size: 20 });
    for (let newer = 0; newer < 10; newer++) await holdback.api.post(`${F}/backtests`, request);
    const screen = await holdback.open(`/fleets/${id}/insight/replay?id=${oldest.id}`);
    await screen.sees('with 12 vehicles');
    await screen.field('Earlier replays').selectOption({ index: 0 });
    await screen.sees('with 20 vehicles');
  });

  test('idle vehicles are added up before they are rounded', async () => {
    const { id, D } = await newFleet(holdback.api, { ...SMALL_FLEET, size: 21.8, units: 'divisible' });
    const split = { direct: { P1: 11.4 }, reserve: { A: 10.4 } };
    await holdback.api.post(`${D}/plan`, { ...split, totalDemand: 30, reason: 'By hand.' });
    await holdback.api.post(`${D}/requests`, { requests: { P1: 4 } });
    await holdback.api.post(`${D}/close`, {});
    const screen = await holdback.open(`/fleets/${id}/insight`);
    await screen.sees(/Idle vehicles a day\s*21/);
  });

  test('the keys fit a phone', async () => {
    const { id } = await holdback.api.post('/v1/keys', { name: 'early shift', role: 'dispatcher' });
    await holdback.api.ok('DELETE', `/v1/keys/${id}`);
    await holdback.api.post('/v1/keys', {
      name: 'warehouse.integration@logistics.example',
      role: 'dispatcher',
    });
    const screen = await holdback.open('/keys', { ...PHONE, viewport: { width: 360, height: 760 } });
    const table = screen.page.getByRole('group', { name: 'Keys' });
    expect(await table.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await screen.expectUsable();
  });
});

// Last, since it moves the clock.
test('a dialog keeps its day when the date changes, and that day can still gain a consumer', async () => {
  const { id, F, D } = await plannedDay(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/day`);
  await screen.choose('Record…', 'Add a repaired or hired vehicle');
  await screen.fill({ Reason: 'Hired.' });
  await holdback.setClock('00:01', '2026-03-03');
  await holdback.api.plan(`${F}/days/2026-03-03`, { totalDemand: 30 });
  await screen.sees('not today');
  await screen.page.reload();
  await screen.submit('Add to the reserve');
  expect((await holdback.api.get(D)).additions).toMatchObject([{ reason: 'Hired.' }]);
  await eventually(() => screen.page.url().endsWith(`/day/${DATE}`));

  await screen.choose('Record…', 'Add a new consumer');
  await screen.submit('Add it', { 'Name or code': 'Late', Depot: 'a' });
  await screen.fill({ 'New total': '2' });
  await screen.press('Confirm');
  await screen.sees('Late: 2 in all.');
});
