/** Runs work under the same name one after another, within this process. */
export class Turns {
  private readonly lastInLine = new Map<string, Promise<unknown>>();

  async take<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const before = this.lastInLine.get(name);
    const turn = before ? before.then(work, work) : work();
    this.lastInLine.set(name, turn);
    try {
      return await turn;
    } finally {
      if (this.lastInLine.get(name) === turn) this.lastInLine.delete(name);
    }
  }
}
