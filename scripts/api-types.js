// `npm run api-types`: writes the client's types from the OpenAPI document of the built server.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '../dist/apps/cli/start-server.js';
import { readSettings } from '../dist/libs/platform/settings.js';
import { root } from './checkout.js';
import { typesOf } from './openapi-types.js';

const folder = mkdtempSync(join(tmpdir(), 'holdback-types-'));
const settings = readSettings({ HOLDBACK_DATA_DIR: folder, PORT: '0' });
const server = await startServer(settings, 'api', { now: () => new Date() });
try {
  const document = await (await fetch(`${server.url}/openapi.json`)).json();
  writeFileSync(join(root, 'libs/client/schema.ts'), typesOf(document));
} finally {
  await server.stop();
  rmSync(folder, { recursive: true });
}
