import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Absence, Fleet } from '#client/schema.js';
import { allPages, call } from '../api/client.js';
import { useSession } from '../shell/session.js';
import { addDays, daysBetween, formatDate, formatDates, type Period } from '../text/dates.js';
import { count } from '../text/figures.js';
import { optionsOf } from '../text/names.js';
import { wordsOf } from '../text/words.js';
import { KindField, whichIn } from '../today/incidents/vehicle-fields.js';
import { Card } from '../ui/card.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { useDraftedField } from '../ui/drafts.js';
import { Field, FigureField, SelectField, type Options } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { Loaded } from '../ui/states.js';

/** A calendar with a row for each absence. */
export function Absences({ fleet, period }: { fleet: Fleet; period: Period }): ReactNode {
  const { mayDispatch } = useSession();
  const absences = useQuery({
    queryKey: ['absences', fleet.id, period.from],
    queryFn: () =>
      allPages((after = '0') =>
        call('GET /v1/fleets/{fleet}/absences', {
          fleet: fleet.id,
          query: { from: period.from, after: Number(after) },
        }),
      ),
  });
  const dates = Array.from({ length: daysBetween(period.from, period.to) + 1 }, (_, at) =>
    addDays(period.from, at),
  );
  const words = wordsOf(fleet);
  const whoOf = ({ vehicle, vehicles = 1, kind, depot }: Absence): string =>
    vehicle ??
    `${count(vehicles, kind ? `${kind} vehicle` : 'vehicle')}${depot ? ` of ${words.depot(depot)}` : ''}`;
  const remove = ({ id }: Absence, reason?: string): Promise<unknown> =>
    call('DELETE /v1/fleets/{fleet}/absences/{id}', { fleet: fleet.id, id: String(id), query: { reason } });

  const calendar = ({ from, to }: Absence): ReactNode => (
    <>
      <div className="strip" aria-hidden>
        {dates.map((date) => (
          <i key={date} className={date >= from && date <= (to ?? date) ? 'away' : undefined}>
            {Number(date.slice(8))}
          </i>
        ))}
      </div>
      <small>{to ? formatDates(from, to) : `From ${formatDate(from)}, until further notice`}</small>
    </>
  );
  return (
    <Card title="Who is away" actions={mayDispatch && <NewAbsence fleet={fleet} from={period.from} />}>
      <Loaded query={absences}>
        {(all) => (
          <DataTable<Absence>
            label="Absences"
            rows={all.toSorted((first, second) => first.from.localeCompare(second.from))}
            keyOf={({ id }) => String(id)}
            empty="Nobody. Plans and the bookings leave out whoever is entered here."
            columns={[
              {
                header: 'Vehicle',
                cell: (absence) => (
                  <>
                    <bdi>{whoOf(absence)}</bdi>
                    <small className="below">{absence.reason}</small>
                  </>
                ),
              },
              { header: 'When', kind: 'wide', cell: calendar },
              mayDispatch && {
                header: 'Actions',
                kind: 'actions',
                cell: (absence) => (
                  <DialogButton label="End" title={`End the absence of ${whoOf(absence)}`} className="quiet">
                    {(close) => (
                      <Form
                        submit="It is back"
                        action={(values) => remove(absence, values.text('reason')).then(close)}
                      >
                        <p>It counts again from today on, in a day that is under way too.</p>
                        <Field name="reason" label="Reason (optional)" />
                      </Form>
                    )}
                  </DialogButton>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function NewAbsence({ fleet, from }: { fleet: Fleet; from: string }): ReactNode {
  const record = (values: FormValues): Promise<unknown> =>
    call('POST /v1/fleets/{fleet}/absences', {
      fleet: fleet.id,
      body: {
        ...whichIn(values),
        depot: values.text('depot'),
        from: values.requiredText('from'),
        to: values.text('to'),
        reason: values.requiredText('reason'),
      },
    });
  return (
    <DialogButton label="Add an absence" className="primary">
      {(close) => (
        <Form submit="Save" action={(values) => record(values).then(close)}>
          <Absentee fleet={fleet} />
          <div className="fields roomy">
            <Field name="from" label="From" type="date" defaultValue={from} />
            <Field name="to" label="To" type="date" hint="The last day. If blank, until further notice." />
          </div>
          <Field name="reason" label="Reason" />
        </Form>
      )}
    </DialogButton>
  );
}

function Absentee({ fleet }: { fleet: Fleet }): ReactNode {
  const { vehicles = [], depots } = fleet;
  const names = vehicles.flatMap(({ id }) => (id === undefined ? [] : { id }));
  const others: Options = names.length < vehicles.length ? [['', 'Some with no name']] : [];
  const isNamed = useDraftedField('vehicle', names.at(0)?.id ?? '').text !== '';
  return (
    <div className="fields roomy">
      {names.length > 0 && (
        <SelectField name="vehicle" label="Which" options={[...optionsOf(names), ...others]} />
      )}
      {!isNamed && (
        <>
          <FigureField name="vehicles" label="Vehicles" defaultValue={1} />
          <KindField fleet={fleet} />
          {depots.length > 1 && (
            <SelectField name="depot" label="Depot" options={[['', 'Any'], ...optionsOf(depots)]} />
          )}
        </>
      )}
    </div>
  );
}
