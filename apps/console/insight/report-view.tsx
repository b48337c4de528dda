import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { useApi } from '../api/queries.js';
import { navigate } from '../shell/hash-location.js';
import { pathOf, usePlace } from '../shell/paths.js';
import { addDays, formatDates, isDate } from '../text/dates.js';
import { Dialog } from '../ui/dialog.js';
import { Field } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { Menu } from '../ui/menu.js';
import { Empty, Loaded } from '../ui/states.js';
import { ReportFigures } from './report-figures.js';

/** What really happened between two dates, which the address holds. */
export function ReportView({ summary }: { summary: FleetSummary }): ReactNode {
  const { id: fleet, today } = summary;
  const { query, pathWith } = usePlace();
  const firstOfMonth = (date: string): string => `${date.slice(0, 8)}01`;
  const endOfLastMonth = addDays(firstOfMonth(today.date), -1);
  const periods = {
    'The last 30 days': { from: addDays(today.date, -30), to: today.date },
    'This month': { from: firstOfMonth(today.date), to: today.date },
    'Last month': { from: firstOfMonth(endOfLastMonth), to: endOfLastMonth },
    'The last 90 days': { from: addDays(today.date, -90), to: today.date },
  };
  const dates =
    query.from && query.to && isDate(query.from) && isDate(query.to)
      ? { from: query.from, to: query.to }
      : periods['The last 30 days'];
  const report = useApi('GET /v1/fleets/{fleet}/report', { fleet, query: dates });

  return (
    <>
      <div className="row">
        <Menu
          className="opens"
          title={`Period: ${formatDates(dates.from, dates.to)}`}
          label={formatDates(dates.from, dates.to)}
          entries={[
            ...Object.entries(periods).map(([label, period]): [string, string] => [
              label,
              pathWith({ query: period }),
            ]),
            ['Other dates', pathWith({ query: { ...dates, do: 'dates' } })],
          ]}
        />
        <p className="muted">Real results, of the days that were dispatched here and are over.</p>
      </div>
      {query.do === 'dates' && (
        <Dialog title="Other dates" onClose={() => navigate(pathWith({ query: dates }), { replace: true })}>
          {(close) => (
            <Form
              submit="Show them"
              action={(values) => {
                const [from, to] = [values.requiredText('from'), values.requiredText('to')].sort();
                close();
                return Promise.resolve(navigate(pathWith({ query: { from, to } })));
              }}
            >
              <div className="fields">
                <Field name="from" label="From" type="date" defaultValue={dates.from} />
                <Field name="to" label="To" type="date" defaultValue={dates.to} />
              </div>
            </Form>
          )}
        </Dialog>
      )}
      <Loaded query={report}>
        {(loaded) =>
          loaded.days.length > 0 ? (
            <ReportFigures summary={summary} report={loaded} />
          ) : (
            <Empty title="No finished day in this period">
              A day counts once it has requests, and is closed or past. For imported orders, see a{' '}
              <Link href={pathOf(fleet, 'insight', { view: 'replay' })}>replay</Link>.
            </Empty>
          )
        }
      </Loaded>
    </>
  );
}
