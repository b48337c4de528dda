import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { issuesOf, type Issue } from '../../api/refusal.js';
import type { Day } from '../../api/schema.js';
import { entryOf, type Figures } from '../../text/figures.js';
import { readCells, type TypedCells } from '../../text/typed-figure.js';
import { useUnsent } from './use-unsent.js';

const ROUTE = 'POST /v1/fleets/{fleet}/days/{date}/requests';
const TYPING_PAUSE_MS = 250;

export interface RequestBatch {
  typed: TypedCells;
  size: number;
  issues: Issue[];
  /** The day as it would be after sending. While `isReady` is false it may lag behind the typing. */
  preview: Day | undefined;
  previewError: Error | null;
  isReady: boolean;
  type: (id: string, typed: string) => void;
  /** Takes in those of a table's requests that are news. */
  fill: (requests: Figures) => void;
  discard: () => void;
  send: (allocate: boolean) => Promise<void>;
}

/** Requests that are typed but not yet sent, with a dry run of them that follows the typing and the day. */
export function useRequestBatch(day: Day): RequestBatch {
  const [typed, setTyped] = useUnsent(day);
  const { figures: requests, issues } = useMemo(() => readCells('requests', typed), [typed]);
  const size = Object.keys(requests).length;
  const settled = useSettled(requests);
  const preview = useQuery({
    queryKey: ['request-preview', addressOf(day), day.version, settled],
    queryFn: () => call(ROUTE, { ...addressOf(day), query: { dryRun: 'true' }, body: { requests: settled } }),
    enabled: size > 0 && day.status !== 'closed' && settled === requests,
    placeholderData: keepPreviousData,
    staleTime: (query) => (query.state.data ? 'static' : 0),
    gcTime: 0,
  });

  return {
    typed,
    size,
    issues: size > 0 ? [...issues, ...issuesOf(preview.error)] : issues,
    preview: size > 0 ? preview.data : undefined,
    previewError: size > 0 ? preview.error : null,
    isReady:
      size > 0 &&
      issues.length === 0 &&
      settled === requests &&
      preview.isSuccess &&
      !preview.isPlaceholderData,
    type: (id, text) => setTyped(new Map(typed).set(id, text)),
    fill: (table) => {
      const news = Object.entries(table).filter(([id, request]) => request !== entryOf(day.requests, id));
      setTyped(new Map([...typed, ...news.map(([id, request]) => [id, String(request)] as const)]));
    },
    discard: () => setTyped(new Map()),
    send: async (allocate) => {
      // The version holds the server to the preview: if the day has moved on, nothing is sent.
      await call(ROUTE, { ...addressOf(day), body: { requests, allocate }, ifMatch: day.version });
      // What was typed while the answer was awaited is still to be sent.
      setTyped((now) => new Map([...now].filter(([id, text]) => text !== typed.get(id))));
    },
  };
}

function useSettled<Value>(value: Value): Value {
  const [settled, settle] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => settle(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
