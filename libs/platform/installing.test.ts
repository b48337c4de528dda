import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isAmong } from '../../scripts/node-versions.js';
import { readSettings, SETTING_NAMES } from './settings';

const read = (file: string) => readFileSync(join(__dirname, '../..', file), 'utf8');
const isSupported = (version: string) => isAmong(JSON.parse(read('package.json')).engines.node, version);

test('only the versions of Node that the dependencies run on pass the check', () => {
  const good = ['20.19.0', '20.20.2', '22.13.0', '24.11.0', '26.0.0'];
  const bad = ['18.20.0', '20.18.3', '21.7.0', '22.11.0', '23.11.0', '24.10.0'];
  expect([...good, ...bad].filter(isSupported)).toEqual(good);
});

test("the image's working directory, where a backup goes, is its user's", () => {
  const dockerfile = read('Dockerfile');
  const folder = dockerfile.match(/(?<=^WORKDIR ).*/gm).at(-1);
  expect(/install -d -o node .*/.exec(dockerfile)[0].split(' ')).toContain(folder);
});

test('the compose file passes on every setting that the image does not fix', () => {
  const text = read('docker-compose.yml') + /^ENV .*/m.exec(read('Dockerfile'))[0];
  expect(SETTING_NAMES.filter((name) => !new RegExp(` ${name}[:=]`).test(text))).toEqual([]);
});

test('a short encryption key is refused, and not shown', () => {
  const withShortKey = () => readSettings({ HOLDBACK_ENCRYPTION_KEY: 'hunter2' });
  expect(withShortKey).toThrow('32 characters');
  expect(withShortKey).not.toThrow('hunter2');
});
