import type { ReactNode } from 'react';
import type { Run } from '#client/schema.js';

const LOOKS: Record<Run['status'], [label: string, tone: string]> = {
  queued: ['Waiting for a worker', 'warn'],
  running: ['Running', 'info'],
  succeeded: ['Finished', 'good'],
  failed: ['Failed', 'bad'],
  cancelled: ['Cancelled', ''],
};

export function WorkBadge({ status }: { status: Run['status'] }): ReactNode {
  const [label, tone] = LOOKS[status];
  return (
    <span className={`badge ${tone}`} role="status">
      {label}
    </span>
  );
}
