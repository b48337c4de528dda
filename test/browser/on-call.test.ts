import { load, newFleet } from '../e2e/support/fleets';
import { MON, TUE } from '../e2e/support/stories';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();

const timeAt = (minute: number) => new Date(60_000 * minute).toISOString().slice(11, 16);

test('a shift of 30 calls with three vehicles, at a desk and on a phone', async () => {
  const trips = { onCall: true, tripMinutes: 20, waitMinutes: 15 };
  const { id, D } = await newFleet(holdback.api, {
    demandUnit: 'rides',
    vehicles: ['Cab 1', 'Cab 2', 'Cab 3'].map((name) => ({ id: name })),
    depots: [{ id: 'A', name: 'Rank' }],
    consumers: [load('Hospital', 3, trips), load('Station', 1, trips)],
  });
  await holdback.api.plan(D, { totalDemand: 30 });
  const desk = await holdback.open(`/fleets/${id}/day`);
  const phone = await holdback.open(`/fleets/${id}/day`, PHONE);
  const takeCall = async (screen, who: string, total: number) => {
    await screen.field('Who is calling?').click();
    await screen.type(`${who}\n\n`);
    await screen.sees(`of ${total} ride${total > 1 ? 's' : ''} so far`);
  };

  // Five calls in each half hour: three leave at once, and two wait for those to come back.
  for (let round = 0; round < 6; round++) {
    const screen = round % 2 ? phone : desk;
    const start = 8 * 60 + 60 * round;
    await holdback.setClock(timeAt(start));
    for (const at of [1, 2, 3]) await takeCall(screen, 'stat', 5 * round + at);
    await holdback.setClock(timeAt(start + 20));
    await takeCall(screen, 'stat', 5 * round + 4);
    await holdback.setClock(timeAt(start + 25));
    await takeCall(screen, 'hosp', 5 * round + 5);
    await screen.sees('10 min left');
    await screen.sees('5 min late');
    if (round < 2) await screen.expectUsable();

    for (const next of ['to Hospital.', 'to Station.', 'Nothing to send.', undefined, undefined]) {
      if (!next) await holdback.setClock(timeAt(start + 50));
      const first = screen.page.locator('.back').first();
      const name = (await first.getAttribute('aria-label')).replace(' is back', '');
      await (screen === desk ? screen.page.keyboard.press('F2') : first.click());
      await screen.sees(new RegExp(`${name} is back. .*${next ?? 'Nothing'}`));
      await screen.page.locator('.back[aria-busy=true]').waitFor({ state: 'detached' });
    }
    await screen.sees('Nobody is out.');
  }
  expect((await holdback.api.get(D)).allocation).toMatchObject({
    shortfall: 0,
    trips: { Hospital: 6, Station: 24 },
  });

  // The last return was a slip.
  await phone.follow('Undo');
  await phone.submit('Undo it');
  await desk.page.locator('.back').click();
  await desk.choose('Record…', 'Close the day');
  await desk.submit('Close it');
  await desk.follow('Results');
  await desk.sees('For each vehicle, a day');
  await desk.expectUsable();
  await desk.press('Plan with the real times');
  await desk.button('Plan with the real times').waitFor({ state: 'detached' });
  expect((await holdback.api.get(`/v1/fleets/${id}`)).consumers[0].tripMinutes).toBe(25);
});

test('the first five minutes ask whether vehicles come back, and an example works on call', async () => {
  await holdback.setClock('08:00', TUE);
  const screen = await holdback.open('/new');
  const calls = Array.from(
    { length: 60 },
    (_, at) => `2026-02-${20 + (at % 9)} ${timeAt(480 + 7 * at)},Station,1`,
  );
  await screen.upload('rides.csv', ['Date,Customer,Quantity', ...calls, `${MON} 09:00,Station,6`].join('\n'));
  await screen.field('Do they come back for more calls?').selectOption('yes');
  await screen.fill({
    'How many vehicles have you?': '2',
    'After how many minutes?': '25',
    'How much does one carry on a trip?': '1',
  });
  await screen.expectUsable();
  await screen.press('Plan today');
  await screen.sees('Who is out');
  expect((await holdback.api.get('/v1/fleets/rides')).consumers).toMatchObject([
    { tripMinutes: 25, onCall: true, reserveRate: 1 },
  ]);

  await screen.visit('/new');
  await screen.press('Load one that works on call');
  await screen.press('Plan the day');
  await screen.sees('Who is out');
  await screen.follow('Results');
  await screen.follow('Fleet size');
  await screen.fill({ From: '2026-02-28' });
  await screen.press('Find the size');
  await screen.sees(/It takes \d vehicles to serve 95%/);
  await screen.expectUsable();
});
