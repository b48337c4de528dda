import type { TableChoice, TableReading } from '#documents/table.js';

const MOST_CHOICES = 8;

/** Sentences for a reading. Those of one kind are told once and counted, so that the list stays short. */
export class Remarks {
  private readonly byKind: Map<string, { first: string; others: number; choices: Map<string, TableChoice> }> =
    new Map();

  add(kind: string, sentence: () => string, isCounted: boolean = true, choices: TableChoice[] = []): void {
    let remark = this.byKind.get(kind);
    if (remark) remark.others += Number(isCounted);
    else this.byKind.set(kind, (remark = { first: storable(sentence()), others: 0, choices: new Map() }));
    for (const one of choices) if (remark.choices.size < MOST_CHOICES) remark.choices.set(one.options, one);
  }

  list(): string[] {
    return Array.from(this.byKind.values(), ({ first, others }) =>
      others === 0 ? first : `${first} The same goes for ${others} more.`,
    );
  }

  choices(): NonNullable<TableReading['choices']> {
    return [...this.byKind.values()].flatMap(({ choices }, warning) =>
      Array.from(choices.values(), (one) => ({ ...one, warning })),
    );
  }
}

export function storable(text: string): string {
  return text.replaceAll('\0', '').toWellFormed();
}
