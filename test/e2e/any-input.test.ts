import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { seededRandom } from '../support/random';
import { Receiver } from '../support/receiver';
import type { Client } from './support/client';
import { DATE, plannedDay, SMALL_SPLIT } from './support/fleets';
import { fittingRequest, sendAsIs, spoiledRequest } from './support/generated-requests';
import { Values } from './support/generated-values';
import { insertSession } from './support/provider';
import { useSite } from './support/site';

/** For a longer search: FUZZ_SEEDS=1-500 npx jest any-input */
const [FIRST_SEED, LAST_SEED] = (process.env.FUZZ_SEEDS ?? '1-5').split('-').map(Number);
const SEEDS = Array.from({ length: LAST_SEED - FIRST_SEED + 1 }, (_, index) => FIRST_SEED + index);
const CONSUMERS = ['P1', 'P2', 'P3', 'P4'];
const DEPOTS = ['A', 'B'];

const site = useSite();
const ajv = addFormats(new Ajv({ strict: false }));
const statusesOf = new Map<string, Set<number>>();
let node: Awaited<ReturnType<typeof site.start>>;
let api: Client;
let receiver: Receiver;
let document;

beforeAll(async () => {
  ({ api } = node = await site.start({ env: { HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1' } }));
  receiver = await Receiver.start();
  document = await api.get('/openapi.json');
  ajv.addSchema(document, 'api');
});
afterAll(() => receiver.stop());

/** A fleet in the middle of a day, and the values that mean something to it. */
async function newWorld(seed: number) {
  const { id, F, D } = await plannedDay(api);
  await api.post(`${F}/history`, 'date,P1,P2,P3,P4\n2026-02-01,9,4,2,7\n2026-02-02,11,3,0,6');
  await api.post(`${D}/requests`, { requests: { P1: 12, P2: 7, P4: 5 } });
  const period = { from: '2026-02-02', to: '2026-02-02', methods: ['minimax'] };
  const backtest = await api.ok('POST', `${F}/backtests`, period, { prefer: 'wait=100' });
  const draft = await api.plan(`${F}/days/2026-03-03`, { totalDemand: 30, pinned: SMALL_SPLIT, fix: false });
  const key = await api.post('/v1/keys', { name: 'spare', role: 'auditor' });
  await api.put(`${F}/depots/C`, {});
  const newHook = async () => (await api.post('/v1/webhooks', { url: receiver.url, fleets: [id] })).id;
  const hooks = await Promise.all(Array.from({ length: 4 }, newHook));
  const layouts = ['one', 'two', 'three'];
  for (const name of layouts) await api.put(`${F}/layouts/${name}`, { options: 'duplicates=sum' });
  const absence = await api.post(`${F}/absences`, { from: '2027-01-01', reason: 'Workshop.' });
  let keys = 0;
  const known = {
    ...{ '/webhooks': hooks, url: [receiver.url], fleet: [id], '/sessions': [await insertSession(site)] },
    ...{ '/fleets': [id], fleets: [id], '/runs': [draft.id], run: [draft.id], '/backtests': [backtest.id] },
    ...{ '/keys': [key.id], '/depots': [...DEPOTS, 'C', 'C'], '/consumers': CONSUMERS },
    ...{ consumer: CONSUMERS, depot: DEPOTS, 'reserve{}': DEPOTS, id: [...CONSUMERS, ...DEPOTS] },
    ...{
      date: [DATE, DATE, DATE, '2026-03-03', '2026-03-03', '2026-02-02'],
      'date-time': ['2999-01-01T00:00:00Z'],
    },
    ...{ at: ['00:00', '23:59'], timeZone: ['UTC', 'Pacific/Kiritimati', '+05:30', 'europe/kiev'] },
    ...{ type: ['PlanFixed,ZAllocated'], checkpoint: [`1:${'0'.repeat(64)}`], columns: ['weight:weight'] },
    ...{ 'If-Match': ['*'], Prefer: ['wait=1'], depots: [{ id: 'A' }, { id: 'B' }] },
    ...{
      '/layouts': layouts,
      '/absences': [String(absence.id)],
      '/override': CONSUMERS,
      from: DEPOTS,
      to: DEPOTS,
      'lendsTo{}': DEPOTS,
      dayStartsAt: ['06:00'],
      releaseAt: ['16:00'],
    },
    ...{ direct: [SMALL_SPLIT.direct], reserve: [SMALL_SPLIT.reserve] },
  };
  const likely = (name = '') =>
    name === 'Idempotency-Key'
      ? [`${seed}-${keys++}`]
      : (known[name] ?? (name.endsWith('{}') ? CONSUMERS : undefined));
  return { F, likely };
}

/** What is wrong with an answer, by the OpenAPI document. */
function faultOf(route: string, method: string, { status, type, text }) {
  if (status >= 500 || text.includes('The solver stopped')) return 'It failed.';
  const { responses } = document.paths[route][method];
  const pointer = (...steps: string[]) =>
    `api#/${steps.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/')}`;
  const listed = status < 400 ? String(status) : 'default';
  if (!responses[listed]) return 'Its status is not documented.';
  if (responses[listed].content && !responses[listed].content[type]) return 'Its type is not documented.';
  if (!/[/+]json$/.test(type)) return undefined;
  const schema = pointer('paths', route, method, 'responses', listed, 'content', type, 'schema');
  return ajv.validate(schema, JSON.parse(text)) ? undefined : ajv.errorsText();
}

test.each(SEEDS)('no generated request fails, and every answer is as documented (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const { F, likely } = await newWorld(seed);
  const values = new Values(random, document.components.schemas, likely);
  const operations = Object.entries(document.paths)
    .flatMap(([route, item]) =>
      Object.keys(item).map((method) => ({ route, method, turn: random.real(0, 1) })),
    )
    .sort((first, second) => first.turn - second.turn);

  const faults = [];
  for (const kind of ['plain', 'edge', 'spoiled', 'plain', 'edge', 'spoiled']) {
    for (const { route, method } of operations) {
      values.edgeShare = kind === 'edge' ? values.pick([0.1, 0.4]) : 0;
      const fitting = fittingRequest(values, random, method, route, document.paths[route][method]);
      const request = kind === 'spoiled' ? spoiledRequest(values, random, fitting) : fitting;
      const answer = await sendAsIs(api.url, api.key, request);
      // A path with a part left out may have led to another route.
      const fault =
        answer.status < 400 && /\/(\.\.)?[/?]/.test(request.path)
          ? undefined
          : faultOf(route, method, answer);
      if (fault) faults.push({ fault, request, answer });
      // Or every later command would be refused for that alone.
      if (route.endsWith('/archive')) await api.send('POST', `${F}/unarchive`, { reason: 'To go on.' });
      const name = `${method} ${route}`;
      statusesOf.set(name, (statusesOf.get(name) ?? new Set()).add(answer.status));
    }
  }
  expect(faults).toEqual([]);
  expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
});

test('the requests got past the checks on every route, and no work that they started broke', async () => {
  const gotPast = (status: number) => status < 300 || status === 409;
  expect([...statusesOf].filter(([, statuses]) => ![...statuses].some(gotPast))).toEqual([]);
  expect(
    node.output.stderr.split('\n').filter((line) => line && !/^\{"level":"(info|warn)"/.test(line)),
  ).toEqual([]);
  expect(await site.sql("SELECT options, error FROM runs WHERE error LIKE 'The solver%'")).toEqual([]);
});
