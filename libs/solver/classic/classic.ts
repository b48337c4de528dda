import { membersOf, type Network, type ShouldStop, type Split, type Supply } from '../model.js';
import { splitForReserves } from '../placing/split-for-reserves.js';
import { isFree, mostReserve, pinnedSplit } from '../placing/supply.js';
import { classicStep, type ClassicStep } from './classic-step.js';

export interface ClassicIteration {
  /** By depot. */
  steps: ClassicStep[];
  /** The new reserves and the direct vehicles for them, unrounded. */
  split: Split;
}

/** The iteration can creep on for ever, so it also ends when no reserve moves by this share of the fleet. */
const LEAST_MOVE = 1e-9;

/**
 * Lazarev and Kanovei's iteration: starting with no reserve, each depot takes one step with the vehicles
 * that it and its consumers hold. Pinned consumers sit it out, and a pin or a capacity cuts a step short.
 */
export function* classic(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): Generator<ClassicIteration, Split> {
  const divisible = { ...network, whole: false };
  const freeMembers = Array.from(network.capacity, (_, depot) =>
    membersOf(network, depot).filter((consumer) => isFree(supply.pinned.direct[consumer])),
  );
  let split = splitForReserves(divisible, supply, total, pinnedSplit(supply).reserve);
  for (let finished = false; !finished; finished ||= shouldStop()) {
    const { direct, reserve } = split;
    const steps = freeMembers.map((consumers, depot) => {
      const budget = consumers.reduce((sum, consumer) => sum + direct[consumer], reserve[depot]);
      const step = classicStep(network, consumers, total, budget, reserve[depot]);
      return { ...step, reserve: Math.min(step.reserve, mostReserve(network, supply, depot)) };
    });
    finished =
      steps.every((step) => step.case !== '2b') ||
      steps.every((step, depot) => step.reserve - reserve[depot] <= LEAST_MOVE * supply.fleetSize);
    split = splitForReserves(
      divisible,
      supply,
      total,
      Float64Array.from(steps, (step) => step.reserve),
    );
    yield { steps, split };
  }
  return splitForReserves(network, supply, total, split.reserve);
}
