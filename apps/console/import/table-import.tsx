import { skipToken, useMutation, useQuery } from '@tanstack/react-query';
import { useId, useState, type ReactNode } from 'react';
import type { TableReading } from '../api/schema.js';
import { ProblemNote } from '../ui/problem-note.js';
import { Loading } from '../ui/states.js';
import { OptionsPanel } from './options-panel.js';
import { ReadingSummary } from './reading-summary.js';
import { SourcePicker } from './source-picker.js';
import type { TableKind, TableOptions } from './table-options.js';
import { TableRefusal } from './table-refusal.js';

export interface Upload {
  body: Blob;
  query: TableOptions & { dryRun?: 'true' };
}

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
  const id = useId();
  const [source, setSource] = useState({
    turn: 0,
    body: pasted === undefined ? undefined : new Blob([pasted]),
  });
  const [options, setOptions] = useState<TableOptions>({});
  const { body } = source;
  const preview = useQuery({
    queryKey: ['table-preview', id, source.turn, options],
    queryFn: body ? () => send({ body, query: { ...options, dryRun: 'true' } }) : skipToken,
    // A large file is not sent again at every event in the fleet, but only after a refused import.
    staleTime: 'static',
    gcTime: 0,
  });
  const accepting = useMutation({
    mutationFn: async (shown: Preview) => body && accept({ body, query: options }, shown),
    onError: () => setSource({ turn: source.turn + 1, body }),
  });
  const { data, error } = preview;

  return (
    <div className="stack">
      <SourcePicker
        kind={kind}
        pasted={pasted}
        onPick={(picked) => setSource({ turn: source.turn + 1, body: picked })}
      />
      {preview.isLoading && <Loading />}
      {error && <TableRefusal error={error} onSettle={(settled) => setOptions({ ...options, ...settled })} />}
      {data && (
        <div className="note" role="status">
          {describe(data)}
        </div>
      )}
      {data?.reading && <ReadingSummary reading={data.reading} />}
      {body && <OptionsPanel kind={kind} options={options} onChange={setOptions} />}
      <ProblemNote error={accepting.error} />
      <div className="row">
        <button
          className="primary"
          disabled={!data || accepting.isPending}
          onClick={() => data && accepting.mutate(data)}
        >
          {acceptLabel}
        </button>
      </div>
    </div>
  );
}
