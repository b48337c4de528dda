import { skipToken, useQuery } from '@tanstack/react-query';
import { useId, useState } from 'react';
import type { TableReading, TableSample } from '#client/schema.js';
import { Refusal } from '../api/refusal.js';
import type { TableOptions } from './table-options.js';

export interface Upload {
  body: Blob;
  query: TableOptions & { dryRun?: 'true' };
}

export interface Read {
  reading?: TableReading;
}

/** A table that was picked, the options that settle it, and what the server made of them. */
export interface Table<Preview> {
  upload?: Upload;
  preview?: Preview;
  error?: Error;
  sample?: TableSample;
  /** What is shown is then still the answer to the options before. */
  isLoading: boolean;
  /** Whether any option was given for this file. */
  isAnswered: boolean;
  pick: (body: Blob | undefined) => void;
  setOptions: (options: TableOptions) => void;
  readAgain: () => void;
}

export function useTable<Preview extends Read>(
  read: (upload: Upload) => Promise<Preview>,
  pasted?: string,
  firstOptions: TableOptions = {},
): Table<Preview> {
  const id = useId();
  const [{ turn, body, name }, setSource] = useState({
    turn: 0,
    body: pasted === undefined ? undefined : new Blob([pasted]),
    name: '',
  });
  const [answers, setOptions] = useState<TableOptions>();
  const query = answers ?? firstOptions;
  const upload = body && { body, query };
  const { data, isFetching } = useQuery<Pick<Table<Preview>, 'preview' | 'error'>>({
    queryKey: ['table-preview', id, turn, query],
    queryFn: upload
      ? () =>
          read(upload).then(
            (preview) => ({ preview }),
            (error: Error) => ({ error }),
          )
      : skipToken,
    // The columns stay in place, with the focus, while a change of role is read.
    placeholderData: (before, asked) => (asked?.queryKey[2] === turn ? before : undefined),
    // A large file is not sent again at every event in the fleet.
    staleTime: 'static',
    gcTime: 0,
  });

  function pick(picked: Blob | undefined): void {
    // A file that is corrected and chosen again keeps its answers, and another starts afresh.
    const pickedName = picked instanceof File ? picked.name : picked ? '' : name;
    if (pickedName !== name) setOptions(undefined);
    setSource((source) => ({ turn: source.turn + 1, body: picked, name: pickedName }));
  }
  const { preview, error } = data ?? {};
  return {
    upload,
    preview,
    error,
    sample: error instanceof Refusal ? error.table.sample : preview?.reading?.sample,
    isLoading: isFetching,
    isAnswered: answers !== undefined,
    pick,
    setOptions,
    readAgain: () => pick(body),
  };
}
