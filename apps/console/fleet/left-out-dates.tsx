import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import { Refusal } from '../api/refusal.js';
import { formatDates } from '../text/dates.js';
import { Card } from '../ui/card.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { useSession } from '../shell/session.js';

interface Dates {
  from: string;
  to: string;
}

export function LeftOutDates({ fleet, excluded }: { fleet: string; excluded: Dates[] }): ReactNode {
  const { mayDispatch } = useSession();

  async function leaveOut(values: FormValues): Promise<void> {
    const from = values.requiredText('from');
    const query = { from, to: values.text('to') ?? from, reason: values.text('reason') };
    const { days, history } = await call('DELETE /v1/fleets/{fleet}/history', { fleet, query });
    if (days > 0) return;
    throw Refusal.of({
      field: 'from',
      message: 'These dates have no history, or are left out already.',
      remedy:
        history.from && history.to
          ? `Plans learn from ${formatDates(history.from, history.to)}.`
          : 'Plans have no days to learn from.',
    });
  }
  const putBack = ({ from, to }: Dates, values: FormValues): Promise<unknown> =>
    call('POST /v1/fleets/{fleet}/history/restore', {
      fleet,
      body: { from, to, reason: values.requiredText('reason') },
    });

  const add = (
    <DialogButton label="Leave dates out">
      {(close) => (
        <Form submit="Leave them out" action={(values) => leaveOut(values).then(close)}>
          <div className="fields">
            <Field name="from" label="From" type="date" />
            <Field name="to" label="To" type="date" hint="If blank, just that day." />
          </div>
          <Field name="reason" label="Reason (optional)" />
        </Form>
      )}
    </DialogButton>
  );
  return (
    <Card title="Dates left out" actions={mayDispatch && add}>
      <p className="muted">
        Plans do not learn from these, such as a strike or a wrongly dated file. The log keeps them.
      </p>
      <DataTable<Dates>
        label="Ranges of dates left out"
        rows={excluded}
        keyOf={({ from }) => from}
        empty="None."
        columns={[
          { header: 'Dates', cell: ({ from, to }) => formatDates(from, to) },
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: (dates) => (
              <DialogButton
                label="Put back"
                title={`Put back ${formatDates(dates.from, dates.to)}`}
                className="quiet"
              >
                {(close) => (
                  <Form submit="Put them back" action={(values) => putBack(dates, values).then(close)}>
                    <Field name="reason" label="Reason" />
                  </Form>
                )}
              </DialogButton>
            ),
          },
        ]}
      />
    </Card>
  );
}
