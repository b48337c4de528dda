import type { Fleet } from '../api/schema.js';
import { formatDemand } from './figures.js';
import { byId, nameOf } from './names.js';

/** How a fleet's own people speak of it. */
export interface Words {
  consumer: (id: string) => string;
  depot: (id: string) => string;
  demand: (amount: number) => string;
  /** The id of a consumer's depot. */
  depotOf: (consumer: string) => string;
}

export function wordsOf(fleet: Pick<Fleet, 'consumers' | 'depots' | 'demandUnit'>): Words {
  const [consumers, depots] = [byId(fleet.consumers), byId(fleet.depots)];
  return {
    consumer: (id) => nameOf(consumers.get(id) ?? { id }),
    depot: (id) => nameOf(depots.get(id) ?? { id }),
    demand: (amount) => formatDemand(amount, fleet.demandUnit),
    depotOf: (id) => consumers.get(id)?.depot ?? '',
  };
}
