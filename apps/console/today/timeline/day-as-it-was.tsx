import { useEffect, useRef, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary, TimelineEntry } from '#client/schema.js';
import { usePlace } from '../../shell/paths.js';
import { formatTime } from '../../text/dates.js';
import { formatFigure, sumBy } from '../../text/figures.js';
import type { Words } from '../../text/words.js';
import { Card } from '../../ui/card.js';
import { figureColumn, minor } from '../../ui/columns.js';
import { DataTable } from '../../ui/data-table.js';
import { Empty, Loaded } from '../../ui/states.js';
import { Stats } from '../../ui/stats.js';
import { useDay, type ConsumerOutcome, type DayInFleet } from '../use-day.js';

interface Props {
  summary: FleetSummary;
  date: string;
  /** Absent for the day as it stands. */
  moment?: TimelineEntry;
  consumer?: string;
}

export function DayAsItWas({ summary, date, moment, consumer }: Props): ReactNode {
  const read = useDay(summary, date, moment?.occurredAt);
  const { pathWith } = usePlace();
  const panel = useRef<HTMLDivElement>(null);
  const position = moment?.position;
  useEffect(() => {
    if (position !== undefined) panel.current?.scrollIntoView({ block: 'nearest' });
  }, [position]);
  return (
    <div className="moment" ref={panel}>
      <Card
        title={moment ? `As it stood at ${formatTime(moment.occurredAt, summary.timeZone)}` : 'As it stands'}
        actions={moment && <Link href={pathWith({ query: { consumer } })}>Back to the latest</Link>}
      >
        <Loaded query={read}>
          {(loaded) =>
            loaded.day.plan ? <Figures {...loaded} consumer={consumer} /> : <Empty title="No plan" />
          }
        </Loaded>
      </Card>
    </div>
  );
}

function Figures({ outcome, words, consumer }: DayInFleet & { consumer?: string }): ReactNode {
  const followed = outcome.consumers.find(({ id }) => id === consumer);
  const depot = outcome.depots.find(({ id }) => id === followed?.depot);
  const rows = followed
    ? outcome.consumers.filter((one) => one.depot === followed.depot)
    : outcome.consumers.filter(({ request, sent }) => request + sent > 0);
  return (
    <>
      {followed ? (
        <p className="note">
          {sentenceOf(followed, words)} {depot?.sentence}
        </p>
      ) : (
        <Stats
          figures={{
            Asked: words.demand(sumBy(rows, ({ request }) => request)),
            Short: words.demand(sumBy(rows, ({ unmet }) => unmet)),
            'Vehicles waiting': formatFigure(sumBy(outcome.depots, ({ unused }) => unused)),
          }}
        />
      )}
      <DataTable<ConsumerOutcome>
        label="Consumers at that moment"
        rows={rows.toSorted(
          (a, b) => Number(b === followed) - Number(a === followed) || b.shortfall - a.shortfall,
        )}
        pageSize={12}
        empty="Nobody had asked yet."
        columns={[
          { header: 'Consumer', cell: ({ id }) => words.consumer(id) },
          figureColumn('Asked', ({ request }) => request),
          minor(figureColumn('Direct', ({ direct }) => direct)),
          figureColumn('From reserve', ({ sent }) => sent),
          figureColumn('Short', ({ unmet }) => unmet),
        ]}
      />
    </>
  );
}

/** The server's explanation, which begins with the consumer's id. */
export function sentenceOf({ id, sentence }: ConsumerOutcome, words: Words): string {
  return sentence.startsWith(id) ? words.consumer(id) + sentence.slice(id.length) : sentence;
}
