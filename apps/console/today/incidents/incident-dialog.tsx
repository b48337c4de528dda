import type { ReactNode } from 'react';
import { addressOf } from '../../api/queries.js';
import { navigate } from '../../shell/hash-location.js';
import { usePlace } from '../../shell/paths.js';
import { formatFigure } from '../../text/figures.js';
import { Dialog } from '../../ui/dialog.js';
import { Finder } from '../../ui/finder.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import type { DayInFleet } from '../use-day.js';
import { INCIDENTS } from './incidents.js';
import { useIncidentPath, type IncidentName } from './use-incident-path.js';

interface Props extends DayInFleet {
  unsentCount: number;
  onNewConsumer: (id: string) => void;
}

/** Shows the incident that the address names. It stays open, with its typing, whatever happens to the day. */
export function IncidentDialog(props: Props): ReactNode {
  const { day, fleet, words, onNewConsumer } = props;
  const { do: named = '', of, to, figure } = usePlace().query;
  const pathTo = useIncidentPath();
  if (!Object.hasOwn(INCIDENTS, named)) return null;
  const name = named as IncidentName;
  const { title, submit, isOfConsumer, fields, send } = INCIDENTS[name];
  const seen = { ...addressOf(day), ifMatch: day.version };
  const scene = { ...props, seen, of, to, figure: figure === undefined ? undefined : Number(figure) };

  async function record(values: FormValues): Promise<void> {
    const answer = await send(values, { ...scene, of: of ?? '' });
    if (name === 'new-consumer') onNewConsumer(answer as string);
  }

  return (
    <Dialog
      key={`${name} ${of}`}
      title={title}
      onClose={() => navigate(pathTo(undefined), { replace: true })}
    >
      {(close) =>
        isOfConsumer && of === undefined ? (
          <Finder
            label="Which consumer?"
            items={fleet.consumers}
            detailOf={({ depot }) => words.depot(depot)}
            onPick={({ id }) => navigate(pathTo(name, { of: id }), { replace: true })}
          />
        ) : (
          <Form submit={submit} action={(values) => record(values).then(close)}>
            {isOfConsumer && of !== undefined && <Subject {...props} id={of} />}
            {fields(scene)}
          </Form>
        )
      }
    </Dialog>
  );
}

function Subject({ outcome, words, id }: DayInFleet & { id: string }): ReactNode {
  const { request = 0, direct = 0, sent = 0 } = outcome.consumers.find((one) => one.id === id) ?? {};
  return (
    <p className="note">
      <strong>{words.consumer(id)}</strong> has asked for {words.demand(request)}. It has{' '}
      {formatFigure(direct)} direct and {formatFigure(sent)} from the reserve.
    </p>
  );
}
