import type { Client } from './support/client';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
let document;
beforeAll(async () => {
  ({ api } = await site.start({ role: 'api' }));
  document = await api.as(null).get('/openapi.json');
});

const named = ({ $ref }) => document.components.schemas[$ref.split('/').pop()];
const exampleFor = (operation) => {
  const json = operation.requestBody?.content['application/json'];
  return json && named(json.schema).example;
};

test('every reference resolves, and every JSON body has an example', () => {
  for (const [, $ref] of JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)) {
    expect([$ref, named({ $ref })]).toEqual([$ref, expect.any(Object)]);
  }
  const operations = Object.values(document.paths).flatMap(Object.values);
  const withJson = operations.filter(({ requestBody }) => requestBody?.content['application/json']);
  expect(withJson.length).toBeGreaterThan(10);
  expect(withJson.filter((operation) => !exampleFor(operation))).toEqual([]);
});

test('the examples, sent in order, make up a day', async () => {
  const [F, D] = ['/v1/fleets/{fleet}', '/v1/fleets/{fleet}/days/{date}'];
  const send = (method: string, route: string, id = '') => {
    const path = route.replace('{fleet}', 'hub').replace('{date}', '2026-03-02').replace('{id}', id);
    return api.ok(method.toUpperCase(), path, exampleFor(document.paths[route][method]));
  };
  expect(await send('put', F)).toEqual(document.components.schemas.Fleet.example);
  await send('put', `${F}/depots/{id}`, 'A');
  await send('put', `${F}/consumers/{id}`, 'P1');
  await send('put', `${D}/forecast`);
  await send('post', `${D}/runs`);
  await send('post', `${D}/plan`);
  expect((await send('post', `${D}/requests`)).allocation).toEqual(
    document.components.schemas.Allocation.example,
  );
  for (const route of ['override', 'recalls', 'breakdowns', 'close']) await send('post', `${D}/${route}`);
  await send('post', `${F}/sizing`);
  await send('post', '/v1/keys');
});

test('the reference page and its script are served from here', async () => {
  expect(await api.as(null).get('/docs')).toContain('swagger-ui-bundle.js');
  expect((await api.as(null).send('GET', '/docs/swagger-ui-bundle.js')).status).toBe(200);
});
