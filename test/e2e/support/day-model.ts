import { SMALL_FLEET, SMALL_SPLIT } from './fleets';

/** It is added to the fleet after the day's plan, at a new depot. */
export const NEWCOMER = { id: 'P5', depot: 'C', weight: 3, directRate: 2, reserveRate: 2 };
export const CONSUMERS = [
  ...SMALL_FLEET.consumers.map((one) => (one.id === 'P2' ? { ...one, directRate: 4 } : one)),
  NEWCOMER,
];

const WHEN_CLOSED = ['corrections', 'reopen'];
const WHEN_UNPLANNED = ['plan', 'close', 'reopen'];

/** A day, worked out a vehicle at a time with none of the product's code. `apply` is false if it must be refused. */
export class DayModel {
  planned = false;
  closed = false;
  requests = null;
  direct = {};
  sent = {};
  waiting = {};
  overridden = new Set<string>();
  /** The vehicles that the day should have, wherever they are. */
  inService = 0;

  apply(step) {
    if (this.closed && !WHEN_CLOSED.includes(step.route)) return false;
    if (!this.planned && !WHEN_UNPLANNED.includes(step.route)) return false;
    return this[`on_${step.route}`](step);
  }

  on_plan({ atB }) {
    if (this.requests) return false;
    this.direct = { ...SMALL_SPLIT.direct, P5: 0 };
    this.sent = { P1: 0, P2: 0, P3: 0, P4: 0, P5: 0 };
    this.waiting = { A: 7 - atB, B: atB, C: 0 };
    this.inService = 12;
    return (this.planned = true);
  }

  on_requests({ requests = {}, add = {}, expected = {}, allocate }) {
    const soFar = (id) => this.requests?.[id] ?? 0;
    if (Object.keys(expected).some((id) => expected[id] !== soFar(id))) return false;
    const totals = {
      ...requests,
      ...Object.fromEntries(Object.keys(add).map((id) => [id, soFar(id) + add[id]])),
    };
    this.requests = { ...this.requests, ...totals };
    return !allocate || this.on_allocation();
  }

  on_corrections({ requests }) {
    if (Object.keys(requests).length > 0) this.requests = { ...this.requests, ...requests };
    return true;
  }

  on_allocation() {
    if (!this.requests) return false;
    const mayGo = ({ id, depot }) => this.waiting[depot] > 0 && !this.overridden.has(id);
    const saves = (at) => (mayGo(at) ? at.weight * Math.min(at.reserveRate, this.unmet(at)) : 0);
    for (;;) {
      const best = CONSUMERS.reduce((first, next) => (saves(next) > saves(first) ? next : first));
      if (saves(best) === 0) return true;
      this.send(best.id, 1);
    }
  }

  on_rebalance() {
    if (!this.requests) return false;
    for (const at of CONSUMERS) this.send(at.id, -this.surplus(at));
    return this.on_allocation();
  }

  on_override({ sent }) {
    if (!this.requests) return false;
    const before = structuredClone({ sent: this.sent, waiting: this.waiting });
    for (const id of Object.keys(sent)) this.send(id, sent[id] - this.sent[id]);
    if (Object.values(this.waiting).some((left: number) => left < 0)) return !Object.assign(this, before);
    for (const id of Object.keys(sent)) this.overridden.add(id);
    return true;
  }

  on_lift({ consumer }) {
    return this.overridden.delete(consumer);
  }

  on_recalls({ consumer, vehicles, direct }) {
    if (!take(direct ? this.direct : this.sent, consumer, vehicles)) return false;
    this.waiting[depotOf(consumer)] += vehicles;
    return true;
  }

  on_breakdowns({ depot, consumer, vehicles }) {
    if (!take(depot ? this.waiting : this.direct, depot ?? consumer, vehicles)) return false;
    this.inService -= vehicles;
    return true;
  }

  on_additions({ depot, vehicles }) {
    this.waiting[depot] += vehicles;
    this.inService += vehicles;
    return true;
  }

  on_loans({ from, to, vehicles }) {
    if (!take(this.waiting, from, vehicles)) return false;
    this.waiting[to] += vehicles;
    return true;
  }

  on_close() {
    return (this.closed = true);
  }

  on_reopen() {
    const wasClosed = this.closed;
    this.closed = false;
    return wasClosed;
  }

  unmet({ id, directRate, reserveRate }, sent = this.sent[id]) {
    return Math.max(0, (this.requests?.[id] ?? 0) - directRate * this.direct[id] - reserveRate * sent);
  }

  surplus(at) {
    let needed = this.sent[at.id];
    while (needed > 0 && !this.overridden.has(at.id) && this.unmet(at, needed - 1) === 0) needed--;
    return this.sent[at.id] - needed;
  }

  private send(id: string, vehicles: number) {
    this.sent[id] += vehicles;
    this.waiting[depotOf(id)] -= vehicles;
  }
}

const depotOf = (consumer: string) => CONSUMERS.find(({ id }) => id === consumer).depot;

function take(from, id: string, vehicles: number) {
  if (from[id] < vehicles) return false;
  from[id] -= vehicles;
  return true;
}
