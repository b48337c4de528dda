import { skipToken, useQuery } from '@tanstack/react-query';
import { useId, useState } from 'react';
import type { TableOptions } from './table-options.js';

export interface Upload {
  body: Blob;
  query: TableOptions & { dryRun?: 'true' };
}

/** A table that was picked, the options that settle it, and what the server made of them. */
export interface Table<Preview> {
  upload?: Upload;
  preview?: Preview;
  error: Error | null;
  isLoading: boolean;
  pick: (body: Blob | undefined) => void;
  setOptions: (options: TableOptions) => void;
  readAgain: () => void;
}

export function useTable<Preview>(
  read: (upload: Upload) => Promise<Preview>,
  pasted?: string,
  firstOptions: TableOptions = {},
): Table<Preview> {
  const id = useId();
  const [{ turn, body }, setSource] = useState({
    turn: 0,
    body: pasted === undefined ? undefined : new Blob([pasted]),
  });
  const [query, setOptions] = useState(firstOptions);
  const upload = body && { body, query };
  const { data, error, isLoading } = useQuery({
    queryKey: ['table-preview', id, turn, query],
    queryFn: upload ? () => read(upload) : skipToken,
    // A large file is not sent again at every event in the fleet.
    staleTime: 'static',
    gcTime: 0,
  });
  const pick = (picked: Blob | undefined): void =>
    setSource((source) => ({ turn: source.turn + 1, body: picked }));
  return { upload, preview: data, error, isLoading, pick, setOptions, readAgain: () => pick(body) };
}
