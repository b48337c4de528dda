import { useState, type ReactNode } from 'react';
import { Check } from '../ui/fields.js';
import { ProblemNote } from '../ui/problem-note.js';
import { useCommand } from '../ui/use-command.js';
import { isWorthRemembering, remember } from './remember.js';
import { SourcePicker } from './source-picker.js';
import type { TableKind, TableOptions } from './table-options.js';
import { TablePreview, type Describing } from './table-preview.js';
import { useTable, type Read, type Upload } from './use-table.js';

interface Props<Preview> extends Describing<Preview> {
  fleet: string;
  kind: Exclude<TableKind, 'orders'>;
  /** Cells that were pasted before the import opened. */
  pasted?: string;
  firstOptions?: TableOptions;
  /** Sends the table to any route that takes one. It is first called as a dry run. */
  send: (upload: Upload) => Promise<Preview>;
  acceptLabel: string;
  accept: (upload: Upload, preview: Preview) => Promise<void> | void;
}

/** The server alone reads tables. Here one is picked, shown, settled by choices, accepted and remembered. */
export function TableImport<Preview extends Read>(props: Props<Preview>): ReactNode {
  const { fleet, kind, pasted, firstOptions, send, describe, details, acceptLabel, accept } = props;
  const table = useTable(
    ({ body, query }) => send({ body, query: { ...query, dryRun: 'true' } }),
    pasted,
    firstOptions,
  );
  const { upload, preview, sample } = table;
  const [remembers, setRemembers] = useState(true);
  const mayRemember = !!preview && isWorthRemembering(table);
  const accepting = useCommand();

  async function acceptShown(): Promise<void> {
    if (!upload || !preview) return;
    if (mayRemember && remembers && sample) await remember(fleet, kind, sample);
    await accept(upload, preview);
  }

  return (
    <div className="stack">
      <SourcePicker kind={kind} pasted={pasted} onPick={table.pick} />
      <TablePreview kind={kind} table={table} describe={describe} details={details} />
      <ProblemNote error={accepting.error} />
      <div className="row">
        <button
          className="primary"
          disabled={!preview || table.isLoading || accepting.isPending}
          onClick={() =>
            accepting.press(acceptShown, {
              meaning: [upload?.body, upload?.query],
              onRefused: table.readAgain,
            })
          }
        >
          {acceptLabel}
        </button>
        {mayRemember && (
          <Check
            label="Read the next such file in the same way"
            checked={remembers}
            onChange={({ target }) => setRemembers(target.checked)}
          />
        )}
      </div>
    </div>
  );
}
