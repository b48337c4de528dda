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
  await screen.expectRefusal(422);
  await screen.expectMarked('Reserve rate');
  await screen.expectUsable();
  await screen.submit('Save', { 'Reserve rate': '3' });
  await screen.sees('7.5');

  await screen.press('Add a consumer');
  await screen.fill({ Code: 'P2', 'Direct rate': '2', 'Reserve rate': '1' });
  await screen.press('Save');
  await screen.sees('Another consumer has this code.');
  await screen.submit('Save', { Code: 'Harlem/Lake' });
  await screen.sees('Harlem/Lake');
  await screen.press('Remove P3');
  await screen.submit('Remove it');
  await screen.button('Remove P3').waitFor({ state: 'detached' });
  await screen.expectUsable();

  await screen.press('Edit P4');
  await screen.field('Sun').check();
  await screen.submit('Save', { 'Closed on': '2026-12-25', 'Usual demand (optional)': '1,503' });
  await screen.sees('Sun, 1 date');
  await screen.press('Rename P4');
  await screen.fill({ 'New code': 'P2', Reason: 'A new contract.' });
  await screen.press('Rename it');
  await screen.sees('tick the box to merge the two');
  await screen.submit('Rename it', { 'New code': 'Q4' });

  await screen.follow('Depots');
  await screen.press('Edit B');
  await screen.submit('Save', { 'Capacity (optional)': '33', A: '1.5' });
  await screen.sees(/^33$/);

  await screen.follow('History');
  await screen.press('Import history');
  await screen.fill({
    'Or paste cells, with their headers': 'date\tP1\tP2\n01/02/2026\t4\t5\n02/02/2026\t6\t7',
  });
  await screen.press('Put the day first (2026-02-01)');
  await screen.expectRefusal(422);
  await screen.sees(/2 days, 1\s?–\s?2 Feb 2026: 4 new figures/);
  await screen.submit('Import');

  await screen.press('Leave dates out');
  await screen.submit('Leave them out', { From: '2026-02-02' });
  await screen.button('Put back 2 Feb 2026').waitFor();
  expect((await holdback.api.get(`${F}/history/span`)).days).toBe(1);
  await screen.expectUsable();
  await screen.press('Put back 2 Feb 2026');
  await screen.submit('Put them back', { Reason: 'It was an ordinary day.' });
  expect((await holdback.api.get(`${F}/history/span`)).days).toBe(2);

  await screen.follow('Mornings');
  await screen.field('Tue').uncheck();
  await screen.fill({ Time: '09:15', 'Expected demand': '30', 'Dates to skip': '2026-03-02' });
  await screen.press('Add the date');
  const fold = screen.page.getByText('Details for the solver');
  await fold.click();
  await screen.fill({ Hedge: 'some' });
  await fold.click();
  await screen.press('Turn it on');
  await screen.expectMarked('Hedge');
  await screen.fill({ Hedge: '' });
  await screen.press('Turn it on');
  await screen.sees('Next run: 4 Mar 2026, 09:15');
  await screen.expectUsable();

  await screen.follow('Settings');
  await screen.fill({ Vehicles: '14' });
  await holdback.api.put(F, { ...(await holdback.api.get(F)), size: 13, demandUnit: 'crates' });
  await screen.sees('Someone else has changed this to 13 meanwhile.');
  await screen.page.reload();
  await screen.sees('Someone else has changed this to 13 meanwhile.');
  await screen.expectUsable();
  await screen.press('Save the settings');
  await screen.sees('14 vehicles');
  expect(await holdback.api.get(F)).toMatchObject({
    size: 14,
    demandUnit: 'crates',
    depots: [{ id: 'A' }, { id: 'B', capacity: 33, lendsTo: { A: 1.5 } }],
    consumers: [
      { id: 'P1', weight: 7.5, reserveRate: 3 },
      { id: 'P2' },
      { id: 'Q4', usualDemand: 1503, closed: { weekdays: ['sun'], dates: ['2026-12-25'] } },
      { id: 'Harlem/Lake' },
    ],
    morning: { at: '09:15', totalDemand: 30, skipDates: ['2026-03-02'] },
  });

  await screen.press('Archive the fleet');
  await screen.submit('Confirm', { Reason: 'A trial.' });
  await screen.sees('This fleet is archived');
  await screen.follow('Consumers');
  expect(await screen.button('Edit P1').count()).toBe(0);
  await screen.press('Bring it back');
  await screen.submit('Confirm', { Reason: 'In use after all.' });
  await screen.button('Edit P1').waitFor();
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
    'main :is(input.cell, button.primary, button.quiet:not(.dots), [role=combobox])',
  );
  expect(await writing.count()).toBe(0);
  for (const [page, table] of [
    ['day/requests', 'Request of each consumer'],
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
  await auditor.expectRefusal(401);
});

test('a dispatcher gets no keys page, and signing out forgets the key', async () => {
  const { key } = await holdback.api.post('/v1/keys', { name: 'early shift', role: 'dispatcher' });
  const screen = await holdback.open('/keys', { key: null });
  await screen.field('Stay signed in on this device').check();
  await screen.signIn(key);
  await screen.sees('There is nothing here for this key');
  await screen.choose('Menu of', 'Sign out');
  await screen.button('Sign in').waitFor();
  expect(await screen.page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});
