import type { ReactNode } from 'react';
import type { SettlementRequest } from '#client/schema.js';
import { call } from '../../api/client.js';
import { count, sumBy } from '../../text/figures.js';
import { useDraftedField } from '../../ui/drafts.js';
import { Field, FigureField, SelectField, type Options } from '../../ui/fields.js';
import { FormValues } from '../../ui/form-values.js';
import { waitingOf } from '../stage.js';
import type { ConsumerOutcome, DayInFleet } from '../use-day.js';
import { REASON, reasonIn, type Incident, type Scene } from './incident.js';

type Settling = Omit<SettlementRequest, 'reason'>;

/** In the closing dialog. The rest go as their consumers are set to. */
const MOST_ASKED = 20;

const WAYS: Options = [
  ['carried', 'Put it off'],
  ['lost', 'It is lost'],
  ['subcontracted', 'A subcontractor takes it'],
];

/** What becomes of a consumer's waiting demand if nobody says. */
function usualWay({ fleet }: DayInFleet, id: string): Settling['as'] {
  return fleet.consumers.find((one) => one.id === id)?.unmet ?? 'lost';
}

interface Props {
  scene: Scene;
  label: string;
  way: Settling['as'];
  /** Before the name of each field. */
  prefix?: string;
}

function WayFields({ scene: { fleet }, label, way, prefix = '' }: Props): ReactNode {
  const chosen = useDraftedField(`${prefix}as`, way).text;
  return (
    <div className="fields roomy">
      <SelectField name={`${prefix}as`} label={label} defaultValue={way} options={WAYS} />
      {chosen === 'carried' && (
        <Field name={`${prefix}to`} label="To" type="date" hint="If blank, its next open day." />
      )}
      {chosen === 'subcontracted' && (
        <FigureField
          name={`${prefix}cost`}
          label="Price"
          hint={`For all of it${fleet.costUnit ? `, in ${fleet.costUnit}` : ''}.`}
        />
      )}
    </div>
  );
}

function wayIn(values: FormValues, consumer: string, prefix: string = ''): Settling {
  const as = values.requiredText<Settling['as']>(`${prefix}as`);
  return { consumer, as, to: values.text(`${prefix}to`), cost: values.figure(`${prefix}cost`) };
}

function stillWaiting({ outcome }: DayInFleet): ConsumerOutcome[] {
  return outcome.consumers.filter((one) => waitingOf(one) > 0).sort((a, b) => b.shortfall - a.shortfall);
}

export const SETTLING_INCIDENTS = {
  settle: {
    title: 'Settle what waits',
    submit: 'Settle it',
    isOfConsumer: true,
    fits: (consumer) => waitingOf(consumer) > 0,
    fields: (scene) => (
      <>
        <FigureField name="demand" label="How much" hint="If blank, all that waits." />
        <WayFields scene={scene} label="What becomes of it" way="carried" />
        {REASON}
      </>
    ),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/settlements', {
        ...seen,
        body: { ...wayIn(values, of), demand: values.figure('demand'), ...reasonIn(values) },
      }),
  },
  close: {
    title: 'Close the day',
    submit: 'Close it',
    fields: (scene) => {
      const { words, unsentCount } = scene;
      const waiting = stillWaiting(scene);
      return (
        <>
          <p>
            No more vehicles are sent
            {waiting.length > 0 && `, and the day ends ${words.demand(sumBy(waiting, waitingOf))} short`}. You
            can still correct it, or reopen it.
          </p>
          {unsentCount > 0 && (
            <p className="note warn">
              You have {count(unsentCount, 'unsent figure')}, which closing keeps but does not send.
            </p>
          )}
          {waiting.slice(0, MOST_ASKED).map((one) => (
            <WayFields
              key={one.id}
              scene={scene}
              label={`${words.consumer(one.id)}: ${words.demand(waitingOf(one))} waiting`}
              way={usualWay(scene, one.id)}
              prefix={`${one.id}.`}
            />
          ))}
          {waiting.length > MOST_ASKED && (
            <small>
              What {count(waiting.length - MOST_ASKED, 'other')} wait for is lost or carried, as each is set
              to.
            </small>
          )}
          <Field name="reason" label="Note (optional)" />
        </>
      );
    },
    send: (values, scene) => {
      const settlements = stillWaiting(scene)
        .slice(0, MOST_ASKED)
        .map(({ id }) => wayIn(values, id, `${id}.`))
        .filter(({ consumer, as, to }) => as !== usualWay(scene, consumer) || to !== undefined);
      return call('POST /v1/fleets/{fleet}/days/{date}/close', {
        ...scene.seen,
        body: { reason: values.text('reason'), settlements },
      });
    },
  },
} satisfies Record<string, Incident>;
