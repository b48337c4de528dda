import { useMemo, type ReactNode } from 'react';
import { addressOf } from '../../api/queries.js';
import { navigate } from '../../shell/hash-location.js';
import { usePlace } from '../../shell/paths.js';
import { formatDate } from '../../text/dates.js';
import { formatFigure } from '../../text/figures.js';
import { Dialog } from '../../ui/dialog.js';
import { Finder } from '../../ui/finder.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import type { DayInFleet } from '../use-day.js';
import type { Incident } from './incident.js';
import { INCIDENTS } from './incidents.js';
import { useIncidentPath, type IncidentName } from './use-incident-path.js';

interface Props extends DayInFleet {
  today: string;
  unsentCount: number;
  onNewConsumer: (id: string) => void;
}

/** Shows the incident that the address names. It stays open, with its typing, whatever happens to the day. */
export function IncidentDialog(props: Props): ReactNode {
  const { day, today, onNewConsumer } = props;
  const { do: named = '', of, to, figure, vehicle, kind } = usePlace().query;
  const pathTo = useIncidentPath();
  if (!Object.hasOwn(INCIDENTS, named)) return null;
  const name = named as IncidentName;
  const { title, submit, isOfConsumer, fits, fields, send } = INCIDENTS[name];
  const seen = { ...addressOf(day), ifMatch: day.version };
  const scene = {
    ...props,
    seen,
    of,
    to,
    vehicle,
    kind,
    figure: figure === undefined ? undefined : Number(figure),
  };

  async function record(values: FormValues): Promise<void> {
    const answer = await send(values, { ...scene, of: of ?? '' });
    if (name === 'new-consumer') onNewConsumer(answer as string);
  }

  return (
    <Dialog
      key={`${name} ${of} ${vehicle}`}
      title={title}
      onClose={() => navigate(pathTo(undefined), { replace: true })}
    >
      {(close) =>
        isOfConsumer && of === undefined ? (
          <ConsumerChoice
            {...props}
            fits={fits}
            onPick={(id) => navigate(pathTo(name, { of: id }), { replace: true })}
          />
        ) : (
          <Form submit={submit} action={(values) => record(values).then(close)}>
            {day.date !== today && (
              <p className="note warn">This is for {formatDate(day.date)}, not today.</p>
            )}
            {isOfConsumer && of !== undefined && day.plan && <Subject {...props} id={of} />}
            {fields(scene)}
          </Form>
        )
      }
    </Dialog>
  );
}

/** Those that the incident fits come first, so that one tap is mostly enough. */
function ConsumerChoice(
  props: DayInFleet & Pick<Incident, 'fits'> & { onPick: (id: string) => void },
): ReactNode {
  const { day, fleet, outcome, words, fits, onPick } = props;
  const consumers = useMemo(() => {
    const fitting = new Set(outcome.consumers.filter((one) => fits?.(one, day)).map(({ id }) => id));
    return fleet.consumers.toSorted(
      (first, second) => Number(fitting.has(second.id)) - Number(fitting.has(first.id)),
    );
  }, [day, fleet, outcome, fits]);
  return (
    <Finder
      label="Which consumer?"
      staysOpen
      items={consumers}
      detailOf={({ depot }) => words.depot(depot)}
      onPick={({ id }) => onPick(id)}
    />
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
