import { EVENT_TYPES } from '#dispatch/log/events.js';
import { breakingChanges } from '../compatibility/breaking-changes';
import { backupOf, recordedLogs, recordOf, releases } from '../compatibility/releases';
import type { Client } from './support/client';
import { useSite } from './support/site';

const restoredTypes = new Set<string>();

describe.each(releases())('release %s', (release) => {
  const site = useSite();
  let api: Client;
  beforeAll(async () => {
    expect(await site.holdback('restore', backupOf(release))).toMatchObject({ code: 0, stderr: '' });
    // With no key in its settings, so that the backup's own must work.
    ({ api } = await site.start({ role: 'api', env: { HOLDBACK_ADMIN_KEY: '' } }));
  });

  async function expectSameAnswers() {
    for (const [path, answer] of Object.entries(recordOf(release, 'answers')))
      expect({ path, answer: await api.get(path) }).toMatchObject({ path, answer });
  }

  test('its backup verifies', async () => {
    for (const { id } of await api.all('/v1/fleets')) {
      expect(await api.get(`/v1/fleets/${id}/audit/verification`)).toMatchObject({ valid: true });
      for (const type of await api.eventTypes(`/v1/fleets/${id}`)) restoredTypes.add(type);
    }
  });

  test('its data reads as it did, also when rebuilt from the log', async () => {
    await expectSameAnswers();
    expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
    await expectSameAnswers();
  });

  test('a program that was written against it still works', async () => {
    expect(breakingChanges(recordOf(release, 'openapi'), await api.get('/openapi.json'))).toEqual([]);
  });
});

test('the backups and the recorded logs hold every type of event', () => {
  const logged = Object.values(recordedLogs()).flatMap((log) => log.map(({ type }) => type));
  expect([...new Set([...restoredTypes, ...logged])].sort()).toEqual([...EVENT_TYPES].sort());
});

describe('a change to the API', () => {
  const released = recordOf(releases()[0], 'openapi');
  const changesAfter = (edit: (paths, schemas) => unknown) => {
    const edited = structuredClone(released);
    edit(edited.paths, edited.components.schemas);
    return breakingChanges(released, edited).join('\n');
  };

  test.each([
    [(paths) => delete paths['/v1/me'], 'Removed: GET /v1/me'],
    [(paths) => (paths['/v1/fleets'].get.parameters = []), 'Removed: GET /v1/fleets query limit'],
    [(_, { Plan }) => delete Plan.properties.witness, '.plan.witness'],
    [(_, { Plan }) => (Plan.required = []), '.plan.worstCase, always'],
    [(_, { Plan }) => (Plan.properties.worstCase.type = 'string'), '.plan.worstCase: number'],
    [(_, { KeyRequest }) => KeyRequest.properties.role.enum.pop(), '.role = auditor'],
    [(_, { KeyRequest }) => KeyRequest.required.push('fleets'), 'Now required: POST /v1/keys body'],
    [
      (paths) => paths['/v1/me'].get.parameters.push({ name: 'why', in: 'query', required: true }),
      'Now required: GET /v1/me query why',
    ],
  ])('is noticed if it breaks a caller (%#)', (edit, change) => {
    expect(changesAfter(edit)).toContain(change);
  });

  test('is allowed if it only adds', () => {
    const add = (paths, { KeyRequest }) => {
      paths['/v1/more-keys'] = paths['/v1/keys'];
      KeyRequest.properties.expiry = { type: 'object', properties: { at: {} }, required: ['at'] };
      KeyRequest.properties.role.enum.push('driver');
    };
    expect(changesAfter(add)).toBe('');
  });
});
