import { realCommandsFor } from './real-commands.js';
import type { Client } from '../../e2e/support/client';
import type { Node } from '../../e2e/support/node';
import { type Call, commandsFor, DISPATCH, PLANS, type Scene } from './commands';
import { dateAfter, type Dice, diceOf } from '#test/support/dice.js';
import { HARD_MORNINGS, type Kind, KINDS, REAL_KINDS, randomFleet, randomHistory } from './fleets';

export const FIRST_DATE = '2026-03-02';
const DAYS = 10;
const TURNS_A_DAY = 40;
const MINUTES_A_TURN = 15;

export const instantOf = (date: string, turn: number) =>
  new Date(Date.parse(`${date}T06:00Z`) + turn * MINUTES_A_TURN * 60_000).toISOString();

/** Gives one fleet its commands. */
export class Dispatcher {
  readonly F: string;

  constructor(
    private readonly api: Client,
    private readonly kind: Kind,
    private readonly dice: Dice,
  ) {
    this.F = `/v1/fleets/${kind.id}`;
  }

  async setUp() {
    const { api, dice, kind, F } = this;
    const fleet = randomFleet(dice, kind);
    await api.put(F, fleet);
    await api.post(`${F}/history?duplicates=sum`, randomHistory(dice, kind, fleet, FIRST_DATE, 20));
  }

  /** Mostly for today, and now and then for a day on either side. Gives the date, and what was sent. */
  async takeTurn(today: string) {
    const scene = await this.scene(
      dateAfter(today, this.dice.chance(0.06) ? this.dice.pick([-2, -1, 1]) : 0),
    );
    const commands = this.kind.abilities ? realCommandsFor(scene) : commandsFor(scene);
    let draw = this.dice.real(
      0,
      commands.reduce((sum, [weight]) => sum + weight, 0),
    );
    const [, calls] = commands.find(([weight]) => (draw -= weight) < 0);
    const sent = calls(scene);
    await this.send(sent);
    return { date: scene.day.date, sent };
  }

  async endDay(today: string) {
    if (this.dice.chance(0.6)) await this.send(DISPATCH.close[1](await this.scene(today)));
  }

  /** Leaves a day in each of the statuses that a day of commands seldom ends in. */
  async leaveDaysOpen(after: string) {
    const [unplanned, planned, requested] = await Promise.all(
      [2, 3, 4].map((days) => this.scene(dateAfter(after, days))),
    );
    const requests = { [requested.fleet.consumers[0].id]: 9 };
    await this.send([
      ...PLANS.forecast[1](unplanned),
      ...PLANS.run[1](planned),
      ...PLANS.planByHand[1](requested),
      ['POST', `${requested.D}/requests`, { requests, allocate: false }],
    ]);
  }

  private async scene(date: string): Promise<Scene> {
    const { api, dice, kind, F } = this;
    const D = `${F}/days/${date}`;
    return {
      dice,
      kind,
      F,
      D,
      fleet: await api.get(F),
      day: await api.get(D),
      board: (await api.get(`${D}/vehicles`)).items,
    };
  }

  private async send(calls: Call[]) {
    for (const [method, path, body] of calls) {
      const answer = await this.api.send(method, path, body, { prefer: 'wait=100' });
      if (answer.status >= 300 && ![404, 409, 422].includes(answer.status))
        throw new Error(`${method} ${path}: ${JSON.stringify(answer.body)}`);
    }
  }
}

/** Plays fleets of many kinds side by side. The clock moves between turns, so `asOf` can tell them apart. */
export async function playRandomDays(node: Node) {
  const { api } = node;
  const dispatchers = [...KINDS.filter((_, at) => at % 3 === 0), ...REAL_KINDS].map(
    (kind, seed) => new Dispatcher(api, kind, diceOf(seed)),
  );
  const each = (act: (dispatcher: Dispatcher) => Promise<unknown>) => Promise.all(dispatchers.map(act));
  await each((one) => one.setUp());
  for (const [id, fleet] of Object.entries(HARD_MORNINGS)) await api.put(`/v1/fleets/${id}`, fleet);

  for (let day = 0; day < DAYS; day++) {
    const today = dateAfter(FIRST_DATE, day);
    for (let turn = 0; turn < TURNS_A_DAY; turn++) {
      await node.setClock(instantOf(today, turn));
      await each((one) => one.takeTurn(today));
    }
    await each((one) => one.endDay(today));
  }
  await each((one) => one.leaveDaysOpen(dateAfter(FIRST_DATE, DAYS - 1)));
}
