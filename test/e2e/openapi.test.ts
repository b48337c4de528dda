import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { typesOf } from '../../scripts/openapi-types.js';
import { ROOT, runNode } from './support/processes';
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

test('it is valid OpenAPI', async () => {
  // In a process of its own, since the validator is an ES module that Jest cannot load.
  const validate = `
    import { json } from 'node:stream/consumers';
    import { Validator } from '@seriousme/openapi-schema-validator';
    console.log(JSON.stringify(await new Validator().validate(await json(process.stdin))));`;
  const { stdout } = await runNode(['--input-type=module', '-e', validate], {
    input: JSON.stringify(document),
  });
  expect(JSON.parse(stdout)).toEqual({ valid: true });
});

test('every schema is plain JSON Schema, and its example fits it', () => {
  const ajv = addFormats(new Ajv({ strictTypes: false, keywords: [...Object.keys(document), 'example'] }));
  ajv.addSchema(document, 'api');
  for (const [name, { example }] of Object.entries<{ example?: object }>(document.components.schemas)) {
    const fits = ajv.getSchema(`api#/components/schemas/${name}`);
    if (example) expect([name, fits(example) || fits.errors]).toEqual([name, true]);
  }
  expect(JSON.stringify(document)).not.toContain('"nullable"');
});

test("the client's types are current (if not: npm run api-types)", () => {
  const committed = readFileSync(join(ROOT, 'libs/client/schema.ts'), 'utf8');
  expect(committed.split(/\r?\n/)).toEqual(typesOf(document).split('\n'));
});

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
