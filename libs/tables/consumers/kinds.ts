import { idSchema } from '#documents/values.js';
import type { Row } from '../sheet.js';
import type { Table } from '../table.js';
import { caselessKey } from './id-disguises.js';
import { readText } from './text-cell.js';

/** Reads a column of kinds, as the fleet or an earlier row spells them. Another spelling would make another kind. */
export class Kinds {
  private readonly known: Set<string>;
  private readonly spellings: Map<string, string>;

  constructor(
    private readonly table: Table,
    kinds: { id: string }[] = [],
  ) {
    this.known = new Set(kinds.map(({ id }) => id));
    this.spellings = new Map(kinds.map(({ id }) => [caselessKey(id), id]));
  }

  /** Undefined for a bad cell, which is reported. */
  read(row: Row, column: number): string | undefined {
    const text = readText(this.table, row, column, idSchema, 'Name the kind.');
    if (text === undefined || this.known.has(text)) return text;
    const id = this.spellings.get(caselessKey(text)) ?? text;
    this.spellings.set(caselessKey(text), id);
    if (id !== text) this.table.assume(`The kind "${text}" is taken for "${id}".`, 'kind');
    return id;
  }

  readKnown(row: Row, column: number): string | undefined {
    const id = this.read(row, column);
    if (id === undefined || this.known.has(id)) return id;
    const remedy =
      this.known.size > 0
        ? `Give one of ${[...this.known].join(', ')}.`
        : "Add it to the fleet's kinds first.";
    return this.table.refuse(row, column, 'The fleet has no such kind.', remedy);
  }
}
