import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Backtest, BacktestRequest, FleetSummary, HistorySpan } from '#client/schema.js';
import { call } from '../api/client.js';
import { Refusal } from '../api/refusal.js';
import { navigate } from '../shell/hash-location.js';
import { pathOf, usePlace } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { formatInstant } from '../text/dates.js';
import { METHOD_NAMES } from '../text/names.js';
import { OldHistory } from '../today/plan/old-history.js';
import { isUnderWay } from '../today/plan/use-runs.js';
import { Card } from '../ui/card.js';
import { Check, Checks, Field, FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { Empty, Loaded } from '../ui/states.js';
import { BacktestReport, PROGRESS_MS } from './backtest-report.js';
import { replayRequest } from './replay-request.js';

const OTHER_METHODS = ['fixed-share', 'proportional', 'minimax', 'classic'] as const;

export function Backtests({ summary, history }: { summary: FleetSummary; history: HistorySpan }): ReactNode {
  const { id: fleet, today, demandUnit } = summary;
  const { mayDispatch } = useSession();
  const { query, pathWith } = usePlace();
  const listed = useQuery({
    queryKey: ['backtests', fleet, query.id],
    queryFn: () => latestWith(fleet, query.id),
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? PROGRESS_MS : false),
  });
  const usual = replayRequest(history, today.date);
  if (!usual && query.id === undefined) {
    return (
      <Empty title="A replay needs more than a week of orders">
        <Link href={pathOf(fleet, 'setup', { view: 'history' })}>Import past orders</Link>, or come back
        later.
      </Empty>
    );
  }

  async function start(values: FormValues): Promise<void> {
    const size = values.figure('fleetSize');
    const body: BacktestRequest = {
      from: values.requiredText('from'),
      to: values.requiredText('to'),
      methods: ['auto', 'spreadsheet', ...values.all<(typeof OTHER_METHODS)[number]>('methods')],
      arrivals: values.requiredText<'one-by-one' | 'together'>('arrivals'),
      fleetSize: size === summary.size ? undefined : size,
      withholdTotal: !values.has('knowsTotal'),
      bookings: values.has('bookings'),
    };
    const { id } = await call('POST /v1/fleets/{fleet}/backtests', { fleet, body });
    navigate(pathWith({ query: { id } }));
  }

  return (
    <div className={mayDispatch ? 'split result-first' : undefined}>
      {mayDispatch && (
        <Card title="Replay past days">
          <p className="muted">
            A simulation: each day is planned from the days before it, then given its real orders.
          </p>
          <OldHistory last={history.to} date={today.date} />
          <Form submit="Replay" action={start}>
            <div className="fields">
              <Field name="from" label="From" type="date" defaultValue={usual?.from} />
              <Field name="to" label="To" type="date" defaultValue={usual?.to} />
              <SelectField
                name="arrivals"
                label="Requests come"
                options={[
                  ['one-by-one', 'One by one'],
                  ['together', 'All at once'],
                ]}
              />
              <FigureField name="fleetSize" label="Vehicles" defaultValue={summary.size} />
            </div>
            {history.lastBooked && (
              <Check name="bookings" defaultChecked label="Each morning sees what was ordered before it" />
            )}
            <Check name="knowsTotal" label="Each morning knows the day’s total" />
            <Checks
              name="methods"
              label="Also compare"
              options={OTHER_METHODS.map((method) => [method, METHOD_NAMES[method]])}
              initial={[]}
            />
          </Form>
        </Card>
      )}
      <Loaded query={listed}>
        {(backtests) => {
          const shown = backtests.find(({ id }) => id === query.id) ?? backtests.at(0);
          if (!shown) {
            return (
              <Card title="Result">
                <Empty title="No replay yet">
                  It shows what Holdback and a spreadsheet would each have left unserved.
                </Empty>
              </Card>
            );
          }
          const picker = backtests.length > 1 && (
            <select
              aria-label="Earlier replays"
              value={shown.id}
              onChange={({ target }) => navigate(pathWith({ query: { id: target.value } }))}
            >
              {backtests.map(({ id, createdAt }) => (
                <option key={id} value={id}>
                  {formatInstant(createdAt)}
                </option>
              ))}
            </select>
          );
          return <BacktestReport backtest={shown} unit={demandUnit} picker={picker} />;
        }}
      </Loaded>
    </div>
  );
}

/** The latest replays, and the one that a link names, however old. */
async function latestWith(fleet: string, id: string | undefined): Promise<Backtest[]> {
  const { items } = await call('GET /v1/fleets/{fleet}/backtests', {
    fleet,
    query: { order: 'desc', limit: 10 },
  });
  if (id === undefined || items.some((one) => one.id === id)) return items;
  const linked = await call('GET /v1/backtests/{id}', { id });
  if (linked.fleet !== fleet) throw new Refusal(404, 'That replay is of another fleet.');
  return [...items, linked];
}
