import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { eventsIn } from '../support/logs.js';

/** A folder for each release, recorded just before it and never changed after. */
const FOLDER = join(__dirname, 'releases');

export const releases = () => readdirSync(FOLDER);
export const backupOf = (release: string) => join(FOLDER, release, 'holdback.backup');

export function recordOf(release: string, name: 'answers' | 'openapi') {
  return JSON.parse(readFileSync(join(FOLDER, release, `${name}.json`), 'utf8'));
}

/** The logs that each version of the rules decided, by names such as `v1/whole`. */
export function recordedLogs() {
  const folder = join(__dirname, 'rules');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.jsonl'),
  );
  const nameOf = (file: string) => file.replace('\\', '/').replace('.jsonl', '');
  return Object.fromEntries(
    files.map((file) => [nameOf(file), eventsIn(readFileSync(join(folder, file), 'utf8'))]),
  );
}

/** Records a document for the version in package.json. */
export function record(name: 'answers' | 'openapi', document: object) {
  mkdirSync(join(FOLDER, version), { recursive: true });
  writeFileSync(join(FOLDER, version, `${name}.json`), `${JSON.stringify(document)}\n`);
}
