import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { findBinaries, installations } from './binaries.js';

const scratch = mkdtempSync(join(tmpdir(), 'holdback-binaries-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Programs that only tell their version, which is all that the search asks of them. */
function installation(version: string, programs = ['postgres', 'initdb', 'pg_ctl']) {
  const folder = mkdtempSync(join(scratch, 'bin-'));
  for (const name of programs)
    writeFileSync(join(folder, name), `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"`, { mode: 0o755 });
  return { folder, origin: 'installed' };
}

const [old, fifteen, sixteen] = ['12.9', '15.4 (Debian 15.4-1)', '16.1'].map((version) =>
  installation(version),
);
const found = async (dataVersion: number | undefined, search: object) =>
  (await findBinaries(undefined, dataVersion, search)).description;

test('a new folder gets the chosen PostgreSQL, else the first whole one that is new enough, else the copy from npm', async () => {
  const installed = [installation('17.0', ['initdb', 'pg_ctl']), old, fifteen, sixteen];
  expect(await found(undefined, { installed, chosen: sixteen.folder })).toMatch(
    /16\.1 .*HOLDBACK_POSTGRES_BIN/,
  );
  expect(await found(undefined, { installed })).toBe(`PostgreSQL 15.4 in ${fifteen.folder} (installed)`);
  expect(await found(undefined, { installed: [old] })).toMatch(/^PostgreSQL 18\..*the copy from npm/);
});

test('an existing folder gets its own major version, wherever that is', async () => {
  const search = { chosen: fifteen.folder, installed: [old, sixteen] };
  expect(await found(16, search)).toContain(sixteen.folder);
  expect(await found(18, search)).toContain('the copy from npm');
  await expect(found(17, search)).rejects.toThrow(
    /PostgreSQL 17.*Passed over: PostgreSQL 15\.4.*postgresql=17/s,
  );
});

test('a chosen folder without PostgreSQL is an error, and not a reason to run another', async () => {
  mkdirSync(join(scratch, 'empty'));
  await expect(found(undefined, { chosen: join(scratch, 'empty') })).rejects.toThrow('HOLDBACK_POSTGRES_BIN');
});

test("a conda environment comes after Debian's and before the PATH, whose relative entries do not count", async () => {
  const all = await installations({
    CONDA_PREFIX: '/conda',
    PATH: ['/first', '.', '', '/second'].join(delimiter),
  });
  expect(all.slice(-3).map(({ folder }) => folder)).toEqual(['/conda/bin', '/first', '/second']);
  expect(all.slice(0, -3).filter(({ origin }) => origin !== "Debian's")).toEqual([]);
});
