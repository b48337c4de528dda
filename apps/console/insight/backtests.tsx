import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { call } from '../api/client.js';
import type { BacktestRequest, HistorySpan } from '../api/schema.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { addDays, formatInstant } from '../text/dates.js';
import { DAYS_TO_LEARN_FROM } from '../today/plan/planning-fields.js';
import { isUnderWay } from '../today/plan/use-runs.js';
import { Card } from '../ui/card.js';
import { Check, Checks, Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { Empty, Loaded } from '../ui/states.js';
import { BacktestReport } from './backtest-report.js';

const USUAL_DAYS = 28;
const PROGRESS_MS = 500;

export function Backtests({
  fleet,
  history: { from, to },
}: {
  fleet: string;
  history: HistorySpan;
}): ReactNode {
  const { mayDispatch } = useSession();
  const [chosenId, choose] = useState<string>();
  const query = useQuery({
    queryKey: ['backtests', fleet],
    queryFn: async () =>
      (await call('GET /v1/fleets/{fleet}/backtests', { fleet, query: { order: 'desc', limit: 10 } })).items,
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? PROGRESS_MS : false),
  });
  if (!from || !to) {
    return (
      <Empty title="A backtest needs past demand">
        Import some under <Link href={pathOf(fleet, 'setup')}>Fleet</Link>, or come back after a few weeks of
        requests.
      </Empty>
    );
  }

  async function start(values: FormValues): Promise<void> {
    const body: BacktestRequest = {
      from: values.requiredText('from'),
      to: values.requiredText('to'),
      methods: [...values.all<'history' | 'minimax' | 'classic'>('methods'), 'proportional'],
      withholdTotal: values.has('withholdTotal'),
    };
    await call('POST /v1/fleets/{fleet}/backtests', { fleet, body });
    choose(undefined);
  }

  const [, usualFrom] = [addDays(to, 1 - USUAL_DAYS), addDays(from, DAYS_TO_LEARN_FROM)].sort();
  return (
    <div className={mayDispatch ? 'split' : undefined}>
      {mayDispatch && (
        <Card title="Replay past days">
          <p className="muted">Each day is planned from the days before it, then given its real requests.</p>
          <Form submit="Run the backtest" action={start}>
            <div className="fields">
              <Field name="from" label="From" type="date" defaultValue={usualFrom < to ? usualFrom : to} />
              <Field name="to" label="To" type="date" defaultValue={to} />
            </div>
            <Checks
              name="methods"
              label="Against the proportional split"
              options={[
                ['history', 'History'],
                ['minimax', 'Minimax'],
                ['classic', 'Classic'],
              ]}
              initial={['history']}
            />
            <Check name="withholdTotal" label="Plan without knowing the day’s total" />
          </Form>
        </Card>
      )}
      <Loaded query={query}>
        {(backtests) => {
          const shown = backtests.find(({ id }) => id === chosenId) ?? backtests.at(0);
          if (!shown)
            return (
              <Card title="Result">
                <Empty title="No backtest yet">It shows what each method would have left unmet.</Empty>
              </Card>
            );
          const picker = backtests.length > 1 && (
            <select
              aria-label="Earlier backtests"
              value={shown.id}
              onChange={({ target }) => choose(target.value)}
            >
              {backtests.map(({ id, createdAt }) => (
                <option key={id} value={id}>
                  {formatInstant(createdAt)}
                </option>
              ))}
            </select>
          );
          return <BacktestReport backtest={shown} picker={picker} />;
        }}
      </Loaded>
    </div>
  );
}
