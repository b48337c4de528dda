import type { ReactNode } from 'react';
import type { Plan } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { Refusal } from '../../api/refusal.js';
import { saveFleet } from '../../fleet/save-fleet.js';
import { count, entryOf, figureOf, formatFigure, sumBy, sumOf, type Figures } from '../../text/figures.js';
import type { Named } from '../../text/names.js';
import { ActionButton } from '../../ui/action-button.js';
import { Card } from '../../ui/card.js';
import { DialogButton } from '../../ui/dialog.js';
import { Field } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import type { DayInFleet } from '../use-day.js';
import { useBoard } from '../vehicles/use-board.js';
import { ForecastFields, forecastOf } from './planning-fields.js';
import type { PlanCells } from './use-plan-cells.js';

interface Props extends DayInFleet {
  /** The fixed one as it stands, under the fleet's present codes. */
  plan: Plan | null;
  cells: PlanCells;
}

/** What can be done with the figures typed in the plan's tables, apart from planning around them. */
export function OwnNumbers({ day, latest: fleet, plan, cells }: Props): ReactNode {
  const { forecast } = day;
  const numbersOf = (kind: 'direct' | 'reserve', items: Named[]): Figures =>
    Object.fromEntries(
      items.map(({ id }) => [id, entryOf(cells.figures[kind], id) ?? figureOf(plan?.[kind], id)]),
    );
  const [direct, reserve] = [numbersOf('direct', fleet.consumers), numbersOf('reserve', fleet.depots)];
  const present = useBoard(day)?.filter(({ state, hirer }) => state !== 'away' && hirer === undefined);
  const size = plan?.fleetSize ?? (present ? sumBy(present, ({ vehicles }) => vehicles) : fleet.size);
  const total = sumOf(direct) + sumOf(reserve);
  const placed = `${formatFigure(total)} of ${count(size, 'vehicle')} are placed.`;

  async function fix(values: FormValues): Promise<void> {
    const { ranges } = cells.read();
    await call('POST /v1/fleets/{fleet}/days/{date}/plan', {
      ...addressOf(day),
      body: { ...forecastOf(values), direct, reserve, ranges, reason: values.requiredText('reason') },
      ifMatch: day.version,
    });
    cells.clear();
  }

  /** A run that is left nothing to place. */
  function keep(values: FormValues): Promise<unknown> {
    const given = forecastOf(values);
    const vehicles = given.fleetSize ?? size;
    // The server would speak of pins.
    if (Math.abs(total - vehicles) > 1e-6 * vehicles) {
      const message = `The numbers place ${count(total, 'vehicle')}.`;
      throw Refusal.of({ field: 'fleetSize', message, remedy: 'Change them, or give that many here.' });
    }
    const body = { ...given, ranges: cells.read().ranges, pinned: { direct, reserve }, fix: false };
    return call('POST /v1/fleets/{fleet}/days/{date}/runs', { ...addressOf(day), body });
  }

  const { morning } = fleet;
  return (
    <Card title="Your own numbers">
      <p>
        Type under <strong>Yours</strong> in the tables below. The next plan keeps those numbers and places
        the rest. Or make the whole plan by hand{plan && ', with the present numbers where you type none'}, to
        fix or to keep as a draft. {placed}
      </p>
      <div className="row">
        <DialogButton label="Fix by hand">
          {(close) => (
            <Form
              submit="Fix this plan"
              action={(values) => (values.has('draft') ? keep(values) : fix(values)).then(close)}
              extra={<button name="draft">Keep as a draft</button>}
            >
              <p>{placed}</p>
              <ForecastFields
                fleet={fleet}
                initial={{ totalDemand: (plan ?? forecast)?.totalDemand, fleetSize: size }}
              />
              <Field name="reason" label="Reason" hint="It is kept in the timeline. A draft needs none." />
            </Form>
          )}
        </DialogButton>
        {morning && cells.count > 0 && (
          <ActionButton
            key={JSON.stringify(cells.figures)}
            action={() => saveFleet(fleet, { morning: { ...morning, ...cells.read() } })}
          >
            Keep them every morning
          </ActionButton>
        )}
      </div>
      {morning?.pinned && <small>The morning job keeps numbers of its own.</small>}
    </Card>
  );
}
