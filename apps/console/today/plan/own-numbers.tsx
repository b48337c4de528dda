import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { count, formatFigure, sumOf } from '../../text/figures.js';
import { ActionButton } from '../../ui/action-button.js';
import { Card } from '../../ui/card.js';
import { DialogButton } from '../../ui/dialog.js';
import { Field } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import type { DayInFleet } from '../use-day.js';
import { ForecastFields, forecastOf } from './planning-fields.js';
import type { PlanCells } from './use-plan-cells.js';

/** What can be done with the figures typed in the plan's tables, apart from planning around them. */
export function OwnNumbers({ day, fleet, cells }: DayInFleet & { cells: PlanCells }): ReactNode {
  const { plan, forecast } = day;
  const direct = { ...plan?.direct, ...cells.figures.direct };
  const reserve = { ...plan?.reserve, ...cells.figures.reserve };
  const size = plan?.fleetSize ?? forecast?.fleetSize ?? fleet.size;
  const placed = `${formatFigure(sumOf(direct) + sumOf(reserve))} of ${count(size, 'vehicle')} are placed.`;

  async function fix(values: FormValues): Promise<void> {
    const { ranges } = cells.read();
    await call('POST /v1/fleets/{fleet}/days/{date}/plan', {
      ...addressOf(day),
      body: { ...forecastOf(values), direct, reserve, ranges, reason: values.requiredText('reason') },
      ifMatch: day.version,
    });
    cells.clear();
  }

  const { morning } = fleet;
  return (
    <Card title="Your own numbers">
      <p>
        Type under <strong>Yours</strong> in the tables below. The next plan keeps those numbers and places
        the rest. Or fix the whole plan by hand{plan && ', with the present numbers where you type none'}.{' '}
        {placed}
      </p>
      <div className="row">
        <DialogButton label="Fix by hand">
          {(close) => (
            <Form submit="Fix this plan" action={(values) => fix(values).then(close)}>
              <p>{placed}</p>
              <ForecastFields
                fleet={fleet}
                initial={{ totalDemand: (plan ?? forecast)?.totalDemand, fleetSize: size }}
              />
              <Field name="reason" label="Reason" hint="It is kept in the timeline." />
            </Form>
          )}
        </DialogButton>
        {morning && cells.count > 0 && (
          <ActionButton
            action={() =>
              call('PUT /v1/fleets/{fleet}', {
                fleet: fleet.id,
                body: { ...fleet, morning: { ...morning, ...cells.read() } },
                ifMatch: fleet.version,
              })
            }
          >
            Keep them every morning
          </ActionButton>
        )}
      </div>
      {morning?.pinned && <small>The morning job keeps numbers of its own.</small>}
    </Card>
  );
}
