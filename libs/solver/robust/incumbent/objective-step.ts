import type { Network } from '../../model.js';
import { greatestCommonDivisor } from '../../worst-case/recourse.js';
import { FLOAT_ERROR } from '../../tolerances.js';

const STEPS_IN_ONE = 1e6;
const MOST_STEPS = 1e12;

/**
 * With whole vehicles and whole requests, every shortfall is a multiple of this, so a lower bound can be
 * rounded up to one. It is 0 if the weights and rates are not short decimals.
 */
export function objectiveStepOf({ weight, directRate, reserveRate }: Network): number {
  let objectiveStep = 0;
  for (let consumer = 0; consumer < weight.length; consumer++) {
    for (const served of [1, directRate[consumer], reserveRate[consumer]]) {
      const steps = weight[consumer] * served * STEPS_IN_ONE;
      if (steps > MOST_STEPS || Math.abs(steps - Math.round(steps)) > steps * FLOAT_ERROR) return 0;
      objectiveStep = greatestCommonDivisor(objectiveStep, Math.round(steps));
    }
  }
  return objectiveStep / STEPS_IN_ONE;
}
