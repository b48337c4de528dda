import type { Fleet } from '#client/schema.js';
import { formatDemand, formatFigure } from './figures.js';
import { byId, nameOf } from './names.js';

/** How a fleet's own people speak of it. */
export interface Words {
  consumer: (id: string) => string;
  depot: (id: string) => string;
  demand: (amount: number) => string;
  cost: (amount: number) => string;
  /** The id of a consumer's depot. */
  depotOf: (consumer: string) => string;
}

export function wordsOf(fleet: Pick<Fleet, 'consumers' | 'depots' | 'demandUnit' | 'costUnit'>): Words {
  const [consumers, depots] = [byId(fleet.consumers), byId(fleet.depots)];
  return {
    consumer: (id) => nameOf(consumers.get(id) ?? { id }),
    depot: (id) => nameOf(depots.get(id) ?? { id }),
    demand: (amount) => formatDemand(amount, fleet.demandUnit),
    cost: (amount) => [formatFigure(amount), fleet.costUnit].filter(Boolean).join(' '),
    depotOf: (id) => consumers.get(id)?.depot ?? '',
  };
}
