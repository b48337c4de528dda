import type { Explanation } from '#documents/explanation.js';
import type { Fleet } from '#documents/fleet.js';
import type { Day } from '#rules/v2/day.js';
import { standingOf } from '#rules/v2/standing.js';
import { explainConsumers } from './explain-consumers.js';
import { explainDepots, type HeldFor } from './explain-depots.js';

/** Why each consumer got what it did, and what became of each depot's reserve. `fleet` is the one that the plan pins. */
export function explainAllocation(day: Day, fleet: Fleet, heldFor?: HeldFor): Explanation {
  const standing = standingOf(day, fleet);
  const depots = explainDepots(day, standing, heldFor);
  const consumers = explainConsumers(day.date, standing, depots);
  return { shortfall: consumers.reduce((sum, { shortfall }) => sum + shortfall, 0), consumers, depots };
}
