/** Sentences for a reading. Those of one kind are told once and counted, so that the list stays short. */
export class Remarks {
  private readonly byKind: Map<string, { first: string; others: number }> = new Map();

  add(kind: string, sentence: () => string, isCounted: boolean = true): void {
    const earlier = this.byKind.get(kind);
    if (earlier) earlier.others += Number(isCounted);
    else this.byKind.set(kind, { first: sentence().replaceAll('\0', '').toWellFormed(), others: 0 });
  }

  list(): string[] {
    return Array.from(this.byKind.values(), ({ first, others }) =>
      others === 0 ? first : `${first} The same goes for ${others} more.`,
    );
  }
}
