import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { figureOf, type Figures } from '#documents/values.js';
import type { Situation } from '#planning/allocate-requests.js';
import { Refusal } from '#documents/refusal.js';

export function requireOpen({ status, date }: Day): void {
  if (status !== 'closed') return;
  throw new Refusal('conflict', `${date} is closed, and final.`, 'Work on another day.');
}

export function requireReplannable(day: Day): void {
  requireOpen(day);
  if (day.requests === null) return;
  const remedy = 'Override the allocation instead, or plan a draft with "fix": false.';
  throw new Refusal('conflict', `${day.date} has requests, so its plan can no longer be replaced.`, remedy);
}

export function requireRequests({ requests, date }: Day): void {
  if (requests !== null) return;
  throw new Refusal('conflict', `${date} has no requests yet.`, 'Send its requests first.');
}

/** `fleet` must be the version that the day's plan pins. */
export function situationOf(day: Day, fleet: Fleet): Situation {
  const { plan, planOrigin } = day;
  if (!plan || !planOrigin) {
    const remedy = `Plan it first, with POST /v1/fleets/${day.fleet}/days/${day.date}/runs.`;
    throw new Refusal('conflict', `${day.date} has no plan yet.`, remedy);
  }
  const brokenDown: Figures = {};
  for (const { position, depot, vehicles } of day.breakdowns) {
    if (position > planOrigin.position) brokenDown[depot] = figureOf(brokenDown, depot) + vehicles;
  }
  return { fleet, plan, requests: day.requests ?? {}, sent: day.allocation?.sent, brokenDown };
}
