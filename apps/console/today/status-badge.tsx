import type { ReactNode } from 'react';
import type { Day } from '#client/schema.js';

const LOOKS: Record<Day['status'], [label: string, tone: string]> = {
  unplanned: ['Not planned', ''],
  planned: ['Planned', 'info'],
  requested: ['Requests waiting', 'warn'],
  allocated: ['Under way', 'good'],
  closed: ['Closed', ''],
};

export function StatusBadge({ day }: { day: Pick<Day, 'status' | 'morningFailure'> }): ReactNode {
  const hasFailed = day.morningFailure !== null && day.status === 'unplanned';
  const [label, tone] = hasFailed ? ['Morning failed', 'bad'] : LOOKS[day.status];
  return <span className={`badge ${tone}`}>{label}</span>;
}
