import { load, newFleet } from '../e2e/support/fleets';
import { MON, TUE, WED } from '../e2e/support/stories';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();

test('three days with bookings and carried demand, of which every load is counted once', async () => {
  const { id } = await newFleet(holdback.api, {
    size: 4,
    demandUnit: 'loads',
    costUnit: 'EUR',
    depots: [{ id: 'A', name: 'North' }],
    consumers: [load('Cold store', 500), load('Timber yard', 100, { unmet: 'carried' })],
  });
  const screen = await holdback.open(`/fleets/${id}/ahead`);
  const planDay = async (date: string) => {
    await holdback.setClock('08:00', date);
    await screen.visit(`/fleets/${id}/day/${date}`);
    await screen.page.reload();
    await screen.sees('to serve already');
    await screen.expectUsable();
    await screen.press('Plan the day');
    await screen.field('Who is calling?').waitFor();
  };

  // The evening's export, and a booking by telephone.
  await screen.press('Import orders');
  await screen.upload(
    'orders.csv',
    `Date,Customer,Quantity,Order\n${MON},Cold store,3,A1\n${MON},Timber yard,3,A2\n${WED},Cold store,2,A3`,
  );
  await screen.sees('3 orders');
  await screen.expectUsable();
  await screen.submit('Import');
  await screen.sees('Overbooked. Left: Timber yard 2');
  await screen.field('Who is booking?').click();
  await screen.type('cold\n');
  await screen.sees('Cold store has booked nothing for Tue 3 Mar.');
  await screen.fill({ 'Note (optional)': 'Gate 4' });
  await screen.field('How much').focus();
  await screen.expectUsable();
  await screen.type('1\n');
  await screen.sees('Cold store: 1 load booked for Tue 3 Mar.');
  await screen.expectUsable();

  // On Monday a call comes on top, and the close settles what waits.
  await planDay(MON);
  await screen.field('Who is calling?').click();
  await screen.type('cold\n+1\n');
  await screen.sees('6 booked, 1 called');
  await screen.choose('Record…', 'Close the day');
  await screen.field('Cold store: 1 load waiting').selectOption('subcontracted');
  expect(await screen.field('Timber yard: 2 loads waiting').inputValue()).toBe('carried');
  await screen.expectUsable();
  await screen.submit('Close it', { Price: '350' });

  // Tuesday opens with what Monday left. A late booking is put off to Wednesday.
  await planDay(TUE);
  await screen.sees('1 booked, 2 carried');
  await screen.field('Who is calling?').click();
  await screen.type('timber\n+3\n');
  await screen.choose('Actions for Timber yard', 'Settle what waits');
  await screen.submit('Settle it', { Reason: 'Agreed with them.' });
  await screen.sees('put off to 4 Mar');
  await screen.follow('Requests');
  await screen.sees('Carried');
  await screen.expectUsable();
  await screen.choose('Record…', 'Close the day');
  await screen.submit('Close it');

  await planDay(WED);
  await screen.sees('2 booked, 2 carried');
  await screen.choose('Record…', 'Close the day');
  await screen.submit('Close it');
  await screen.follow('Results');
  await screen.sees('What became of the 13 loads');
  await screen.sees('350 EUR in all');
  await screen.expectUsable();

  const phone = await holdback.open(`/fleets/${id}/ahead/${MON}`, PHONE);
  await phone.sees('Mon 2 Mar');
  await phone.expectUsable();
});

test("the first five minutes take an export's future rows as bookings, and learn from its order dates", async () => {
  const screen = await holdback.open('/new');
  await holdback.setClock('08:00', MON);
  const past = Array.from({ length: 14 }, (_, at) => `2026-02-${15 + at},2026-02-${13 + at},Mill,4`);
  await screen.upload(
    'firm.csv',
    [
      'Delivery date,Order date,Customer,Quantity',
      ...past,
      `${MON},2026-02-27,Quay,3`,
      `${TUE},2026-02-28,Mill,5`,
    ].join('\n'),
  );
  await screen.fill({ 'How many vehicles have you?': '5', 'How much does one carry in a day?': '1' });
  await screen.press('Plan today');
  await screen.sees('3 booked');
  const F = '/v1/fleets/firm';
  expect(await holdback.api.get(`${F}/history/span`)).toMatchObject({ to: '2026-02-28' });
  expect((await holdback.api.get(`${F}/days/${TUE}`)).bookings).toEqual({ Mill: 5 });
  // Mill has always booked ahead, so no call is expected of it.
  expect((await holdback.api.get(`${F}/days/${MON}`)).plan).toMatchObject({
    totalDemand: 3,
    direct: { Quay: 3 },
  });
});
