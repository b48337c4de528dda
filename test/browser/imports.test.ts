import { DATE } from '../e2e/support/fleets';
import { dateAfter } from '../rig/fleets';
import { PHONE, useConsole } from './support/use-console';

const holdback = useConsole();

/** Made-up loads under headers that the reader does not know, from `first` to `last` days after today. */
function loads(first: number, last: number) {
  const rows = ['Fuhre;Wann;Wer;Tara;Gestelle;Lage'];
  for (let day = first; day <= last; day++) {
    ['Mühle', 'Kai', 'Brauerei'].forEach((customer, at) => {
      const state = at === 2 && day % 7 === 0 ? 'storniert' : 'fest';
      rows.push(
        [`F-${9100 + 3 * day + at}`, dateAfter(DATE, day), customer, 310 + 7 * at, 4 + at, state].join(';'),
      );
    });
  }
  return rows.join('\n');
}

test("an export with unknown headers is confirmed once, and next week's asks nothing", async () => {
  const screen = await holdback.open('/new', PHONE);
  await screen.upload('loads.csv', loads(-21, -8));
  await screen.sees('could be the consumer');
  await screen.expectRefusal(422);
  await screen.expectUsable();
  await screen.press('Take "Wer" as the consumer');
  await screen.sees('could be the demand');
  await screen.field('Role of Gestelle').selectOption('Quantity');
  await screen.sees('Check this');
  await screen.press('Leave out rows where Lage is "storniert"');
  await screen.sees('2 rows that you left out');
  await screen.fill({ 'How many vehicles have you?': '5', 'How much does one carry in a day?': '4' });
  await screen.press('Plan today');
  await screen.sees(/^Planned$/);
  screen.complaints.splice(0, Infinity, ...screen.complaints.filter((text) => !text.includes('422')));

  await screen.follow('Fleet');
  await screen.follow('History');
  await screen.press('Import history');
  await screen.upload('next week.csv', loads(-7, -1));
  await screen.sees(/7 days, .*: 20 new figures/);
  expect(await screen.page.getByRole('alert').count()).toBe(0);
  await screen.expectUsable();
  await screen.submit('Import');
  expect(await holdback.api.get(`/v1/fleets/loads/history?from=${dateAfter(DATE, -7)}`)).toContain(
    `${dateAfter(DATE, -7)},Kai,5\r\n${dateAfter(DATE, -6)}`,
  );
});
