import { EntitySchema } from 'typeorm';
import type { Replacing } from '#documents/imports.js';

export interface HistoryImportRow {
  fleet: string;
  /** Of its event. */
  position: number;
  /** The dates that it could change. */
  from: string;
  to: string;
  days: number;
  replace: Replacing;
  undone: boolean;
}

export const HistoryImportEntity = new EntitySchema<HistoryImportRow>({
  name: 'history_imports',
  columns: {
    fleet: { type: 'text', primary: true },
    position: { type: 'integer', primary: true },
    from: { type: 'text', name: 'first_date' },
    to: { type: 'text', name: 'last_date' },
    days: { type: 'integer' },
    replace: { type: 'text' },
    undone: { type: 'boolean' },
  },
});
