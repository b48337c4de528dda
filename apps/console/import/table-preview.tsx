import type { ReactNode } from 'react';
import type { TableReading } from '../api/schema.js';
import { Loading } from '../ui/states.js';
import { OptionsPanel } from './options-panel.js';
import { ReadingSummary } from './reading-summary.js';
import { offersIn, settled, type TableKind, type TableOptions } from './table-options.js';
import { TableRefusal } from './table-refusal.js';
import type { Table } from './use-table.js';

interface Props<Preview> {
  kind: TableKind;
  table: Table<Preview>;
  describe: (preview: Preview) => ReactNode;
}

/** What was understood of a table, and every doubt about it, before anything is stored. */
export function TablePreview<Preview extends { reading?: TableReading }>({
  kind,
  table,
  describe,
}: Props<Preview>): ReactNode {
  const { upload, preview, error, isLoading, setOptions } = table;
  if (!upload) return null;
  const settle = (option: TableOptions): void => setOptions(settled(upload.query, option));
  return (
    <>
      {isLoading && <Loading />}
      {error && <TableRefusal error={error} onSettle={settle} />}
      {preview && (
        <div className="note" role="status">
          {describe(preview)}
        </div>
      )}
      {preview?.reading?.warnings.map((warning) => (
        <div key={warning} className="note warn row" role="alert">
          <p>
            <strong>Check this:</strong> {warning}
          </p>
          {offersIn([warning]).map(({ label, option }) => (
            <button key={label} onClick={() => settle(option)}>
              {label}
            </button>
          ))}
        </div>
      ))}
      {preview?.reading && <ReadingSummary reading={preview.reading} />}
      <OptionsPanel kind={kind} options={upload.query} onChange={setOptions} />
    </>
  );
}
