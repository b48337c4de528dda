import { dateAfter } from '../rig/fleets';
import { DATE, newFleet, plannedDay, SMALL_FLEET } from '../e2e/support/fleets';
import { SOLVER_WORDS } from './support/screen';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();

const NAMES = ['Cold store', 'Bäckerei Hans Müller', 'Timber yard', 'Quay'];
const HUB = {
  ...SMALL_FLEET,
  demandUnit: 'pallets',
  sending: 'look-ahead',
  depots: [
    { id: 'A', name: 'North' },
    { id: 'B', name: 'South' },
  ],
  consumers: SMALL_FLEET.consumers.map((consumer, at) => ({ ...consumer, name: NAMES[at] })),
};

test('a whole day: calls, a slip, a breakdown, a newcomer, the close, a correction and the audit', async () => {
  const { id, F, D } = await plannedDay(holdback.api, HUB);
  const screen = await holdback.open(`/fleets/${id}/day`);
  const sent = async () => (await holdback.api.get(D)).allocation.sent;

  // Calls, from the keyboard alone.
  await holdback.setClock('09:00');
  await screen.field('Who is calling?').waitFor();
  await screen.type('cold');
  await screen.expectUsable();
  await screen.type('\n12');
  await screen.sees('12 pallets in all. Would send 2 from North to Cold store.');
  await screen.expectUsable();
  expect((await holdback.api.get(D)).requests).toBeNull();
  await screen.type('\n');
  await screen.sees(/^Send 2 from North to Cold store$/);

  // The first incident: 1,503 is typed for 5, and takes the rest of the reserve.
  await holdback.setClock('09:30');
  await screen.type('muller back\n1,503\ntimber\n4\n');
  await screen.sees('at 2 consumers');
  expect(await sent()).toMatchObject({ P1: 2, P2: 3, P3: 0 });
  expect(await screen.page.locator('main').innerText()).not.toMatch(SOLVER_WORDS);
  await holdback.setClock('10:00');
  await screen.follow('Timeline');
  await screen.page
    .getByRole('listitem')
    .filter({ hasText: '1,503 pallets' })
    .getByRole('link', { name: 'Correct' })
    .click();
  await screen.fill({ 'The right total': '5', Reason: 'A slip of the <i>hand</i>.' });
  await screen.expectUsable();
  await screen.submit('Correct the record');
  await screen.page.goBack();
  await screen.page.goBack();
  await screen.sees('2 vehicles no longer needed at Bäckerei Hans Müller.');
  await screen.expectUsable();
  await holdback.setClock('10:05');
  await screen.press('Call back and resend');
  await screen.sees(/^Bring 2 back from Bäckerei Hans Müller to North$/);
  await screen.sees('Nobody is short.');
  expect(await sent()).toMatchObject({ P1: 2, P2: 1, P3: 2 });

  // The second: a direct vehicle breaks down, and only the other depot has any left.
  await holdback.setClock('11:00');
  await screen.choose('Record…', 'A direct vehicle broke down');
  await screen.field('Which consumer?').waitFor();
  await screen.type('cold\n');
  await screen.submit('Record the breakdown', { Reason: 'Flat tyre.' });
  await screen.sees('Lend 2 vehicles from South to North. Send 2 vehicles from North to Cold store.');
  await holdback.setClock('11:05');
  await screen.press('Lend and send');
  await screen.sees(/^Move 2 from South to North$/);
  await screen.sees('Nobody is short.');

  // The third: a new consumer calls at a new depot, and a vehicle is hired for it.
  await holdback.setClock('13:00');
  await screen.field('Who is calling?').focus();
  await screen.type('Airport\n');
  await screen.field('The depot is new too').check();
  await screen.submit('Add it', { Depot: 'West' });
  await screen.field('New total').waitFor();
  await screen.type('2\n');
  await screen.choose('Actions for West', 'Add a repaired or hired vehicle');
  await screen.submit('Add to the reserve', { Reason: 'Hired.' });
  await screen.press('Send them');
  await screen.sees(/^Send 1 from West to Airport$/);

  // An override, lifted again.
  await holdback.setClock('14:00');
  await screen.follow('Requests');
  await screen.choose('Actions for Timber yard', 'Override what is sent');
  await screen.submit('Override', { 'Reserve vehicles today, in all': '0', Reason: 'Its gate is shut.' });
  await screen.press('Lift it and send');
  await screen.button('Lift it and send').waitFor({ state: 'detached' });

  await holdback.setClock('17:00');
  await screen.choose('Record…', 'Close the day');
  await screen.submit('Close it');
  await screen.sees(/^Closed$/);
  await screen.follow('Timeline');
  await screen.follow('Reopen');
  await screen.submit('Reopen it', { Reason: 'Too early.' });
  await screen.follow('Close again');
  await screen.submit('Close it');
  await screen.sees(/^Closed$/);
  expect(await sent()).toEqual({ P1: 4, P2: 1, P3: 2, P4: 0, Airport: 1 });

  // An auditor follows one consumer, from a link.
  await screen.fill({ 'Follow one consumer': 'muller' });
  await screen.type('\n');
  await screen.sees('admin corrected the request of Bäckerei Hans Müller: 5 pallets in all (was 1,503).');
  await screen.sees('A slip of the <i>hand</i>.');
  await screen.page
    .getByRole('listitem')
    .filter({ hasText: '1,503 pallets' })
    .getByRole('link', { name: 'As it stood' })
    .click();
  const { key } = await holdback.api.post('/v1/keys', { name: 'audit', role: 'auditor' });
  const auditor = await holdback.open(new URL(screen.page.url()).hash.slice(1), { key });
  await auditor.sees('As it stood at 09:30');
  await auditor.sees('asked for 1,503');
  expect((await auditor.rows('Consumers at that moment'))[0]).toEqual([NAMES[1], '1,503', '1', '3', '1,494']);
  expect(await auditor.page.getByRole('link', { name: 'Correct' }).count()).toBe(0);
  await auditor.expectUsable();

  await auditor.follow('Audit');
  await auditor.field('What').selectOption('Vehicles lent');
  await auditor.press('Find events');
  await auditor.sees('admin lent 2 vehicles from South to North.');
  await auditor.expectUsable();
  expect((await auditor.download('Download these events as CSV')).text.trim().split('\n')).toHaveLength(2);
  await auditor.follow('Verify and export');
  await auditor.press('Verify the log');
  const { position } = await holdback.api.get(`${F}/audit/checkpoint`);
  await auditor.sees(`The log is sound: ${position} events checked.`);
  await auditor.fill({ 'An earlier checkpoint (optional)': `2:${'0'.repeat(64)}` });
  await auditor.press('Verify the log');
  await auditor.sees('The log fails at event 2.');
  await auditor.expectUsable();
  expect((await auditor.download('Export the log')).text.trim().split('\n')).toHaveLength(position);

  // The manager's page, and a sheet for each depot.
  await auditor.follow('Results');
  await auditor.sees('of 23 pallets, on 1 day');
  await auditor.expectUsable();
  await screen.follow('Sheets');
  expect((await screen.rows('Consumers of North'))[0]).toEqual(['Cold store P1', '1', '12', '4', '0', '']);
  await screen.expectUsable();
  expect((await screen.page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(3);
});

test('on a phone, the call is on the first screen, and held vehicles are explained and released', async () => {
  const { id, F, D } = await newFleet(holdback.api, { ...HUB, releaseAt: '23:00' });
  const history = Array.from({ length: 20 }, (_, ago) => `${dateAfter(DATE, -1 - ago)},40,0,4,0`);
  await holdback.api.post(`${F}/history`, ['date,P1,P2,P3,P4', ...history].join('\n'));
  await holdback.api.post(`${D}/plan`, {
    totalDemand: 44,
    direct: { P1: 2, P4: 5 },
    reserve: { A: 5 },
    reason: 'As ever.',
  });
  const screen = await holdback.open(`/fleets/${id}/day`, PHONE);
  const { x, y, width, height } = await screen.field('Who is calling?').boundingBox();
  expect(x + width).toBeLessThanOrEqual(PHONE.viewport.width);
  expect(y + height).toBeLessThan(0.6 * PHONE.viewport.height);

  await screen.field('Who is calling?').tap();
  await screen.page.getByRole('option', { name: 'Timber yard' }).tap();
  await screen.button('Add to the total').tap();
  await screen.type('4');
  await screen.sees('Still 4 pallets short, since North holds its vehicles for later callers.');
  await screen.button('Confirm').tap();
  await screen.sees(
    /Held on purpose: 2 at North\. Later callers, such as Cold store, .* goes out at 23:00\./,
  );
  await screen.expectUsable();
  await screen.press('Send them now');
  await screen.sees(/^Send 2 from North to Timber yard$/);

  for (const view of ['Requests', 'Timeline', 'Plan', 'Details', 'Sheets', 'Fleet']) {
    await screen.follow(view);
    await screen.page.getByRole('table').first().waitFor();
    await screen.expectUsable();
  }
});

test('on a phone, vehicles are lent, called back and lost by hand, and a refused figure can be mended', async () => {
  const { id, D } = await plannedDay(holdback.api, { ...HUB, sending: 'first-come' });
  await holdback.api.post(`${D}/requests`, { requests: { P1: 12 } });
  const screen = await holdback.open(`/fleets/${id}/day`, PHONE);

  await screen.choose('Actions for North', 'Lend to another depot');
  await screen.fill({ Vehicles: '4', Reason: 'South is busy.' });
  await screen.press('Lend');
  await screen.sees('has 3 vehicle(s) in reserve');
  await screen.expectRefusal(409);
  await screen.expectUsable();
  await screen.submit('Lend', { Vehicles: '2' });
  await screen.sees(/^Move 2 from North to South$/);

  await screen.choose('Record…', 'Call back reserve vehicles');
  await screen.page.getByRole('option', { name: 'Cold store' }).tap();
  await screen.sees('It has 2 direct and 2 from the reserve.');
  await screen.submit('Call back', { Reason: 'Its gate is shut.' });
  await screen.sees(/^Bring 1 back from Cold store to North$/);

  await screen.choose('Record…', 'Call back direct vehicles');
  await screen.field('Which consumer?').waitFor();
  await screen.expectUsable();
  // Timber yard has none, so it has made way.
  await screen.page.getByRole('dialog').getByRole('option').nth(2).tap();
  await screen.submit('Call back', { Vehicles: '2', Reason: 'No ship today.' });

  await screen.choose('Actions for South', 'A waiting vehicle broke down');
  await screen.submit('Record the breakdown', { Reason: 'Flat tyre.' });
  expect(await holdback.api.get(D)).toMatchObject({
    loans: [{ from: 'A', to: 'B', vehicles: 2, reason: 'South is busy.' }],
    directRecalls: [{ consumer: 'P4', vehicles: 2 }],
    breakdowns: [{ depot: 'B', vehicles: 1 }],
    allocation: { sent: { P1: 1 } },
  });
  expect((await holdback.api.get(`${D}/explanation`)).depots).toMatchObject([{ unused: 2 }, { unused: 5 }]);
});
