import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import type { Day } from '../../api/schema.js';
import { figureOf } from '../../text/figures.js';
import { nameOf, type Named } from '../../text/names.js';
import { DialogButton } from '../../ui/dialog.js';
import { Field, FigureField } from '../../ui/fields.js';
import { Form } from '../../ui/form.js';

interface Props {
  day: Day;
  item: Named;
}

export function Override({ day, item }: Props): ReactNode {
  return (
    <Intervention
      label="Override"
      title={`Override for ${nameOf(item)}`}
      field={{
        name: `sent.${item.id}`,
        label: 'Reserve vehicles today, in all',
        initial: figureOf(day.allocation?.sent, item.id),
      }}
      send={(vehicles, reason) =>
        call('POST /v1/fleets/{fleet}/days/{date}/override', {
          ...asSeen(day),
          body: { sent: { [item.id]: vehicles }, reason },
        })
      }
    />
  );
}

export function Recall({ day, item }: Props): ReactNode {
  return (
    <Intervention
      label="Recall"
      title={`Recall from ${nameOf(item)}`}
      field={{ name: 'vehicles', label: 'Vehicles to bring back', initial: 1 }}
      send={(vehicles, reason) =>
        call('POST /v1/fleets/{fleet}/days/{date}/recalls', {
          ...asSeen(day),
          body: { consumer: item.id, vehicles, reason },
        })
      }
    />
  );
}

export function Breakdown({ day, item }: Props): ReactNode {
  return (
    <Intervention
      label="Breakdown"
      title={`Breakdown at ${nameOf(item)}`}
      field={{ name: 'vehicles', label: 'Vehicles broken down', initial: 1 }}
      send={(vehicles, reason) =>
        call('POST /v1/fleets/{fleet}/days/{date}/breakdowns', {
          ...asSeen(day),
          body: { depot: item.id, vehicles, reason },
        })
      }
    />
  );
}

function asSeen(day: Day): { fleet: string; date: string; ifMatch: number } {
  return { ...addressOf(day), ifMatch: day.version };
}

interface InterventionProps {
  label: string;
  title: string;
  field: { name: string; label: string; initial: number };
  send: (vehicles: number, reason: string) => Promise<Day>;
}

function Intervention({ label, title, field, send }: InterventionProps): ReactNode {
  return (
    <DialogButton label={label} title={title} className="quiet">
      {(close) => (
        <Form
          submit="Record it"
          action={(values) =>
            send(values.requiredFigure(field.name), values.requiredText('reason')).then(close)
          }
        >
          <FigureField
            key={field.initial}
            name={field.name}
            label={field.label}
            defaultValue={field.initial}
          />
          <Field name="reason" label="Reason" hint="The auditor will read it." />
        </Form>
      )}
    </DialogButton>
  );
}
