import type { Explanation } from '#documents/explanation.js';
import type { Fleet } from '#documents/fleet.js';
import type { Day } from '#rules/day/day.js';
import { plannedLedgersOf } from '#rules/ledgers/ledgers.js';
import { explainConsumers } from './explain-consumers.js';
import { explainDepots, type HeldFor } from './explain-depots.js';

/** Why each consumer got what it did, and what became of each depot's reserve. `fleet` is the one that the plan pins. */
export function explainAllocation(day: Day, fleet: Fleet, heldFor?: HeldFor): Explanation {
  const ledgers = plannedLedgersOf(day, fleet);
  const depots = explainDepots(day, ledgers, heldFor);
  const consumers = explainConsumers(day, ledgers, depots);
  return { shortfall: consumers.reduce((sum, { shortfall }) => sum + shortfall, 0), consumers, depots };
}
