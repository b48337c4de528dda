import { recordedLogs } from '#test/compatibility/releases.js';
import { rechained } from '#test/support/logs.js';
import { seededRandom } from '#test/support/random.js';
import { verifyLog } from './verify-log.js';

const logs = recordedLogs();

async function* linesOf(events) {
  for (const event of events) yield JSON.stringify(event);
}

/** The verdict on a log in which one field of one event was set, and every hash worked out afresh. */
async function verdictOn(log, position: number, path: string[], value: unknown) {
  const event = structuredClone(log[position - 1]);
  const parent = path.slice(0, -1).reduce((object, key) => object[key], event);
  parent[path.at(-1)] = value;
  return (await verifyLog(linesOf(rechained([...log.slice(0, position - 1), event])))).firstBad;
}

function leavesOf(value, path: string[]): { path: string[]; value: unknown }[] {
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0)
    return [{ path, value }];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));
}

/** What the rules work out, or hold to something else in the same event. The rest is what somebody said. */
const FOLLOWS =
  /^data\.(allocation|changes|recalled|add|merged|plan\.(direct|reserve|fleetSize)|options\.(fleetSize|totalDemand))/;
const COUNTS_VEHICLES = /^data\.(vehicles|sent\.|fleet\.size|forecast\.fleetSize)|\.capacity$/;
const NAMES_SOMETHING = /^data\.(consumer|depot|id|from|only\.\d+)$|consumers?(\.\d+)?\.depot$/;

/** Values that a field cannot have had. */
function impossibleValues({ type, data }, field: string, value: unknown, whole: boolean) {
  const mustFollow = FOLLOWS.test(field) || type === 'RosterExtended';
  if (typeof value === 'boolean') return ['yes', ...(mustFollow ? [!value] : [])];
  if (typeof value === 'string') return [7, ...(mustFollow || NAMES_SOMETHING.test(field) ? ['nobody'] : [])];
  if (typeof value !== 'number') return [7];
  const moves = COUNTS_VEHICLES.test(field) && (data.allocation || data.changes);
  return [
    -5,
    `${value}`,
    ...(mustFollow || moves ? [2 * value + 1] : []),
    ...(whole && COUNTS_VEHICLES.test(field) ? [value + 0.5] : []),
  ];
}

describe.each(Object.entries(logs))('the recorded log %s', (_, log) => {
  test('verifies', async () => {
    expect(await verifyLog(linesOf(log))).toMatchObject({ valid: true, position: log.length });
  });

  test('fails at an event with any one impossible field', async () => {
    const random = seededRandom(log.length);
    const pick = (items) => items[random.int(0, items.length - 1)];
    for (let trial = 0; trial < 60; trial++) {
      const event = pick(log.slice(0, 40));
      const { path, value } = pick(leavesOf(event.data, ['data']));
      const field = path.join('.');
      const edit = pick(impossibleValues(event, field, value, log[0].data.fleet.units === 'whole'));
      const verdict = await verdictOn(log, event.position, path, edit);
      expect([event.type, field, edit, verdict?.position]).toEqual([event.type, field, edit, event.position]);
    }
  });
});

describe.each(['v1/whole', 'v2/whole'])('in %s', (name) => {
  const log = logs[name];
  const first = (type: string) => log.find((event) => event.type === type).position;
  const thousand = ({ plan, ...record }) => ({
    ...record,
    plan: { ...plan, fleetSize: 1000, reserve: { ...plan.reserve, B: 990 } },
  });

  test.each([
    ['VehicleRecalled', 'data.vehicles', -5, 'data.vehicles'],
    ['VehicleRecalled', 'data.vehicles', 2.5, 'whole number'],
    ['ReserveBrokeDown', 'data.vehicles', -1, 'data.vehicles'],
    ['RequestsReceived', 'data.requests.P1', -1, 'data.requests.P1'],
    ['FleetDefined', 'data.fleet.size', -10, 'data.fleet.size'],
    ['FleetDefined', 'data.fleet.extra', 1, 'extra'],
    ['PlanFixed', 'data.plan.reserve', { A: 7, B: 0 }, 'whose capacity is 6'],
    ['PlanFixed', 'data.plan.reserve', { A: 4.5, B: 2.5 }, 'whole number'],
    ['PlanFixed', 'data', thousand(log[first('PlanFixed') - 1].data), 'its fleet and its options give 12'],
    ['PlanFixed', 'data.plan.worstCase', 1, 'worstCase, 1'],
    ['PlanFixed', 'data.historyPosition', 99, 'came after it'],
    ['PlanFixed', 'data.fleetVersion', 2, 'does not hold'],
    ['PlanFixed', 'date', null, 'needs a date'],
    ['PlanFixed', 'date', '2026-02-30', 'date'],
    ['PlanFixed', 'rulesVersion', 99, 'A later one may'],
    ['RequestsReceived', 'data.requests', JSON.parse('{"__proto__":1}'), '__proto__'],
  ])('a %s whose %s is %j fails there', async (type, field, value, why) => {
    const position = first(type);
    expect(await verdictOn(log, position, field.split('.'), value)).toEqual({
      position,
      reason: expect.stringContaining(why),
    });
  });
});

test('an event cannot go back to earlier rules', async () => {
  expect(await verdictOn(logs['v2/whole'], 2, ['rulesVersion'], undefined)).toMatchObject({ position: 2 });
});

test('a fault in the verifier is ours, and no verdict on the log', async () => {
  const broken = jest.spyOn(Float64Array.prototype, 'map').mockImplementation(() => {
    throw new TypeError('a bug');
  });
  const verifying = verifyLog(linesOf(logs['v1/ties'])).finally(() => broken.mockRestore());
  await expect(verifying).rejects.toThrow(/The fault is ours.*a bug/);
});
