import { setTimeout as sleep } from 'node:timers/promises';
import type { Backtest } from '#documents/backtest-job.js';
import type { Day } from '#documents/day.js';
import type { PlanningOptions } from '#documents/planning-options.js';
import { hasEnded, type Run } from '#documents/run.js';
import { dateAfter, longSearch, madeUpFleet } from '../rig/fleets.js';
import { seededRandom, type Random } from '../support/random.js';
import type { Deployment } from './deployment.js';
import { Follower } from './follower.js';
import { RetryingClient } from './retrying-client.js';

export const FLEET = madeUpFleet(16, 4, 'divisible');
export const QUICK_SEARCH: PlanningOptions = { method: 'classic', totalDemand: 20 };
export const LONG_SEARCH = longSearch(FLEET);
/** It states its size, since another client's breakdown or addition may reach the day first. */
export const HAND_MADE_PLAN = {
  totalDemand: 200,
  fleetSize: FLEET.size,
  reserve: { D0: 16, D1: 16, D2: 16, D3: 16 },
};

const LOOK_AHEAD = {
  sending: 'look-ahead',
  depots: FLEET.depots.map((depot, at) => ({ ...depot, lendsTo: { [`D${(at + 1) % 4}`]: 0.5 } })),
};
/** Only the look-ahead fleet's days are reopened, and have commands that depend on where the vehicles are. */
const SHARED_FLEETS = { 'first-come': {}, 'look-ahead': LOOK_AHEAD };
/** Each writes an event or is refused. A rebalance may do neither, so it could not be counted. */
const INCIDENTS: [route: string, body: object][] = [
  ['loans', { from: 'D0', to: 'D1' }],
  ['breakdowns', { depot: 'D2' }],
  ['recalls', { consumer: 'C3' }],
  ['override', { sent: { C3: 1 } }],
];
const REAL_VEHICLES = {
  units: 'whole',
  size: 8,
  vehicles: Array.from({ length: 8 }, (_, at) => ({ id: `T${at}` })),
  hire: [{ id: 'Acme', cost: 1, limit: 1 }],
  consumers: FLEET.consumers.map((one) => ({ ...one, depot: 'D0', unmet: 'carried', tripMinutes: 30 })),
};

/** These days never pass, so only closing one carries anything. */
const FIRST_REAL_DATE = '2901-01-01';
const FIRST_DATE = '2001-01-01';
const DISPATCHERS = 4;

/** What the clients were told has happened. */
export interface Ledger {
  /** Each command that writes an event carries a number of its own, which shows in that event. */
  marks: Set<number>;
  runs: Set<string>;
  cancelledRuns: Set<string>;
  backtests: Set<string>;
  morningFleets: string[];
}

/** Dispatchers who share fleets and days, planners who keep the workers busy, and ever more fleets with a morning due. */
export class Workload {
  readonly ledger: Ledger = {
    marks: new Set(),
    runs: new Set(),
    cancelledRuns: new Set(),
    backtests: new Set(),
    morningFleets: [],
  };
  private readonly random: Random;
  private readonly client: RetryingClient;
  private readonly loops: Promise<void>[] = [];
  private stopping = false;
  private lastMark = 0;
  private dispatches = 0;
  private realDays = 0;
  private corrections = 0;
  private plannedDays = 0;

  constructor(
    private readonly deployment: Deployment,
    seed: number,
  ) {
    this.random = seededRandom(seed);
    this.client = new RetryingClient(deployment, this.random);
  }

  async start(): Promise<void> {
    for (const [fleet, extra] of Object.entries({ ...SHARED_FLEETS, planned: {}, real: REAL_VEHICLES }))
      await this.defineFleet(fleet, extra);
    await this.importHistory('planned', 5);
    await this.marked('POST', '/v1/fleets/real/absences', (mark) => ({
      vehicle: 'T6',
      from: FIRST_REAL_DATE,
      reason: `#${mark}`,
    }));
    for (let dispatcher = 0; dispatcher < DISPATCHERS; dispatcher++) this.repeat(60, () => this.dispatch());
    this.repeat(60, () => this.dispatchRealDay());
    const follower = new Follower(this.deployment, 'first-come');
    this.repeat(200, () => this.plan(LONG_SEARCH));
    this.repeat(400, () => this.plan(QUICK_SEARCH));
    this.repeat(3_000, () => this.backtest());
    this.repeat(500, () => follower.follow());
    this.repeat(1_500, () => this.addMorning());
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.loops);
  }

  private repeat(pauseMs: number, step: () => Promise<unknown>): void {
    const { findings, rig } = this.deployment;
    const loop = async (): Promise<void> => {
      for (; !this.stopping && !rig.isClosed; await sleep(this.random.real(0, 2 * pauseMs)))
        await step().catch((error: Error) => findings.check('no500', false, error.message));
    };
    this.loops.push(loop());
  }

  private async dispatch(): Promise<unknown> {
    const looksAhead = this.random.chance(0.5);
    const fleet = looksAhead ? 'look-ahead' : 'first-come';
    const D = `/v1/fleets/${fleet}/days/${dateAfter(FIRST_DATE, Math.floor(this.dispatches++ / 30))}`;
    const { status } = await this.client.read<Day>(D);
    const withReason = (route: string, body: object = {}): Promise<void> =>
      this.marked('POST', `${D}/${route}`, (mark) => ({ ...body, reason: `#${mark}` }), looksAhead);
    if (status === 'unplanned') return withReason('plan', HAND_MADE_PLAN);
    if (status === 'closed' && looksAhead) return withReason('reopen');
    const lot = this.random.int(1, 40);
    if (lot === 1) return withReason('close');
    if (lot === 2) return this.importHistory(fleet, 1);
    if (lot <= 5) {
      const { id, ...consumer } = FLEET.consumers[lot];
      return this.marked('PUT', `/v1/fleets/${fleet}/consumers/${id}`, (mark) => ({
        ...consumer,
        name: `#${mark}`,
      }));
    }
    const demand = { [`C${this.random.int(1, 15)}`]: this.random.int(0, 9) };
    if (lot <= 7) return withReason('additions', { depot: 'D3' });
    // To a figure that it has never had, since a correction that changes nothing writes nothing.
    if (lot <= 9) return withReason('corrections', { requests: { C2: ++this.corrections / 1e6 } });
    if (lot <= 17 && looksAhead) return withReason(...INCIDENTS[lot % INCIDENTS.length]);
    const callOf = (mark: number): object =>
      lot % 2 === 0
        ? { requests: { ...demand, C0: mark / 1e6 } }
        : { requests: { C0: mark / 1e6 }, add: demand };
    return this.marked('POST', `${D}/requests`, callOf, looksAhead);
  }

  /** Bookings, trips, absences and carried demand, of which one command may change two days. */
  private async dispatchRealDay(): Promise<unknown> {
    const [F, date] = ['/v1/fleets/real', dateAfter(FIRST_REAL_DATE, this.realDays)];
    const [D, next] = [`${F}/days/${date}`, dateAfter(date, 1)];
    const withReason = (path: string, body: object = {}): Promise<void> =>
      this.marked('POST', path, (mark) => ({ ...body, reason: `#${mark}` }), true);
    const { status, version, returns = [] } = await this.client.read<Day>(D);
    if (status === 'closed') return this.realDays++;
    if (status === 'unplanned')
      return withReason(`${D}/plan`, { totalDemand: 1e6, fleetSize: 4, reserve: { D0: 4 } });
    if (version > 30) return withReason(`${D}/close`);
    const [consumer, vehicle] = [`C${this.random.int(1, 3)}`, `T${this.random.int(0, 3)}`];
    const withNote = (path: string): Promise<void> =>
      this.marked('POST', path, (mark) => ({ add: { [consumer]: 2 }, note: `#${mark}` }), true);
    const undo = async (): Promise<void> => {
      const mark = ++this.lastMark;
      const path = `${D}/returns/${returns.at(-1)!.position}?reason=%23${mark}`;
      if (await this.client.command('DELETE', path, undefined, true)) this.ledger.marks.add(mark);
    };
    const steps = [
      () => withNote(`${D}/requests`),
      () => withNote(`${F}/days/${next}/bookings`),
      () => withReason(`${D}/returns`, { vehicle }),
      () => withReason(`${D}/settlements`, { consumer, as: 'lost' }),
      () => withReason(`${D}/swaps`, { vehicle, with: vehicle === 'T0' ? 'T1' : 'T0' }),
      returns.length > 0 ? undo : () => withReason(`${F}/absences`, { vehicle: 'T7', from: next, to: next }),
    ];
    return steps[this.random.int(0, steps.length - 1)]();
  }

  private async plan(options: PlanningOptions): Promise<void> {
    const D = `/v1/fleets/planned/days/${dateAfter(FIRST_DATE, this.plannedDays++)}`;
    const { id } = (await this.client.command<Run>('POST', `${D}/runs`, options))!;
    this.ledger.runs.add(id);
    if (this.random.chance(0.1) && (await this.client.command('POST', `/v1/runs/${id}/cancel`, undefined)))
      this.ledger.cancelledRuns.add(id);
    await this.awaitEnd(`/v1/runs/${id}`);
  }

  private async backtest(): Promise<void> {
    const request = { from: '1990-01-03', to: '1990-01-05', methods: ['minimax', 'proportional'] };
    const { id } = (await this.client.command<Backtest>('POST', '/v1/fleets/planned/backtests', request))!;
    this.ledger.backtests.add(id);
    await this.awaitEnd(`/v1/backtests/${id}`);
  }

  private async addMorning(): Promise<void> {
    const fleet = `morning-${this.ledger.morningFleets.length}`;
    this.ledger.morningFleets.push(fleet);
    await this.defineFleet(fleet, { morning: { at: '00:00', ...QUICK_SEARCH } });
  }

  private defineFleet(fleet: string, extra: object = {}): Promise<void> {
    return this.marked('PUT', `/v1/fleets/${fleet}`, (mark) => ({ ...FLEET, ...extra, name: `#${mark}` }));
  }

  private importHistory(fleet: string, days: number): Promise<void> {
    return this.marked('POST', `/v1/fleets/${fleet}/history`, (mark) => {
      const rows = Array.from({ length: days }, (_, day) => `${dateAfter('1990-01-01', day)},C1,${mark}`);
      return ['date,consumer,demand', ...rows].join('\n');
    });
  }

  private async marked(
    method: 'PUT' | 'POST',
    path: string,
    bodyOf: (mark: number) => unknown,
    fickle: boolean = false,
  ): Promise<void> {
    const mark = ++this.lastMark;
    if (await this.client.command(method, path, bodyOf(mark), fickle)) this.ledger.marks.add(mark);
  }

  private async awaitEnd(path: string): Promise<void> {
    while (!this.stopping && !hasEnded((await this.client.read<Run>(path, { prefer: 'wait=2' })).status));
  }
}
