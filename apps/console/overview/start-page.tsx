import { useRef, useState, type ReactNode } from 'react';
import type { HistoryPreview } from '#client/schema.js';
import { call } from '../api/client.js';
import { SourcePicker } from '../import/source-picker.js';
import { TablePreview } from '../import/table-preview.js';
import { useTable, type Upload } from '../import/use-table.js';
import { navigate } from '../shell/hash-location.js';
import { formatDates } from '../text/dates.js';
import { count, formatFigure, formatShare, roughly } from '../text/figures.js';
import { parseFigure } from '../text/typed-figure.js';
import { OldHistory } from '../today/plan/old-history.js';
import { Card } from '../ui/card.js';
import { useDraftedField } from '../ui/drafts.js';
import { Field, FigureField, SelectField } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { PageHeader } from '../ui/page-header.js';
import { LoadExample, NewFleet, TIME_ZONE } from './add-fleet.js';
import { exampleCabs, exampleCalls } from './example-cabs.js';
import { exampleHistory, exampleHub } from './example-hub.js';
import { firstDay, ORDER_OPTIONS, RESERVE_SHARE } from './first-day.js';

/** From one export of orders to a planned day. */
export function StartPage({ isFirst }: { isFirst: boolean }): ReactNode {
  const [name, setName] = useState('My fleet');
  const table = useTable(
    ({ body, query }: Upload) =>
      call('POST /v1/history/preview', { body, query: { ...query, timeZone: TIME_ZONE } }),
    undefined,
    ORDER_OPTIONS,
  );
  const { upload, preview } = table;
  // A second try goes on with the fleet that the first one made.
  const made = useRef<string>(undefined);

  function pick(body: Blob | undefined): void {
    if (body instanceof File) setName(body.name.replace(/\.\w+$/, '').replaceAll('_', ' ') || name);
    table.pick(body);
  }

  return (
    <div className="narrow stack">
      <PageHeader
        title={isFirst ? 'Welcome to Holdback' : 'A new fleet'}
        detail="It plans which vehicles go out in the morning and which wait, then sends those where they help most."
      />
      <Card title="Start with your past orders">
        <p className="muted">
          Any export with a date, a customer and a quantity will do, just as it is. Nothing is stored until
          you say so.
        </p>
        <SourcePicker kind="orders" onPick={pick} />
        <TablePreview kind="orders" table={table} describe={describe} />
        {preview?.depots === 1 && !preview.reading.columns.some(({ role }) => role === 'depot') && (
          <p className="muted">
            All are taken to be served from one depot. If a column names theirs, choose Depot above it.
          </p>
        )}
        {preview && <OldHistory last={preview.to} date={new Date().toISOString().slice(0, 10)} />}
      </Card>
      {upload && preview ? (
        <Card title="What the file cannot say">
          <Form
            submit="Plan today"
            draft="first day"
            action={async (values) => navigate(await firstDay({ upload, preview, values, made }))}
          >
            <Questions preview={preview} name={name} />
          </Form>
        </Card>
      ) : (
        <Card title="No file at hand?">
          <div className="row">
            <p className="muted">
              Look around a made-up hub or a made-up cab firm, or build a fleet yourself.
            </p>
            <LoadExample label="Load the example" fleetIn={exampleHub} historyBefore={exampleHistory} />
            <LoadExample
              label="Load one that works on call"
              fleetIn={exampleCabs}
              historyBefore={exampleCalls}
            />
            <NewFleet />
          </div>
        </Card>
      )}
    </div>
  );
}

function describe({ consumers, depots, days, from, to, meanDemand }: HistoryPreview): string {
  const where = depots > 1 ? ` at ${count(depots, 'depot')}` : '';
  const when = from && to ? `, ${formatDates(from, to)}` : '';
  const ahead =
    to && to >= new Date().toISOString().slice(0, 10) ? ' Those from today on become bookings.' : '';
  return `Orders of ${count(consumers, 'consumer')}${where} on ${count(days, 'day')}${when}. An ordinary day asks for about ${formatFigure(roughly(meanDemand))}.${ahead}`;
}

function Questions({ preview, name }: { preview: HistoryPreview; name: string }): ReactNode {
  const size = parseFigure(useDraftedField('size', '').text);
  const rate = parseFigure(useDraftedField('defaultDirectRate', '').text);
  const comeBack = useDraftedField('comeBack', '').text !== '';
  return (
    <>
      <div className="fields roomy">
        <FigureField name="size" label="How many vehicles have you?" />
        <SelectField
          name="comeBack"
          label="Do they come back for more calls?"
          options={[
            ['', 'No, each has its day’s work'],
            ['yes', 'Yes, they work on call'],
          ]}
        />
        {comeBack && (
          <>
            <FigureField name="tripMinutes" label="After how many minutes?" />
            <FigureField
              name="waitMinutes"
              label="How many minutes will a caller wait?"
              hint="If blank, all day."
            />
          </>
        )}
        <FigureField
          name="defaultDirectRate"
          label={`How much does one carry ${comeBack ? 'on a trip' : 'in a day'}?`}
          hint={
            size && rate && preview.meanDemand && !comeBack
              ? `Together they carry ${formatFigure(size * rate)}: ${formatShare((size * rate) / preview.meanDemand)} of an ordinary day.`
              : 'Counted as the file counts.'
          }
        />
      </div>
      <p className="muted">The rest is filled in, and can be changed later under Fleet.</p>
      <div className="fields">
        <Field name="name" label="Name" defaultValue={name} />
        <Field name="demandUnit" label="The file counts" defaultValue="units" hint="Such as pallets." />
        {!comeBack && (
          <>
            <FigureField
              name="defaultReserveRate"
              label="One sent later carries"
              placeholder={
                rate ? formatFigure(rate * RESERVE_SHARE) : `${formatShare(RESERVE_SHARE)} of that`
              }
              hint="It has less of the day left."
            />
            <Field name="releaseAt" label="Send held vehicles at" type="time" defaultValue="16:00" />
          </>
        )}
      </div>
    </>
  );
}
