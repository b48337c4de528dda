import { useState, type ReactNode } from 'react';
import type { FleetSummary, HistorySpan, SizingRequest, SizingResult } from '#client/schema.js';
import { call } from '../api/client.js';
import { useFleet } from '../api/queries.js';
import { Refusal } from '../api/refusal.js';
import { formatDates, type Period } from '../text/dates.js';
import { formatDemand } from '../text/figures.js';
import { parseFigure } from '../text/typed-figure.js';
import { hasTrips } from '../text/vehicles.js';
import { planningOptionsOf, SolverFields } from '../today/plan/planning-fields.js';
import { Card } from '../ui/card.js';
import { useDraftedField } from '../ui/drafts.js';
import { Field, FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { Empty } from '../ui/states.js';
import { replayRequest } from './replay-request.js';
import { SizeCurve } from './size-curve.js';

export function FleetSize({ summary, history }: { summary: FleetSummary; history: HistorySpan }): ReactNode {
  const [result, setResult] = useState<SizingResult>();
  const fleet = useFleet(summary.id).data;
  const usual = replayRequest(history, summary.today.date);

  async function draw(values: FormValues): Promise<void> {
    const target = {
      servedShare: shareIn(values),
      worstCase: values.figure('worstCase'),
      expectedShortfall: values.figure('expectedShortfall'),
    };
    const body = {
      ...planningOptionsOf(values),
      from: values.figure('from'),
      to: values.figure('to'),
      over: overIn(values, history),
      vehicleCost: values.figure('vehicleCost'),
      target: Object.values(target).some((figure) => figure !== undefined) ? target : undefined,
    };
    setResult(await call('POST /v1/fleets/{fleet}/sizing', { fleet: summary.id, body }));
  }

  return (
    <div className="split">
      <Card title="How many vehicles does it take?">
        <Form submit="Find the size" action={draw}>
          <div className="fields">
            <Field
              name="servedShare"
              label="Share to serve"
              inputMode="decimal"
              defaultValue={history.days > 0 ? '95%' : ''}
            />
            <PeriodFields
              usual={usual}
              unit={summary.demandUnit}
              isOverDates={fleet !== undefined && hasTrips(fleet)}
            />
            {fleet?.costUnit && (
              <FigureField name="vehicleCost" label={`Owning one, in ${fleet.costUnit} a day`} />
            )}
            <FigureField name="from" label="Fewest vehicles" placeholder="Half the fleet" />
            <FigureField name="to" label="Most vehicles" placeholder="Twice the fleet" />
          </div>
          <details>
            <summary>Details for the solver</summary>
            <div className="fields">
              <FigureField name="worstCase" label="Target worst case" />
              <FigureField name="expectedShortfall" label="Target expected shortfall" />
            </div>
            <SolverFields />
          </details>
        </Form>
      </Card>
      <Card
        title="By fleet size"
        actions={
          result && (
            <small>
              {result.over
                ? formatDates(result.over.from, result.over.to)
                : `For ${formatDemand(result.totalDemand, summary.demandUnit)} a day`}
            </small>
          )
        }
      >
        {result ? (
          <SizeCurve result={result} size={summary.size} />
        ) : (
          <Empty title="Not worked out yet">
            It shows what more or fewer vehicles would do, and the smallest fleet that meets a target.
          </Empty>
        )}
      </Card>
    </div>
  );
}

function PeriodFields({
  usual,
  unit = 'demand',
  isOverDates,
}: {
  usual?: Period;
  unit?: string;
  isOverDates: boolean;
}): ReactNode {
  const first = usual && isOverDates ? 'dates' : '';
  const { text } = useDraftedField('for', first);
  return (
    <>
      {usual && (
        <SelectField
          name="for"
          label="For"
          defaultValue={first}
          options={[
            ['', 'A day like today'],
            ['dates', 'Past dates, replayed'],
          ]}
        />
      )}
      {text === 'dates' ? (
        <>
          <Field name="over.from" label="From" type="date" defaultValue={usual?.from} />
          <Field name="over.to" label="To" type="date" defaultValue={usual?.to} />
        </>
      ) : (
        <FigureField
          name="totalDemand"
          label={`A day’s ${unit}`}
          placeholder={usual ? 'From past days' : ''}
        />
      )}
    </>
  );
}

function overIn(values: FormValues, { lastBooked = '' }: HistorySpan): SizingRequest['over'] {
  if (!values.has('over.from')) return undefined;
  const [from, to] = [values.requiredText('over.from'), values.requiredText('over.to')];
  return { from, to, arrivals: 'one-by-one', withholdTotal: true, bookings: lastBooked >= from };
}

function shareIn(values: FormValues): number | undefined {
  const typed = values.text('servedShare');
  if (typed === undefined) return undefined;
  const percent = parseFigure(typed.replace(/%.*/, ''));
  if (percent !== undefined && percent > 1 && percent <= 100) return percent / 100;
  throw Refusal.of({
    field: 'servedShare',
    message: 'Not a share in percent.',
    remedy: 'Type one such as 95%.',
  });
}
