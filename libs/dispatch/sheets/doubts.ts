import type { TableChoice, TableOptions, TableReading } from '#documents/table.js';
import { completed } from '#tables/options.js';

export interface Doubt {
  sentence: string;
  choices: TableChoice[];
}

/** A reading, with what is doubtful once it is compared with what is stored. */
export function withDoubts(reading: TableReading, doubts: Doubt[], sent: TableOptions): TableReading {
  const added = doubts.flatMap(({ choices }, index) =>
    completed(choices, sent).map((choice) => ({ ...choice, warning: reading.warnings.length + index })),
  );
  return {
    ...reading,
    warnings: [...reading.warnings, ...doubts.map(({ sentence }) => sentence)],
    ...(added.length > 0 && { choices: [...(reading.choices ?? []), ...added] }),
  };
}
