import type { ReactNode } from 'react';
import { count, formatCeiling, formatFloor } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { LineChart } from '../../ui/line-chart.js';
import { WorkBadge } from '../../ui/work-badge.js';
import { useProgress } from '../plan/use-progress.js';
import type { NumberedRun } from '../plan/use-runs.js';

const OBJECTIVES = { worstCase: 'Worst case', expectedShortfall: 'Expected shortfall' };

export function RunChart({ run }: { run: NumberedRun }): ReactNode {
  const bounds = useProgress(run.id);
  // A search may turn from one objective to another, and their bounds do not share a scale.
  const objective = bounds.at(-1)?.objective;
  const actions = (
    <>
      <small>{count(bounds.length, 'iteration')}</small>
      <WorkBadge status={run.status} />
    </>
  );
  return (
    <Card title="The latest search" actions={actions}>
      {objective && (
        <LineChart
          label={OBJECTIVES[objective]}
          height={180}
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
