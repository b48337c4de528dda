import type { Fleet } from '#documents/fleet.js';
import type { Run } from '#documents/run.js';
import { sumOf, type Figures } from '#documents/values.js';
import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { ask, succeed } from '#test/rig/http.js';
import { seededRandom, type Random } from '#test/support/random.js';
import type { Figure } from '../support/benchmark.js';
import { onOwnServers, type Site } from './site.js';

const [SMALL, LARGE] = [200, 20_000];
const LAYOUTS = { '10 depots': () => 10, 'a depot for 20': (consumers: number) => consumers / 20 };
const FIRST_DATE = '2026-03-02';
const HISTORY_DAYS = 21;
const ROUNDS = 7;
const CALLS_A_ROUND = 100;

/** One call in the middle of a look-ahead day, in a large fleet against a small one. The first round warms up. */
export const lookAheadCalls = onOwnServers(async function* (createSite) {
  const site = await createSite('calls');
  const api = await site.serve('all');
  for (const [number, [layout, depotsFor]] of Object.entries(LAYOUTS).entries()) {
    const [small, large] = [SMALL, LARGE].map(
      (size) =>
        new Switchboard(site, api, `fleet-${number}-${size}`, madeUpFleet(size, depotsFor(size), 'whole')),
    );
    for (const fleet of [small, large]) await fleet.create();
    for (let round = 0; round < ROUNDS; round++)
      for (const fleet of [small, large]) await fleet.takeCalls(round > 0);
    yield* compare(layout, await small.meanCall(), await large.meanCall());
  }
});

interface MeanCall {
  milliseconds: number;
  bytes: number;
}

function* compare(layout: string, small: MeanCall, large: MeanCall): Generator<Figure> {
  yield { label: `${layout}: a call among 200`, value: small.milliseconds, unit: 'ms' };
  yield { label: `${layout}: a call among 20,000`, value: large.milliseconds, unit: 'ms' };
  yield {
    label: `${layout}: its time`,
    value: large.milliseconds / small.milliseconds,
    unit: '×',
    atMost: 5,
  };
  yield { label: `${layout}: its log`, value: large.bytes / small.bytes, unit: '×', atMost: 2 };
}

/** Takes a fleet's calls, one for each consumer, and begins another day when they run out. */
class Switchboard {
  private readonly random: Random = seededRandom(1);
  private readonly path: string;
  private milliseconds = 0;
  private bytes = 0;
  private calls = 0;
  private days = 0;
  private day = '';
  private toCome: [id: string, demand: number][] = [];

  constructor(
    private readonly site: Site,
    private readonly api: string,
    private readonly id: string,
    private readonly fleet: Fleet,
  ) {
    this.path = `/v1/fleets/${id}`;
  }

  async create(): Promise<void> {
    await succeed(this.api, {
      method: 'PUT',
      path: this.path,
      body: { ...this.fleet, sending: 'look-ahead' },
    });
    const rows = Array.from({ length: HISTORY_DAYS }, (_, day) =>
      Object.entries(this.someDay()).map((entry) => [dateAfter(FIRST_DATE, -1 - day), ...entry].join()),
    );
    const body = ['date,consumer,demand', ...rows.flat()].join('\n');
    await succeed(this.api, { method: 'POST', path: `${this.path}/history`, body });
  }

  async takeCalls(counted: boolean): Promise<void> {
    if (this.toCome.length < CALLS_A_ROUND) await this.beginDay();
    const [bytesBefore, start] = [await this.logBytes(), performance.now()];
    for (const call of this.toCome.splice(0, CALLS_A_ROUND)) await this.send([call]);
    if (!counted) return;
    this.milliseconds += performance.now() - start;
    this.calls += CALLS_A_ROUND;
    this.bytes += (await this.logBytes()) - bytesBefore;
  }

  async meanCall(): Promise<MeanCall> {
    const [{ priced }] = (
      await this.site.sql.query<{ priced: boolean }>(
        `SELECT bool_or(body LIKE '%"prices"%') AS priced FROM events WHERE stream = $1`,
        [this.id],
      )
    ).rows;
    if (!priced) throw new Error(`Look-ahead never set a price in ${this.id}.`);
    return { milliseconds: this.milliseconds / this.calls, bytes: this.bytes / this.calls };
  }

  /** Plans it, and takes the first half of its requests at once. */
  private async beginDay(): Promise<void> {
    const requests = this.someDay();
    this.day = `${this.path}/days/${dateAfter(FIRST_DATE, this.days++)}`;
    const body = { totalDemand: sumOf(requests), timeLimitSeconds: 20 };
    const run = await ask<Run>(this.api, {
      method: 'POST',
      path: `${this.day}/runs`,
      body,
      headers: { prefer: 'wait=300' },
    });
    if (!run.fixed) throw new Error(`${this.day} was not planned: ${run.error}`);
    this.toCome = Object.entries(requests)
      .map((call) => ({ call, turn: this.random.real(0, 1) }))
      .sort((first, second) => first.turn - second.turn)
      .map(({ call }) => call);
    await this.send(this.toCome.splice(0, this.toCome.length / 2));
  }

  private someDay(): Figures {
    return Object.fromEntries(
      this.fleet.consumers.map(({ id }) => [
        id,
        this.random.chance(0.2) ? this.random.int(10, 60) : this.random.int(1, 10),
      ]),
    );
  }

  private send(calls: [string, number][]): Promise<string> {
    const headers = { 'content-type': 'application/json', prefer: 'return=minimal' };
    return succeed(this.api, {
      method: 'POST',
      path: `${this.day}/requests`,
      body: { requests: Object.fromEntries(calls) },
      headers,
    });
  }

  private async logBytes(): Promise<number> {
    const { rows } = await this.site.sql.query<{ bytes: string }>(
      'SELECT sum(octet_length(body)) AS bytes FROM events WHERE stream = $1',
      [this.id],
    );
    return Number(rows[0].bytes);
  }
}
