import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { useSession } from '../../shell/session.js';
import { count, formatCeiling, formatFloor } from '../../text/figures.js';
import { ActionButton } from '../../ui/action-button.js';
import { Card } from '../../ui/card.js';
import { LineChart } from '../../ui/line-chart.js';
import { WorkBadge } from '../../ui/work-badge.js';
import { useProgress } from './use-progress.js';
import { isUnderWay, type NumberedRun } from './use-runs.js';

const OBJECTIVES = { worstCase: 'Worst case', expectedShortfall: 'Expected shortfall' };

export function RunProgress({ run }: { run: NumberedRun }): ReactNode {
  const { mayDispatch } = useSession();
  const bounds = useProgress(run.id);
  // A search may turn from one objective to another, and their bounds do not share a scale.
  const objective = bounds.at(-1)?.objective;
  const actions = (
    <>
      <small>{count(bounds.length, 'iteration')}</small>
      <WorkBadge status={run.status} />
      {mayDispatch && isUnderWay(run) && (
        <ActionButton action={() => call('POST /v1/runs/{id}/cancel', { id: run.id })}>Cancel</ActionButton>
      )}
    </>
  );
  return (
    <Card title={`Run ${run.number}`} actions={actions}>
      {run.error && (
        <p className="note bad" role="alert">
          {run.error}
        </p>
      )}
      {run.notFixedReason && <p className="note warn">Kept as a draft. {run.notFixedReason}</p>}
      {objective && (
        <LineChart
          label={OBJECTIVES[objective]}
          height={160}
          zoomed
          points={bounds.filter((one) => one.objective === objective)}
          x={({ number }) => number}
          xName="Iteration"
          series={[
            { name: 'Best plan so far', y: ({ upperBound }) => upperBound, format: formatCeiling },
            { name: 'Lower bound', y: ({ lowerBound }) => lowerBound, format: formatFloor, dashed: true },
          ]}
        />
      )}
    </Card>
  );
}
