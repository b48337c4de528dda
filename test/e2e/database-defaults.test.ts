import { AWKWARD_DEFAULTS, expectFullService } from './support/awkward-defaults';
import { useSite } from './support/site';

const site = useSite();

test("no default of the database, and no option in its URL, changes Holdback's answers", async () => {
  const url = new URL(site.databaseUrl);
  await site.sql('CREATE SCHEMA dispatch');
  await site.sql(
    AWKWARD_DEFAULTS.map((setting) => `ALTER DATABASE ${url.pathname.slice(1)} SET ${setting}`).join(';'),
  );
  url.searchParams.set('options', '-c search_path=dispatch -c DateStyle=German');
  const env = { DATABASE_URL: url.href };
  const nodes = await Promise.all([site.start({ env }), site.start({ env, role: 'api' })]);

  await expectFullService(nodes[0].api, nodes[1].api);
  expect(await site.sql("SELECT schemaname FROM pg_tables WHERE tablename = 'events'")).toEqual([
    { schemaname: 'dispatch' },
  ]);
  for (const { output } of nodes) expect(output.stderr).not.toMatch(/"level":"(warn|error)"/);
});
