import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import type { Day } from '../../api/schema.js';
import { formatFigure } from '../../text/figures.js';
import { instructionsOf } from '../moves.js';
import type { DayInFleet } from '../use-day.js';
import { continued, NO_STORY, type Entry, type Story } from './story.js';

/** Events never change, so each reading asks only for those since the last. */
export function useStory(day: Day): UseQueryResult<Story> {
  const address = addressOf(day);
  return useQuery({
    queryKey: ['story', address],
    structuralSharing: false,
    queryFn: async ({ client, queryKey }) => {
      let story = client.getQueryData<Story>(queryKey) ?? NO_STORY;
      for (;;) {
        const query = { after: story.position, limit: 1000 };
        const { items, next } = await call('GET /v1/fleets/{fleet}/days/{date}/events', {
          ...address,
          query,
        });
        if (items.length > 0) story = continued(story, items);
        if (next === null) return story;
      }
    },
  });
}

export function instructionsFor({ type, data, moved, loans }: Entry, { words }: DayInFleet): string[] {
  if (type === 'DirectRecalled') {
    const { vehicles, consumer } = data;
    return [
      `Bring ${formatFigure(vehicles)} back from ${words.consumer(consumer)} to ${words.depot(words.depotOf(consumer))}`,
    ];
  }
  const moves = Object.entries(moved).map(([consumer, vehicles]) => ({
    consumer,
    depot: words.depotOf(consumer),
    vehicles,
  }));
  return instructionsOf(moves, loans, words);
}
