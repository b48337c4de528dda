import type { Day as FirstDay } from '../v1/evolve-day.js';
import type { Allocation, Joined, Loan, Plan } from './schemas.js';
import { Tally } from './tally.js';

interface Incident {
  /** Of its event. It changes the vehicles of a plan that was fixed before it. */
  position: number;
  vehicles: number;
  reason: string;
}

/** A day as it is stored and served. What a day has not used is absent, so a day of version 1 is one too. */
export interface DayDocument extends FirstDay {
  plan: Plan | null;
  allocation: Allocation | null;
  breakdowns: (Incident & { depot: string; consumer?: string })[];
  additions?: (Incident & { depot: string })[];
  directRecalls?: (Incident & { consumer: string })[];
  /** Those made by hand. The allocation has all of them. */
  loans?: (Incident & Loan)[];
  joined?: Joined;
  released?: boolean;
  statusBeforeClose?: FirstDay['status'];
}

export interface AllocationState extends Omit<Allocation, 'sent' | 'unmet' | 'unusedReserve' | 'held'> {
  sent: Tally;
  unmet: Tally;
  unusedReserve: Tally;
  held?: Tally;
}

/** The same day, in the form that the rules work on. */
export interface Day extends Omit<DayDocument, 'requests' | 'allocation'> {
  requests: Tally | null;
  allocation: AllocationState | null;
}

export function dayOf(document: DayDocument): Day {
  const { requests, allocation } = document;
  return {
    ...document,
    requests: requests && new Tally(requests),
    allocation: allocation && stateOf(allocation),
  };
}

const documents = new WeakMap<Day, DayDocument>();

/** The same day always gives the same object, which is then written out only once. */
export function documentOf(day: Day): DayDocument {
  const { requests, allocation } = day;
  const document = documents.get(day) ?? {
    ...day,
    requests: requests && requests.toFigures(),
    allocation: allocation && allocationOf(allocation),
  };
  documents.set(day, document);
  return document;
}

export function stateOf({ sent, unmet, unusedReserve, held, ...rest }: Allocation): AllocationState {
  return {
    sent: new Tally(sent),
    unmet: new Tally(unmet),
    unusedReserve: new Tally(unusedReserve),
    ...rest,
    ...(held && { held: new Tally(held) }),
  };
}

export function allocationOf({ sent, unmet, unusedReserve, held, ...rest }: AllocationState): Allocation {
  return {
    sent: sent.toFigures(),
    unmet: unmet.toFigures(),
    unusedReserve: unusedReserve.toFigures(),
    ...rest,
    ...(held && { held: held.toFigures() }),
  };
}

/** The incidents that count against the day's present plan. */
export function sincePlan<Of extends Incident>({ planOrigin }: Day, incidents: Of[] = []): Of[] {
  return incidents.filter(({ position }) => position > (planOrigin?.position ?? 0));
}
