import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import type { Day } from '../../api/schema.js';
import { ActionButton } from '../../ui/action-button.js';
import { previewSentence } from './preview-sentence.js';

const ROUTE = 'POST /v1/fleets/{fleet}/days/{date}/allocation';

export function WaitingRequests({ day }: { day: Day }): ReactNode {
  const address = addressOf(day);
  const { data: preview } = useQuery({
    queryKey: ['allocation-preview', address, day.version],
    queryFn: () => call(ROUTE, { ...address, query: { dryRun: 'true' } }),
    staleTime: 'static',
  });
  return (
    <div className="note warn row">
      <p>
        <strong>Requests are waiting.</strong> {preview && previewSentence(day, preview)}
      </p>
      <ActionButton action={() => call(ROUTE, { ...address, ifMatch: day.version })}>
        Allocate now
      </ActionButton>
    </div>
  );
}
