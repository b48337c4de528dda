import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import type { Day, DayUpdate } from '../../api/schema.js';
import { formatTimeOfDay } from '../../text/dates.js';
import { count, formatFigure, sumBy } from '../../text/figures.js';
import { listSome } from '../../text/names.js';
import { ActionButton } from '../../ui/action-button.js';
import { inOneSentence, instructionsIn } from '../moves.js';
import type { DayInFleet } from '../use-day.js';
import { remedyFor, type Remedy } from './remedy.js';

const MOST_DEPOTS_NAMED = 3;

type Command = (how: { ifMatch?: number; query?: { dryRun: 'true' } }) => Promise<DayUpdate>;

/** It sends what look-ahead holds, too. */
function allocate(day: Day): Command {
  return (how) =>
    call('POST /v1/fleets/{fleet}/days/{date}/allocation', { ...addressOf(day), ...how, minimal: true });
}

function rebalance(day: Day, reason: string): Command {
  return (how) =>
    call('POST /v1/fleets/{fleet}/days/{date}/rebalance', {
      ...addressOf(day),
      ...how,
      body: { reason },
      minimal: true,
    });
}

/** Vehicles that wait while someone is short, or stand where they are not needed, and the action that mends it. */
export function Advice(props: DayInFleet): ReactNode {
  const remedy = remedyFor(props);
  return (
    <>
      {remedy && <Mend {...props} remedy={remedy} />}
      <Held {...props} />
    </>
  );
}

function Mend({ remedy, ...props }: DayInFleet & { remedy: Remedy }): ReactNode {
  const { day, outcome, words } = props;
  const seen = { ...addressOf(day), ifMatch: day.version };
  const isHolding = outcome.depots.some(({ held }) => held);
  const sendWaiting = isHolding ? rebalance(day, 'To send the vehicles that were waiting.') : allocate(day);

  if (remedy.kind === 'rebalance') {
    const vehicles = count(
      sumBy(remedy.spare, ({ surplus = 0 }) => surplus),
      'vehicle',
    );
    return (
      <Previewed
        {...props}
        label="Call back and resend"
        command={rebalance(day, 'No longer needed where they were.')}
      >
        <strong>{vehicles} no longer needed</strong> at{' '}
        {listSome(
          remedy.spare.map(({ id }) => words.consumer(id)),
          3,
        )}
        .
      </Previewed>
    );
  }
  if (remedy.kind === 'send') {
    return (
      <Previewed {...props} label="Send them" command={sendWaiting}>
        <strong>Vehicles are waiting while someone is short.</strong>
      </Previewed>
    );
  }

  const { id, depot, unmet } = remedy.short;
  const reason = `${words.consumer(id)} was short by ${words.demand(unmet)}.`;
  const offer = (label: string, text: string, first: () => Promise<Day>): ReactNode => (
    <Offer label={label} isCalm action={async () => sendWaiting({ ifMatch: (await first()).version })}>
      <strong>
        {words.consumer(id)} is short by {words.demand(unmet)}.
      </strong>{' '}
      {text}
    </Offer>
  );
  if (remedy.kind === 'lift') {
    return offer(
      'Lift it and send',
      `An override keeps ${words.depot(depot)}’s waiting vehicles from it.`,
      () =>
        call('DELETE /v1/fleets/{fleet}/days/{date}/override/{consumer}', {
          ...seen,
          consumer: id,
          query: { reason },
        }),
    );
  }
  const { from, vehicles } = remedy;
  if (remedy.kind === 'lend') {
    const text = `${words.depot(depot)} is empty, but ${words.depot(from)} has vehicles waiting, which its own callers may yet need.`;
    return offer(`Lend ${formatFigure(vehicles)} and send`, text, () =>
      call('POST /v1/fleets/{fleet}/days/{date}/loans', {
        ...seen,
        body: { from, to: depot, vehicles, reason },
      }),
    );
  }
  const text = `${words.consumer(from)} has more direct vehicles than it has asked for so far.`;
  return offer(`Call back ${formatFigure(vehicles)} and send`, text, () =>
    call('POST /v1/fleets/{fleet}/days/{date}/recalls', {
      ...seen,
      body: { consumer: from, vehicles, direct: true, reason },
    }),
  );
}

function Held(props: DayInFleet): ReactNode {
  const { day, outcome, words } = props;
  const holding = outcome.depots.filter(({ held }) => held);
  if (holding.length === 0) return null;
  const [{ heldUntil }] = holding;
  const where =
    holding.length > MOST_DEPOTS_NAMED
      ? `${formatFigure(sumBy(holding, ({ held = 0 }) => held))} at ${count(holding.length, 'depot')}`
      : holding.map(({ id, held = 0 }) => `${formatFigure(held)} at ${words.depot(id)}`).join(', ');
  const callers = holding
    .flatMap(({ heldFor = [] }) => heldFor.slice(0, holding.length > 1 ? 1 : 2))
    .slice(0, 2)
    .map(words.consumer);
  return (
    <Previewed {...props} label="Send them now" command={allocate(day)} isCalm>
      <strong>Held on purpose: {where}.</strong> Later callers
      {callers.length > 0 && `, such as ${callers.join(' or ')},`} are likely to need them more.{' '}
      {heldUntil && `Whatever is still held goes out at ${formatTimeOfDay(heldUntil)}.`}
    </Previewed>
  );
}

interface OfferProps {
  label: string;
  isCalm?: boolean;
  children: ReactNode;
}

function Previewed({
  command,
  label,
  isCalm,
  children,
  ...view
}: DayInFleet & OfferProps & { command: Command }): ReactNode {
  const { day } = view;
  const { data } = useQuery({
    queryKey: ['remedy-preview', addressOf(day), day.version, label],
    queryFn: () => command({ query: { dryRun: 'true' } }),
    staleTime: 'static',
    gcTime: 0,
  });
  const instructions = data ? instructionsIn(data, view) : [];
  return (
    <Offer label={label} isCalm={isCalm} action={() => command({ ifMatch: day.version })}>
      {children}
      {instructions.length > 0 && <small className="below">If you do: {inOneSentence(instructions)}</small>}
    </Offer>
  );
}

function Offer({
  label,
  isCalm,
  action,
  children,
}: OfferProps & { action: () => Promise<unknown> }): ReactNode {
  return (
    <div className={isCalm ? 'offer note row' : 'offer note row urgent'}>
      <p>{children}</p>
      <ActionButton className={isCalm ? undefined : 'primary'} action={action}>
        {label}
      </ActionButton>
    </div>
  );
}
