import type { ReactNode } from 'react';
import type { TableReading } from '../api/schema.js';
import { ProblemNote } from '../ui/problem-note.js';
import { useCommand } from '../ui/use-command.js';
import { SourcePicker } from './source-picker.js';
import type { TableKind } from './table-options.js';
import { TablePreview } from './table-preview.js';
import { useTable, type Upload } from './use-table.js';

interface Props<Preview> {
  kind: TableKind;
  /** Cells that were pasted before the import opened. */
  pasted?: string;
  /** Sends the table. It is first called as a dry run. */
  send: (upload: Upload) => Promise<Preview>;
  describe: (preview: Preview) => ReactNode;
  acceptLabel: string;
  accept: (upload: Upload, preview: Preview) => Promise<void> | void;
}

/** The server alone reads tables. Here one is picked, previewed, settled by options, and accepted. */
export function TableImport<Preview extends { reading?: TableReading }>(props: Props<Preview>): ReactNode {
  const { kind, pasted, send, describe, acceptLabel, accept } = props;
  const table = useTable(({ body, query }) => send({ body, query: { ...query, dryRun: 'true' } }), pasted);
  const { upload, preview: data } = table;
  const accepting = useCommand();
  const acceptShown = (shown: Preview): void =>
    accepting.press(async () => upload && accept(upload, shown), {
      meaning: [upload?.body, upload?.query],
      onRefused: table.readAgain,
    });

  return (
    <div className="stack">
      <SourcePicker kind={kind} pasted={pasted} onPick={table.pick} />
      <TablePreview kind={kind} table={table} describe={describe} />
      <ProblemNote error={accepting.error} />
      <div className="row">
        <button
          className="primary"
          disabled={!data || accepting.isPending}
          onClick={() => data && acceptShown(data)}
        >
          {acceptLabel}
        </button>
      </div>
    </div>
  );
}
