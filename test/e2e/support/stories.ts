import type { Client } from './client';
import { DATE, newFleet } from './fleets';
import type { Node } from './node';
import { useSite } from './site';

export const reason = 'Told to.';

/** `DATE` is a Monday. */
export const [MON, TUE, WED, THU, FRI] = [DATE, '2026-03-03', '2026-03-04', '2026-03-05', '2026-03-06'];

export const MINIMAL = { prefer: 'return=minimal' };

/** A server on which each test begins on Monday morning, and must leave logs that verify. */
export function useStories() {
  const site = useSite();
  const fleets: string[] = [];
  let node: Node;
  const setClock = (time: string, date = MON) => node.setClock(`${date}T${time}:00Z`);

  beforeAll(async () => {
    node = await site.start({ now: `${MON}T08:00:00Z` });
  });

  afterEach(async () => {
    for (const F of fleets.splice(0)) {
      expect(await node.api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
      // So that a later test's clock finds nothing of this one's to end.
      await node.api.send('POST', `${F}/archive`, { reason });
    }
    await setClock('08:00');
  });

  return {
    site,
    setClock,
    get api(): Client {
      return node.api;
    },

    /** Gives the fleet's path, and that of any of its days. */
    async given(fleet: object) {
      const { F, D, id } = await newFleet(node.api, { depots: [{ id: 'A' }], ...fleet });
      fleets.push(F);
      return { id, F, D, on: (date: string) => `${F}/days/${date}` };
    },

    byHand: (D: string, plan: object) => node.api.post(`${D}/plan`, { totalDemand: 20, reason, ...plan }),

    /** The status, and all that the answer says. */
    async refusal(method: string, path: string, body?: unknown) {
      const answer = await node.api.send(method, path, body);
      return `${answer.status} ${JSON.stringify(answer.body)}`;
    },

    async follow({ commands }) {
      for (const { method, path, body } of commands)
        await node.api.ok(method, path, body, { prefer: 'wait=100' });
    },
  };
}
