import { runNode } from './support/processes';
import { useSite } from './support/site';

const site = useSite();

test('a deferred write is seen by the next statement, fails it if it fails, and ends with its transaction', async () => {
  const script = `
    import { withDatabase } from './dist/apps/cli/open-store.js';
    import { readFrequent, writeFrequent } from './dist/libs/platform/frequent-statements.js';
    await withDatabase(async (database) => {
      await database.query('CREATE TABLE notes (id integer PRIMARY KEY)');
      const write = (manager, id) => writeFrequent(manager, 'INSERT INTO notes VALUES ($1)', [id]);
      const count = async (manager) => (await readFrequent(manager, 'SELECT count(*) FROM notes WHERE id > $1', [0]))[0].count;
      const outcome = (work) => database.transaction(work).catch((error) => error.code ?? error.message);
      console.log(JSON.stringify({
        // It fails on its first use, when PostgreSQL has parsed it and the client cannot know.
        refused: await outcome((manager) => write(manager, null)),
        seen: await outcome(async (manager) => {
          for (let id = 1; id <= 20; id++) await write(manager, id);
          return count(manager);
        }),
        repeated: await outcome(async (manager) => { await write(manager, 21); await write(manager, 1); }),
        abandoned: await outcome(async (manager) => { await write(manager, 22); throw new Error('Refused.'); }),
        kept: await count(database.manager),
      }));
    });`;
  const { stdout, stderr } = await runNode(['--input-type=module', '--eval', script], { env: site.env });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    refused: '23502',
    seen: 20,
    repeated: '23505',
    abandoned: 'Refused.',
    kept: 20,
  });
});
