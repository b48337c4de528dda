import type { DayUpdate } from '#client/schema.js';
import { call, pause } from '../../api/client.js';
import { Refusal } from '../../api/refusal.js';
import { Shelf } from '../../ui/shelf.js';
import { batchOf, correctionOf, keysBefore, notCountingOn, type Unsent } from './unsent.js';

/** By `FLEET/DATE`. They outlast the tab, and the key with which they were typed. */
export const unsentShelf = new Shelf<Unsent[]>(localStorage, 'holdback-unsent/');

/** Whoever called first is served first, unless that call has hung for this long. */
const TURN_MS = 1500;
const TIMEOUT_MS = 8000;

const NONE: Unsent[] = [];

/** Takes a day's confirmed figures to the server. */
export class Outbox {
  /** Answers that the day on the screen may not show yet. */
  private answers: DayUpdate[] = [];
  private readonly underWay = new Map<string, Promise<DayUpdate | undefined>>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly address: { fleet: string; date: string }) {}

  get name(): string {
    return `${this.address.fleet}/${this.address.date}`;
  }

  figures(shelved: ReadonlyMap<string, Unsent[]> = unsentShelf.all()): Unsent[] {
    return shelved.get(this.name) ?? NONE;
  }

  store(figures: Unsent[]): void {
    unsentShelf.set(this.name, figures.length > 0 ? figures : undefined);
  }

  answersSince(version: number): DayUpdate[] {
    this.answers = this.answers.filter((answer) => answer.version > version);
    return this.answers.toSorted((first, second) => first.version - second.version);
  }

  /** Undefined if the sending's figures have gone meanwhile. */
  deliver(key: string): Promise<DayUpdate | undefined> {
    if (!this.underWay.has(key)) {
      const { turn } = this;
      const delivery = this.sendInTurn(key, turn).finally(() => this.underWay.delete(key));
      this.underWay.set(key, delivery);
      this.turn = turn.then(() => Promise.race([delivery.catch(() => undefined), pause(TURN_MS)]));
    }
    return this.underWay.get(key)!;
  }

  private async sendInTurn(key: string, turn: Promise<unknown>): Promise<DayUpdate | undefined> {
    await turn;
    // One of these that had no answer is sent again, since this one builds on it.
    for (const earlier of keysBefore(key, this.figures())) {
      await this.deliver(earlier).catch((error: unknown) => {
        if (!isTurnedDown(error)) throw error;
      });
    }
    const isMeant = ({ sending }: Unsent): boolean => sending?.key === key;
    const figures = this.figures().filter(isMeant);
    if (figures.length === 0) return undefined;
    try {
      const answer = await this.post(figures);
      this.answers.push(answer);
      this.store(this.figures().filter((figure) => !isMeant(figure)));
      return answer;
    } catch (error) {
      if (isTurnedDown(error)) {
        const left = notCountingOn(isMeant, this.figures());
        this.store(left.map((figure) => (isMeant(figure) ? { ...figure, sending: undefined } : figure)));
      }
      throw error;
    }
  }

  private post(figures: Unsent[]): Promise<DayUpdate> {
    const { key, ...purpose } = figures[0].sending!;
    const input = { ...this.address, minimal: true, idempotencyKey: key, timeoutMs: TIMEOUT_MS } as const;
    if ('reason' in purpose) {
      const body = { ...correctionOf(figures), ...purpose };
      return call('POST /v1/fleets/{fleet}/days/{date}/corrections', { ...input, body });
    }
    const body = { ...batchOf(figures), ...purpose };
    return call('POST /v1/fleets/{fleet}/days/{date}/requests', { ...input, body });
  }
}

/** After any other failure it may have arrived, so it can only be sent again as it is. */
function isTurnedDown(error: unknown): boolean {
  return error instanceof Refusal && [409, 422].includes(error.status);
}
