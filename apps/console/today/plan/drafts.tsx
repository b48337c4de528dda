import type { ReactNode } from 'react';
import type { Day } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { count, formatCeiling, formatShare, sumOf } from '../../text/figures.js';
import { METHOD_NAMES } from '../../text/names.js';
import { ActionButton } from '../../ui/action-button.js';
import { Card } from '../../ui/card.js';
import { figureColumn, minor } from '../../ui/columns.js';
import { DataTable } from '../../ui/data-table.js';
import { isHandMade, type NumberedRun } from './use-runs.js';

interface Props {
  day: Day;
  runs: NumberedRun[];
  mayFix: boolean;
  /** With the solver's own figures and words. */
  detailed?: boolean;
}

export function Drafts({ day, runs, mayFix, detailed = false }: Props): ReactNode {
  function choice({ id, number }: NumberedRun): ReactNode {
    if (id === day.planOrigin?.run) return <span className="badge info">Fixed</span>;
    const fix = (): Promise<Day> =>
      call('POST /v1/fleets/{fleet}/days/{date}/plan', {
        ...addressOf(day),
        body: { run: id },
        ifMatch: day.version,
      });
    return (
      mayFix && (
        <ActionButton aria-label={`Fix draft ${number}`} action={fix}>
          Fix
        </ActionButton>
      )
    );
  }
  const daysCovered = new Set(runs.map(({ plan }) => JSON.stringify([plan?.totalDemand, plan?.ranges])));
  return (
    <Card
      title="Compare drafts"
      actions={
        detailed &&
        daysCovered.size > 1 && <small>These worst cases are for different totals or ranges.</small>
      }
    >
      <DataTable<NumberedRun>
        label="Drafts"
        rows={runs.toReversed()}
        pageSize={8}
        columns={[
          { header: 'Draft', cell: ({ number }) => number },
          minor({ header: 'Made', cell: (run) => recipeOf(run, detailed) }),
          minor(figureColumn('Total', ({ plan }) => plan?.totalDemand)),
          figureColumn('Direct', ({ plan }) => sumOf(plan?.direct)),
          figureColumn('Reserve', ({ plan }) => sumOf(plan?.reserve)),
          !detailed && figureColumn('Likely served', ({ plan }) => plan?.likely?.servedShare, formatShare),
          detailed && figureColumn('Expected', ({ plan }) => plan?.expectedShortfall),
          detailed && figureColumn('Worst case', ({ plan }) => plan?.worstCase, formatCeiling),
          { header: 'Choice', kind: 'actions', cell: choice },
        ]}
      />
    </Card>
  );
}

function recipeOf(run: NumberedRun, detailed: boolean): string {
  const { plan, options } = run;
  if (!detailed && isHandMade(run)) return METHOD_NAMES.manual;
  const pins =
    Object.keys(options.pinned?.direct ?? {}).length + Object.keys(options.pinned?.reserve ?? {}).length;
  return [
    plan && (detailed ? plan.method : METHOD_NAMES[plan.method]),
    options.ranges && 'ranges',
    detailed && options.hedge !== undefined && `hedge ${options.hedge}`,
    pins > 0 && count(pins, 'kept number'),
    plan?.stoppedEarly && 'stopped early',
  ]
    .filter(Boolean)
    .join(', ');
}
