import { chmodSync, chownSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { query } from '#test/support/embedded-owner.js';
import { newFleet } from '../e2e/support/fleets';
import { eventually } from '../e2e/support/processes';
import { selfSigned } from './support/certificate';
import { Servers } from './support/servers';

const servers = new Servers();

async function expectPlanning(DATABASE_URL: string) {
  const { api } = await servers.start({ DATABASE_URL });
  expect((await api.plan((await newFleet(api)).D, { totalDemand: 30 })).status).toBe('succeeded');
}

test('a role that lacks a right is told the statement that cures it, and needs no more than those', async () => {
  const { name, url, asAdmin } = await servers.newDatabase();
  await asAdmin(
    `REVOKE TEMPORARY ON DATABASE ${name} FROM PUBLIC; REVOKE CREATE ON SCHEMA public FROM PUBLIC`,
  );
  await asAdmin(`ALTER DATABASE ${name} SET default_transaction_read_only = on`);
  for (const cure of [
    /ALTER ROLE .*/,
    /GRANT CREATE ON SCHEMA .*/,
    /CREATE SCHEMA bullmq AUTHORIZATION \w+/,
  ]) {
    const refusal = await servers.refusal({ DATABASE_URL: url });
    expect(refusal).toMatch(cure);
    await asAdmin(`BEGIN READ WRITE; ${cure.exec(refusal)[0]}; COMMIT`);
  }
  await expectPlanning(url);
});

test('a wrong password, and a new database that cannot hold every name, stop the start', async () => {
  const { url } = await servers.newDatabase("OWNER NAME TEMPLATE template0 ENCODING 'LATIN1'");
  expect(await servers.refusal({ DATABASE_URL: url.replace('secret', 'wrong') })).toContain('Check the user');
  expect(await servers.refusal({ DATABASE_URL: url })).toContain("ENCODING 'UTF8'");
});

test('a self-signed certificate under sslmode=require gets two cures, and both work', async () => {
  const cluster = join(servers.folder, 'postgres');
  const [key, certificate] = selfSigned(cluster, 'IP:127.0.0.1,DNS:localhost');
  chownSync(key, statSync(cluster).uid, statSync(cluster).gid);
  chmodSync(key, 0o600);
  const { url } = await servers.newDatabase('OWNER NAME');
  const withTls = (words: string) => url.replace('sslmode=disable', words);
  await query(servers.superuserUrl, 'ALTER SYSTEM SET ssl = on');
  await query(servers.superuserUrl, 'SELECT pg_reload_conf()');
  await eventually(() => query(withTls('sslmode=no-verify'), 'SELECT').catch(() => false));

  const refusal = await servers.refusal({ DATABASE_URL: withTls('sslmode=require') });
  const cures = refusal.match(/sslmode=(verify-full|no-verify)\S*/g);
  expect(cures).toHaveLength(2);
  for (const cure of cures) await expectPlanning(withTls(cure.replace('/path/to/ca.pem', certificate)));
});

test("verify-ca checks who signed the certificate, and not the host's name, which Cloud SQL's lack", async () => {
  const cluster = join(servers.folder, 'postgres');
  const [key, certificate] = selfSigned(cluster, 'DNS:instance.test');
  const [, stranger] = selfSigned(servers.folder, 'DNS:instance.test', 'stranger');
  chownSync(key, statSync(cluster).uid, statSync(cluster).gid);
  chmodSync(key, 0o600);
  const { url } = await servers.newDatabase('OWNER NAME');
  const withTls = (mode: string, authority: string) =>
    url.replace('disable', `${mode}&sslrootcert=${authority}`);
  await query(servers.superuserUrl, 'ALTER SYSTEM SET ssl = on');
  await query(servers.superuserUrl, 'SELECT pg_reload_conf()');
  await eventually(() =>
    query(withTls('verify-full', certificate), 'SELECT').then(
      () => false,
      ({ code }) => /ALTNAME/.test(code),
    ),
  );

  expect(await servers.refusal({ DATABASE_URL: withTls('verify-ca', stranger) })).toContain('self-signed');
  await expectPlanning(withTls('verify-ca', certificate));
});

test('a connection limit is named in the log beside its 503', async () => {
  const { name, url, asAdmin } = await servers.newDatabase('OWNER NAME');
  const node = await servers.start({ DATABASE_URL: url }, 'api');
  await asAdmin(`ALTER ROLE ${name} CONNECTION LIMIT 0`);
  await asAdmin(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = '${name}'`);
  expect((await node.api.send('GET', '/v1/fleets')).status).toBe(503);
  await eventually(() => /too many connections.*A request got 503/.test(node.output.stderr));
});
