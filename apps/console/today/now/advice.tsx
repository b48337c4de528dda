import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Route } from '#client/request.js';
import type { Advice as Answer, Day } from '#client/schema.js';
import { call, type Input } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { formatTimeOfDay } from '../../text/dates.js';
import { count, formatFigure, sumBy } from '../../text/figures.js';
import { ActionButton } from '../../ui/action-button.js';
import type { DayInFleet } from '../use-day.js';

type Item = Answer['items'][number];

const MOST_SHOWN = 2;
const MOST_DEPOTS_NAMED = 3;

/** The button of each kind, and whether anything speaks for waiting. */
const OFFERS: Record<Item['kind'], [label: string, isCalm: boolean]> = {
  allocate: ['Send them', false],
  rebalance: ['Call back and resend', false],
  plan: ['Plan again', false],
  release: ['Send them now', true],
  lend: ['Lend and send', true],
  lift: ['Lift it and send', true],
  recall: ['Call back and send', true],
};

/** What the server has found worth doing, with the button that does it. */
export function Advice(props: DayInFleet): ReactNode {
  const { day } = props;
  const { data } = useQuery({
    queryKey: ['advice', addressOf(day), day.version],
    queryFn: () => call('GET /v1/fleets/{fleet}/days/{date}/advice', addressOf(day)),
    staleTime: 'static',
    gcTime: 0,
  });
  const items = data?.items.filter(({ kind }, at) => at < MOST_SHOWN || kind === 'release');
  return items?.map((item) => {
    const [label, isCalm] = OFFERS[item.kind];
    return (
      <div key={item.sentence} className={isCalm ? 'offer note row' : 'offer note row urgent'}>
        <p>
          {item.kind === 'release' && <Held {...props} />} {item.sentence}
        </p>
        <ActionButton className={isCalm ? undefined : 'primary'} action={() => follow(item, day)}>
          {label}
        </ActionButton>
      </div>
    );
  });
}

/** Only the first command can be held to the day on the screen, since it changes that day. */
async function follow({ commands }: Item, { version }: Day): Promise<void> {
  for (const [at, { method, path, body }] of commands.entries())
    await call(
      `${method} ${path}` as Route,
      { body, ifMatch: at === 0 ? version : undefined } as Input<Route>,
    );
}

function Held({ outcome, words }: DayInFleet): ReactNode {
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
    <span className="below">
      <strong>Held on purpose: {where}.</strong> Later callers
      {callers.length > 0 && `, such as ${callers.join(' or ')},`} are likely to need them more.{' '}
      {heldUntil && `Whatever is still held goes out at ${formatTimeOfDay(heldUntil)}.`}
    </span>
  );
}
