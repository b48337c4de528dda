import type { ReactNode } from 'react';
import { issuesOf } from '../api/refusal.js';
import { Loading } from '../ui/states.js';
import { Choices } from './choices.js';
import { ColumnRoles } from './column-roles.js';
import { OptionsPanel } from './options-panel.js';
import { ReadingSummary } from './reading-summary.js';
import { spelledOut, withoutOptions, withRole, type TableKind } from './table-options.js';
import { TableRefusal } from './table-refusal.js';
import type { Read, Table } from './use-table.js';

export interface Describing<Preview> {
  /** In a sentence or two. */
  describe: (preview: Preview) => ReactNode;
  /** What will change, at more length, and anything else to choose. */
  details?: (preview: Preview, table: Table<Preview>) => ReactNode;
}

interface Props<Preview> extends Describing<Preview> {
  kind: TableKind;
  table: Table<Preview>;
}

/** What was understood of a table, and every doubt about it, before anything is stored. */
export function TablePreview<Preview extends Read>({
  kind,
  table,
  describe,
  details,
}: Props<Preview>): ReactNode {
  const { upload, preview, error, sample, isLoading, setOptions } = table;
  if (!upload) return null;
  const options = spelledOut(upload.query, sample);
  const reading = preview?.reading;
  return (
    <div className="stack" aria-busy={isLoading}>
      {isLoading && !preview && !error && <Loading />}
      {sample && (
        <ColumnRoles
          sample={sample}
          onChange={(column, role) =>
            setOptions(withRole(options, sample, { column, role, confirms: !!error }))
          }
        />
      )}
      {error && <TableRefusal error={error} onChoose={setOptions} />}
      {reading?.warnings.map((warning, index) => (
        <div key={warning} className="note warn stack" role="alert">
          <p>
            <strong>Check this:</strong> {withoutOptions(warning)}
          </p>
          <Choices
            choices={reading.choices?.filter((one) => one.warning === index) ?? []}
            onChoose={setOptions}
          />
        </div>
      ))}
      {preview && (
        <div className="note" role="status">
          {describe(preview)}
        </div>
      )}
      {preview && details?.(preview, table)}
      {reading && <ReadingSummary reading={reading} />}
      <OptionsPanel
        kind={kind}
        options={options}
        sample={sample}
        isNeeded={issuesOf(error ?? null).some(({ remedy }) => /option default/.test(remedy))}
        onChange={setOptions}
      />
    </div>
  );
}
