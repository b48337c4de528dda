import type { ReactNode } from 'react';
import type { Plan } from '#client/schema.js';
import { count, formatFigure, formatShare, roughly, sumBy, sumOf } from '../../text/figures.js';
import { Tile, Tiles } from '../../ui/tiles.js';
import { partsOf } from '../requests/demand-columns.js';
import { waitingOf } from '../stage.js';
import type { ConsumerOutcome, DayInFleet } from '../use-day.js';

/** How the day stands, in three figures. */
export function Standing(props: DayInFleet): ReactNode {
  const { day, outcome, words } = props;
  const isClosed = day.status === 'closed';
  const asked = sumBy(outcome.consumers, ({ request }) => request);
  const unmet = sumBy(outcome.consumers, (one) => one.unmet);
  const lacking = (one: ConsumerOutcome): number => (isClosed ? one.unmet : waitingOf(one));
  const short = outcome.consumers.filter((one) => lacking(one) > 0);
  const held = sumBy(outcome.depots, (depot) => depot.held ?? 0);
  const likely = day.plan?.likely;
  return (
    <Tiles>
      <Tile
        label="Short"
        figure={short.length > 0 ? words.demand(sumBy(short, lacking)) : 'Nobody'}
        isBad={short.length > 0}
      >
        {short.length > 0 &&
          `at ${short.length === 1 ? words.consumer(short[0].id) : count(short.length, 'consumer')}`}
      </Tile>
      <Tile
        label={isClosed ? 'Never sent' : 'Waiting'}
        figure={count(
          sumBy(outcome.depots, ({ unused }) => unused),
          'vehicle',
        )}
      >
        {held > 0
          ? `${formatFigure(held)} held for later`
          : `${formatFigure(sumBy(outcome.depots, ({ sent }) => sent))} sent from reserve`}
      </Tile>
      <Tile label="Served" figure={asked > 0 ? formatShare(1 - unmet / asked) : '–'}>
        of {words.demand(asked)} {!isClosed && 'so far'}
        <span className="below">{partsOf(asked, sumOf(day.bookings), sumOf(day.carried))}</span>
      </Tile>
      {likely && <Likely {...props} likely={likely} asked={asked} unmet={unmet} />}
    </Tiles>
  );
}

interface LikelyProps extends DayInFleet {
  likely: NonNullable<Plan['likely']>;
  asked: number;
  unmet: number;
}

function Likely({ day, outcome, words, likely, asked, unmet }: LikelyProps): ReactNode {
  const total = day.status === 'closed' && asked > 0 ? asked : Math.max(asked, day.plan?.totalDemand ?? 0);
  const likelyUnmet = (1 - likely.servedShare) * total;
  const isWithin = outcome.shortfall <= likely.shortfall;
  // The verdict weighs each consumer by its priority, so it may differ from what the plain figures suggest.
  const byPriority = isWithin !== unmet <= likelyUnmet ? ', counting priorities' : '';
  const verdict = `${isWithin ? 'Within it' : 'Worse than that'}${day.status === 'closed' ? '' : ' so far'}${byPriority}`;
  return (
    <Tile
      label="Likely, on nine days in ten"
      figure={`${formatShare(likely.servedShare)} or more served`}
      isWide
    >
      {likelyUnmet > 0 && `Up to about ${words.demand(roughly(likelyUnmet))} short. `}
      {asked > 0 && <span className={isWithin ? 'badge good' : 'badge bad'}>{verdict}</span>}
    </Tile>
  );
}
