import { load, newFleet } from '../e2e/support/fleets';
import { FRI, MON, THU, TUE, WED } from '../e2e/support/stories';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();

test("a haulier's week, with two kinds, a workshop visit and a hire", async () => {
  const { id, F } = await newFleet(holdback.api, {
    size: 1,
    demandUnit: 'loads',
    costUnit: 'EUR',
    depots: [{ id: 'A', name: 'North' }],
    consumers: [load('Cold store', 900), load('Mill', 600)],
  });
  const screen = await holdback.open(`/fleets/${id}/setup/vehicles`);

  await screen.press('Import vehicles');
  await screen.upload('trucks.csv', 'Vehicle,Kind,Depot\nT7,dry,A\nT12,dry,A\nR1,reefer,A');
  await screen.sees('The table holds 3 vehicles.');
  await screen.submit('Import');
  await screen.press('Edit reefer');
  await screen.submit('Save', { dry: '50' });
  await screen.sees('dry, at 50 EUR');
  await screen.press('Add a hirer');
  await screen.field('Kind').selectOption('dry');
  await screen.submit('Save', { Code: 'Acme', Price: '400', 'At most, a day': '2' });
  await screen.expectUsable();
  await screen.follow('Consumers');
  for (const [consumer, kind] of [
    ['Cold store', 'reefer'],
    ['Mill', 'dry'],
  ]) {
    await screen.press(`Edit ${consumer}`);
    await screen.field('Kind').selectOption(kind);
    await screen.expectUsable();
    await screen.submit('Save');
  }

  await screen.follow('Ahead');
  await screen.follow('Away');
  await screen.press('Add an absence');
  await screen.field('Which').selectOption('T12');
  await screen.submit('Save', { From: TUE, To: WED, Reason: 'Workshop.' });
  await screen.sees('Workshop.');
  await screen.expectUsable();
  const week = [MON, TUE, WED, THU, FRI];
  await holdback.api.post(
    `${F}/bookings`,
    ['date,Cold store,Mill', ...week.map((date) => `${date},${Number(date !== THU)},2`)].join('\n'),
  );
  await screen.follow('Bookings');
  await screen.sees('2 of 2 vehicles, and 1 hired');

  const planDay = async (date: string) => {
    await holdback.setClock('06:00', date);
    await screen.visit(`/fleets/${id}/day/${date}`);
    await screen.page.reload();
    await screen.press('Plan the day');
    await screen.field('Who is calling?').waitFor();
  };

  await planDay(MON);
  await screen.sees('Send T7 and T12 from North to Mill');
  await screen.field('Who is calling?').click();
  await screen.type('mill\n+1\n');
  await screen.sees(/^Send 1 dry from Acme to Mill$/);
  await screen.expectUsable();

  await planDay(TUE);
  await screen.sees('Send 1 dry from Acme to Mill');
  await screen.follow('Vehicles');
  await screen.sees('until Wed 4 Mar');
  await screen.expectUsable();
  await screen.follow('Sheets');
  await screen.sees('1 hired dry vehicle from Acme, T7');

  await planDay(WED);
  await screen.sees('Send R1 from North to Cold store');

  // On Thursday T7 breaks down at the mill, and the reefer, which has no load, stands in.
  await planDay(THU);
  await screen.follow('Vehicles');
  await screen.choose('Actions for T7', 'It broke down');
  await screen.expectUsable();
  await screen.submit('Record the breakdown', { 'Away until': FRI, Reason: 'Gearbox.' });
  await screen.sees('until Fri 6 Mar');
  await screen.follow('Now');
  await screen.sees(/Send R1 from North to Mill/);
  await screen.press('Send them');
  await screen.sees('Nobody is short.');

  await planDay(FRI);
  await screen.sees('Send T12 from North to Mill');
  const phone = await holdback.open(`/fleets/${id}/day/${FRI}/vehicles`, PHONE);
  await phone.sees('Gearbox.');
  await phone.expectUsable();
  await phone.visit(`/fleets/${id}/ahead/${MON}/away`);
  await phone.sees('Workshop.');
  await phone.expectUsable();

  await screen.choose('Record…', 'Close the day');
  await screen.submit('Close it');
  await screen.follow('Results');
  await screen.sees('Hired from Acme, for North');
  await screen.sees('1,650 EUR in all');
  await screen.follow('Audit');
  await screen.fill({ Vehicle: 'T7' });
  await screen.press('Find events');
  await screen.sees('reported T7 of Mill broken down, until 6 Mar');
});
