import { dateAfter } from '../rig/fleets';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET } from './support/fleets';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start({ role: 'api' })));

const [MON, TUE, WED] = ['2026-01-05', '2026-01-06', '2026-01-07'];
const table = (...rows: string[]) => ['date,consumer,demand', ...rows].join('\n');
const rowsOf = async (F: string) => (await api.get(`${F}/history`)).trimEnd().split('\r\n').slice(1);

async function importer(fleet?: object) {
  const { F } = await newFleet(api, fleet);
  return { F, send: (file: string, query = '') => api.post(`${F}/history?${query}`, file) };
}

test('a refusal lists choices, which are sent back alone or after the query, and saved as a layout', async () => {
  const { F, send } = await importer();
  const file = (date) =>
    `Trip,Date,Customer,Status\n9001,${date},P1,Done\n9002,${date},P1,Done\n9003,${date},P2,Quote\n9004,${date},P3,No show`;
  const query = 'skip=Status:Quote&skip=Status:No%20show&duplicates=sum';
  const { status, body } = await api.send('POST', `${F}/history?${query}`, file(MON));
  expect([status, body.choices.map(({ label }) => label)]).toEqual([422, ['Count each row as one']]);
  expect(body.sample.columns.map(({ role }) => role)).toEqual(['order', 'date', 'consumer', undefined]);

  const [{ options }] = body.choices;
  expect(await send(file(MON), `${query}&${options}&dryRun=true`)).toMatchObject({
    added: 1,
    position: null,
  });
  await api.put(`${F}/layouts/trips`, { options });
  await send(file(MON), 'layout=trips');
  expect((await api.send('POST', `${F}/history`, file(TUE))).status).toBe(422);

  await api.put(`${F}/layouts/trips`, { options, headers: body.sample.headers });
  expect((await send(file(TUE))).reading.warnings).toEqual([]);
  expect(await rowsOf(F)).toEqual([`${MON},P1,2`, `${TUE},P1,2`]);

  expect((await api.send('PUT', `${F}/layouts/bad`, { options: 'countRows=maybe' })).status).toBe(422);
  await api.ok('DELETE', `${F}/layouts/trips`);
  expect(await api.get(`${F}/layouts`)).toEqual({ items: [] });
});

test('a moved order stays on both dates, unless the file replaces its dates', async () => {
  const { F, send } = await importer();
  await send(table(`${MON},P1,4`, `${TUE},P2,5`, `${WED},P1,1`, '2026-01-12,P1,9'));
  const moved = table(`${MON},P1,3`, `${WED},P1,1`, `${WED},P2,5`);
  expect(await send(moved, 'dryRun=true')).toMatchObject({
    unlisted: 1,
    weeks: [{ from: MON, before: 10, after: 14 }],
  });
  expect(await send(moved, 'replace=dates')).toMatchObject({
    ...{ added: 1, changed: 1, unchanged: 1, removed: 1, unlisted: 0 },
    weeks: [{ from: MON, before: 10, after: 9 }],
    replaced: [
      { date: MON, consumer: 'P1', before: 4, after: 3 },
      { date: TUE, consumer: 'P2', before: 5, after: null },
    ],
  });
  expect(await rowsOf(F)).toEqual([`${MON},P1,3`, `${WED},P1,1`, `${WED},P2,5`, '2026-01-12,P1,9']);
  expect(await send(moved, 'replace=dates')).toMatchObject({ position: null, unchanged: 3 });
});

test.each([
  ['an export that starts at noon', `${MON} 09:00,P1,3`, `${MON} 13:00,P1,2`, /starts at 13:00/],
  ['one that goes on from the middle of a day', `${MON},P1,3`, `${MON},P1,2\n${TUE},P1,0`, /in the middle/],
  ["a row under a merged consumer's old code", `${MON},P1,1\n${MON},P2,2`, `${MON},P2,2`, /merged into "P1"/],
])('%s is warned of, and can be added', async (_, first, second, warning) => {
  const { F, send } = await importer();
  await send(table(first));
  await api.post(`${F}/consumers/P2/rename`, { to: 'P1', reason: 'One firm.' });
  const { reading } = await send(table(second), 'dryRun=true');
  expect(reading.warnings).toEqual([expect.stringMatching(warning)]);
  expect((await send(table(second), reading.choices[0].options)).reading.warnings).toEqual([]);
  expect((await rowsOf(F))[0]).toBe(`${MON},P1,5`);
});

test('a date that was left out comes back with a warning, or is kept out', async () => {
  const { F, send } = await importer();
  const file = table(`${MON},P1,4`, `${TUE},P1,0`, `${WED},P1,6`);
  await send(table(`${MON},P1,4`, `${TUE},P1,0`));
  await api.ok('DELETE', `${F}/history?from=${TUE}&to=${TUE}`);
  expect((await send(file, 'dryRun=true')).reading).toMatchObject({
    warnings: [expect.stringContaining(`${TUE}, which was left out`)],
    choices: [{ options: 'leftOut=keep', warning: 0 }],
  });
  expect((await send(file, 'leftOut=keep&replace=dates')).reading.warnings).toEqual([]);
  expect(await api.get(`${F}/history/span`)).toMatchObject({ days: 2, excluded: [{ from: TUE, to: TUE }] });
});

test('undoing any import leaves the history that the others would have made', async () => {
  const ordered = (...rows) => ['date,consumer,demand,ordered', ...rows].join('\n');
  const steps = [
    ({ send }) => send(ordered(`${MON},P1,4,2026-01-02`, `${TUE},P1,5,${TUE}`, `${TUE},P2,1,${MON}`)),
    ({ F }) => api.ok('DELETE', `${F}/history?from=${MON}&to=${MON}`),
    ({ send }) => send(table(`${MON},P2,7`, `${WED},P3,2`)),
    ({ F }) => api.post(`${F}/consumers/P2/rename`, { to: 'P1', reason: 'One firm.' }),
    ({ send }) => send(ordered(`${TUE},P1,10,${MON}`), 'replace=nothing'),
    ({ send }) => send(table(`${WED},P4,3`), 'replace=dates'),
  ];
  for (const undone of [0, 2, 4, 5]) {
    const [one, other] = [await importer(), await importer()];
    const answers = [];
    for (const [at, step] of steps.entries()) {
      answers.push(await step(one));
      if (at !== undone) await step(other);
    }
    const path = `${one.F}/history/imports/${answers[undone].position}`;
    const before = await rowsOf(one.F);
    await api.ok('DELETE', `${path}?dryRun=true`);
    expect(await rowsOf(one.F)).toEqual(before);
    await api.ok('DELETE', path);
    expect(await rowsOf(one.F)).toEqual(await rowsOf(other.F));
    expect(await rowsOf(one.F)).not.toEqual(before);
    expect((await api.send('DELETE', path)).status).toBe(409);
    expect((await api.send('DELETE', `${one.F}/history/imports/1`)).status).toBe(404);
    expect((await api.all(`${one.F}/history/imports?limit=3`)).filter((past) => past.undone)).toMatchObject([
      { position: answers[undone].position },
    ]);
    expect(await api.get(`${one.F}/audit/verification`)).toMatchObject({ valid: true });
  }
});

test('what was booked survives a merge, a correction, a download and its import', async () => {
  const { F, send } = await importer();
  await send(
    `date,consumer,demand,ordered\n${MON},P1,4,2026-01-02\n${MON},P1,1,${MON}\n${MON},P2,2,2026-01-04\n${MON},P3,6,2026-01-04\n${TUE},P1,3,${TUE}`,
    'duplicates=sum',
  );
  await send(table(`${MON},P3,5`, `${WED},P1,8`));
  await api.post(`${F}/consumers/P2/rename`, { to: 'P1', reason: 'One firm.' });
  const rows = [`${MON},P1,7,6`, `${MON},P3,5,5`, `${TUE},P1,3,0`, `${WED},P1,8,`];
  expect(await rowsOf(F)).toEqual(rows);
  for (const format of ['csv', 'xlsx']) {
    const copy = await importer();
    await copy.send((await api.send('GET', `${F}/history?format=${format}`)).bytes);
    expect(await rowsOf(copy.F)).toEqual(rows);
  }
});

test('no sum passes the limit of a figure', async () => {
  const { F, send } = await importer();
  await send(table(`${MON},P1,1000000000000`, `${MON},P2,1`));
  expect((await api.send('POST', `${F}/history?replace=nothing`, table(`${MON},P1,1`))).status).toBe(422);
  await api.post(`${F}/consumers/P2/rename`, { to: 'P1', reason: 'One firm.' });
  expect(await rowsOf(F)).toEqual([`${MON},P1,1000000000000`]);
});

test('a long, sparse history of many consumers is downloaded', async () => {
  const consumers = Array.from({ length: 800 }, (_, at) => ({ ...SMALL_FLEET.consumers[0], id: `C${at}` }));
  const { F, send } = await importer({ ...SMALL_FLEET, consumers });
  const rows = Array.from({ length: 1300 }, (_, day) => `${dateAfter('2020-01-01', day)},C${day % 800},3`);
  await send(table(...rows));
  expect(await rowsOf(F)).toEqual(rows);
  expect(await send(table(...rows))).toMatchObject({ unchanged: 1300, added: 0 });
});

test("a consumer's terms of service go out to a table, and come in again", async () => {
  const terms = { kind: 'reefer', unmet: 'carried', tripMinutes: 45, waitMinutes: 0, onCall: true };
  const [P1, P2] = SMALL_FLEET.consumers;
  const fleet = {
    ...SMALL_FLEET,
    kinds: [{ id: 'reefer' }],
    consumers: [
      { ...P1, ...terms },
      { ...P2, tripDays: 3 },
    ],
  };
  const [{ F }, copy] = [await newFleet(api, fleet), await newFleet(api, { ...fleet, consumers: [] })];
  await api.put(`${copy.F}/consumers`, await api.get(`${F}/consumers`));
  expect((await api.get(copy.F)).consumers).toEqual(fleet.consumers);
  expect(await api.put(`${F}/consumers`, 'id,weight\nP1,5\nP2,2')).toMatchObject({ changed: [] });
  const { body } = await api.send('PUT', `${F}/consumers`, 'id,kind,trip days\nP1,tanker,1\nP2,Reefer,1.5');
  expect(body.errors.map(({ row, column }) => column + row)).toEqual(['B2', 'C3']);
});

test('a rebuild gives the same imported days', async () => {
  const read = async () => [
    await site.sql('SELECT * FROM imported_days ORDER BY 1, 2'),
    await site.sql('SELECT * FROM history_imports ORDER BY 1, 2'),
  ];
  const before = await read();
  expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
  expect(await read()).toEqual(before);
});
