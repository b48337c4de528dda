import { totalOf } from '../rounding.js';
import { FLOAT_ERROR } from '../tolerances.js';
import type { Box } from './recourse.js';

/**
 * Moves `requests`, in place, into the box and onto the total. Demand is added where a request is above
 * its minimum already, and so likely to be short, before it is added anywhere else.
 */
export function fitRequests(requests: Float64Array, { min, max }: Box, total: number): Float64Array {
  for (let consumer = 0; consumer < requests.length; consumer++)
    requests[consumer] = Math.max(min[consumer], Math.min(max[consumer], requests[consumer]));

  let missing = total - totalOf(requests);
  for (const onlyRaised of [true, false]) {
    for (
      let consumer = 0;
      consumer < requests.length && Math.abs(missing) > total * FLOAT_ERROR;
      consumer++
    ) {
      const before = requests[consumer];
      if (onlyRaised && before === min[consumer]) continue;
      requests[consumer] = Math.max(min[consumer], Math.min(max[consumer], before + missing));
      missing -= requests[consumer] - before;
    }
  }
  return requests;
}
