import type { Fleet, Plan } from '#client/schema.js';
import { formatCeiling, formatFloor } from '../../text/figures.js';

/** Each condition of the proof is in the sentence, and each figure is rounded so that it stays true. */
export function guaranteeOf(plan: Plan, units: Fleet['units']): string {
  const requests = units === 'whole' ? 'whole-number requests' : 'requests';
  const within = plan.ranges ? ' and stay within their ranges' : '';
  const booked = (plan.bookings ?? plan.carried) ? ', with what is booked,' : '';
  const promise =
    plan.worstCase === 0
      ? 'nobody will be short'
      : `the weighted shortfall will be at most ${formatCeiling(plan.worstCase)}`;
  return `Whoever asks, ${promise}, as long as ${requests}${booked} add up to no more than ${formatFloor(plan.totalDemand)}${within}.`;
}
