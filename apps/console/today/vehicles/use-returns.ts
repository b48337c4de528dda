import { useState } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { inOneSentence, instructionsIn } from '../moves.js';
import type { DayInFleet } from '../use-day.js';
import type { BoardEntry } from './use-board.js';

export interface Returns {
  /** One of the entry's vehicles has delivered, and is back. */
  report: (entry: BoardEntry) => Promise<void>;
  /** What to do next. Empty once the day has moved on. */
  answer: string;
}

export function useReturns(view: DayInFleet): Returns {
  const { day, words } = view;
  const [last, setLast] = useState<{ sentence: string; version: number }>();

  async function report(entry: BoardEntry): Promise<void> {
    const { name, consumer, direct, kind } = entry;
    const vehicles = Math.min(1, entry.vehicles);
    const update = await call('POST /v1/fleets/{fleet}/days/{date}/returns', {
      ...addressOf(day),
      body: name === undefined ? { consumer, direct, kind, vehicles } : { vehicle: name },
      minimal: true,
    });
    const instructions = instructionsIn(update, view);
    const next = instructions.length > 0 ? inOneSentence(instructions) : 'Nothing to send.';
    const who = name ?? `The one from ${words.consumer(consumer!)}`;
    setLast({ sentence: `${who} is back. ${next}`, version: update.version });
  }

  return { report, answer: last && day.version <= last.version ? last.sentence : '' };
}
