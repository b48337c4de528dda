import { newFleet, plannedDay, SMALL_FLEET } from '../e2e/support/fleets';
import { eventually } from '../e2e/support/processes';
import { TABLET, useConsole } from './support/use-console';

const holdback = useConsole();

test('a failed morning comes first, with its reason', async () => {
  await plannedDay(holdback.api);
  const { id, D } = await newFleet(holdback.api, { ...SMALL_FLEET, morning: { at: '05:30' } });
  const screen = await holdback.open('/', TABLET);
  // The job waits between its three attempts, and the clock moves only when it is set.
  for (const attempt of [1, 2]) {
    await eventually(async () => (await holdback.api.all(`${D}/runs`))[attempt - 1]?.status === 'failed');
    await holdback.setClock(`08:0${attempt}`);
  }
  await screen.sees('Morning failed');
  const [first, second] = await screen.rows('Fleets');
  expect([first[0], first[2], second[2]]).toEqual([id, expect.stringContaining('totalDemand'), 'Planned']);
  await screen.expectUsable();
  await screen.follow(id);
  await screen.sees('The morning job gave up');
});

test('consumers, depots, history, the morning job and the settings are edited', async () => {
  const { id, F } = await newFleet(holdback.api);
  const screen = await holdback.open(`/fleets/${id}/setup`);
  await screen.press('Edit P1');
  await screen.fill({ Weight: '7,5', 'Reserve rate': '9' });
  await screen.press('Save');
  await screen.sees('A vehicle sent later cannot serve more.');
  screen.expectRefusal(422);
  expect(await screen.field('Reserve rate').getAttribute('aria-invalid')).toBe('true');
  await screen.expectUsable();
  await screen.submit('Save', { 'Reserve rate': '3' });
  await screen.sees('7.5');

  await screen.press('Add a consumer');
  await screen.fill({ Id: 'P2', 'Direct rate': '2', 'Reserve rate': '1' });
  await screen.press('Save');
  await screen.sees('Another consumer has this id.');
  await screen.submit('Save', { Id: 'Harlem/Lake' });
  await screen.sees('Harlem/Lake');
  await screen.press('Remove P3');
  await screen.submit('Remove it');
  await screen.button('Remove P3').waitFor({ state: 'detached' });
  await screen.expectUsable();

  await screen.page.getByRole('tab', { name: 'Consumers' }).press('ArrowRight');
  await screen.press('Edit B');
  await screen.submit('Save', { 'Capacity (optional)': '33' });
  await screen.sees(/^33$/);

  await screen.follow('History');
  await screen.press('Import history');
  await screen.fill({
    'Or paste cells, with their headers': 'date\tP1\tP2\n01/02/2026\t4\t5\n02/02/2026\t6\t7',
  });
  await screen.press('Date order: day first');
  screen.expectRefusal(422);
  await screen.sees('2 days, from 2026-02-01 to 2026-02-02: 4 new figures');
  await screen.submit('Import');

  await screen.follow('Morning job');
  await screen.field('Tue').uncheck();
  await screen.fill({ Time: '09:15', 'Total demand': '30', 'Dates to skip': '2026-03-02, soon' });
  await screen.press('Turn it on');
  await screen.page.locator('[name=skipDates][aria-invalid=true]').waitFor();
  screen.expectRefusal(422);
  await screen.fill({ 'Dates to skip': '2026-03-02' });
  await screen.press('Turn it on');
  await screen.sees('Next run: 4 Mar 2026, 09:15');
  await screen.expectUsable();

  await screen.follow('Settings');
  await screen.fill({ Vehicles: '14' });
  await screen.press('Save the settings');
  await screen.sees('14 vehicles');
  expect(await holdback.api.get(F)).toMatchObject({
    size: 14,
    depots: [{ id: 'A' }, { id: 'B', capacity: 33 }],
    consumers: [{ id: 'P1', weight: 7.5, reserveRate: 3 }, { id: 'P2' }, { id: 'P4' }, { id: 'Harlem/Lake' }],
    morning: { at: '09:15', totalDemand: 30, skipDates: ['2026-03-02'] },
  });
});

test("an auditor's key only reads its own fleet, until it is revoked", async () => {
  const { id } = await plannedDay(holdback.api);
  const admin = await holdback.open('/keys');
  await admin.press('New key');
  await admin.fill({ Name: 'year-end audit' });
  await admin.field('Role').selectOption('auditor');
  await admin.field(id).check();
  await admin.press('Make the key');
  const key = await admin.page.getByText(/^hb_/).textContent();
  await admin.submit('I have copied it');
  await admin.expectUsable();

  const auditor = await holdback.open('/', { key });
  expect((await auditor.rows('Fleets')).map(([name]) => name)).toEqual([id]);
  const writing = auditor.page.locator(
    'main :is(input.cell, button.primary, button.quiet), a[href$="/keys"]',
  );
  expect(await writing.count()).toBe(0);
  for (const [page, table] of [
    ['day', 'Request of each consumer'],
    ['setup', 'Consumers of the fleet'],
  ]) {
    await auditor.visit(`/fleets/${id}/${page}`);
    expect(await auditor.rows(table)).toHaveLength(4);
    expect(await writing.count()).toBe(0);
  }
  await auditor.visit('/keys');
  await auditor.sees('There is nothing here for this key');

  await admin.press('Revoke year-end audit');
  await admin.submit('Revoke it');
  await auditor.page.reload();
  await auditor.button('Sign in').waitFor();
  auditor.expectRefusal(401);
});

test('a dispatcher gets no keys page, and signing out forgets the key', async () => {
  const { key } = await holdback.api.post('/v1/keys', { name: 'early shift', role: 'dispatcher' });
  const screen = await holdback.open('/keys', { key: null });
  await screen.field('Stay signed in on this device').check();
  await screen.signIn(key);
  await screen.sees('There is nothing here for this key');
  await screen.press('Sign out');
  await screen.button('Sign in').waitFor();
  expect(await screen.page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});
