/** Everything that depends on the date or the hour asks this, so that tests can set it. */
export abstract class Clock {
  abstract now(): Date;
}

export const systemClock: Clock = { now: () => new Date() };
