/** Works on a few of each webhook's fleets at once. Webhooks share no places, so a dead one holds up no other. */
export class FairShares {
  private waiting = new Map<string, string[]>();
  private readonly busy = new Map<string, Map<string, Promise<void>>>();

  /** `work` must not throw. */
  constructor(
    private readonly fleetsAtOnce: number,
    private readonly work: (webhook: string, fleet: string) => Promise<void>,
  ) {}

  /** Replaces the fleets that wait, by webhook. */
  offer(due: Map<string, string[]>): void {
    this.waiting = due;
    for (const webhook of due.keys()) this.fill(webhook);
  }

  /** Starts nothing more, and waits for what is under way. */
  async finish(): Promise<void> {
    this.waiting.clear();
    await Promise.all([...this.busy.values()].flatMap((turns) => [...turns.values()]));
  }

  private fill(webhook: string): void {
    const turns = this.busy.get(webhook) ?? new Map<string, Promise<void>>();
    const waiting = this.waiting.get(webhook) ?? [];
    while (turns.size < this.fleetsAtOnce && waiting.length > 0) {
      const fleet = waiting.shift()!;
      if (turns.has(fleet)) continue;
      const next = (): void => {
        turns.delete(fleet);
        this.fill(webhook);
      };
      turns.set(fleet, this.work(webhook, fleet).then(next));
    }
    if (turns.size > 0) this.busy.set(webhook, turns);
    else this.busy.delete(webhook);
  }
}
