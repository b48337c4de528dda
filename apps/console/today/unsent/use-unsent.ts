import { useQueryClient } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { Refusal } from '../../api/refusal.js';
import type { Day, DayUpdate } from '../../api/schema.js';
import { figureOf } from '../../text/figures.js';
import { Shelf, useShelf } from '../../ui/shelf.js';
import { batchOf, type Unsent } from './unsent.js';

/** By `FLEET/DATE`. They outlast the tab, and the key with which they were typed. */
export const unsentShelf = new Shelf<Unsent[]>(localStorage, 'holdback-unsent/');

const NONE: Unsent[] = [];

export interface UnsentFigures {
  all: Unsent[];
  /** The keys of the sendings that await their answer. */
  underWay: string[];
  problem: Error | null;
  lastAnswer?: DayUpdate;
  /** A blank text takes the figure away. */
  type: (texts: [consumer: string, text: string][]) => void;
  /** Lets a figure replace the total that is now on the screen. */
  insist: (figure: Unsent) => void;
  discard: (figures: Unsent[]) => void;
  send: (figures: Unsent[], allocate?: boolean) => void;
  sendAgain: (key: string) => void;
}

/** A figure leaves this list only when the server has taken it, or its typist discards it. */
export function useUnsent(day: Day): UnsentFigures {
  const client = useQueryClient();
  const name = `${day.fleet}/${day.date}`;
  const all = useShelf(unsentShelf).get(name) ?? NONE;
  const [underWay, setUnderWay] = useState<string[]>([]);
  const [problem, setProblem] = useState<Error | null>(null);
  const [lastAnswer, setLastAnswer] = useState<DayUpdate>();
  const turn = useRef(Promise.resolve());

  const stored = (): Unsent[] => unsentShelf.all().get(name) ?? NONE;
  const store = (figures: Unsent[]): void => unsentShelf.set(name, figures.length > 0 ? figures : undefined);
  const change = (isMeant: (figure: Unsent) => boolean, changes: Partial<Unsent>): void =>
    store(stored().map((figure) => (isMeant(figure) ? { ...figure, ...changes } : figure)));

  async function deliver(key: string): Promise<void> {
    const isMeant = ({ sending }: Unsent): boolean => sending?.key === key;
    const figures = stored().filter(isMeant);
    try {
      if (figures.length === 0) return;
      const body = { ...batchOf(figures), allocate: figures[0].sending?.allocate };
      const input = { ...addressOf(day), body, minimal: true, idempotencyKey: key } as const;
      setLastAnswer(await call('POST /v1/fleets/{fleet}/days/{date}/requests', input));
      store(stored().filter((figure) => !isMeant(figure)));
    } catch (error) {
      setProblem(error as Error);
      // After any other failure it may have arrived, so it can only be sent again as it is.
      if (error instanceof Refusal && [409, 422].includes(error.status))
        change(isMeant, { sending: undefined });
    } finally {
      setUnderWay((keys) => keys.filter((other) => other !== key));
      void client.invalidateQueries();
    }
  }

  function enqueue(key: string): void {
    setProblem(null);
    setLastAnswer(undefined);
    setUnderWay((keys) => [...keys, key]);
    turn.current = turn.current.then(() => deliver(key));
  }

  return {
    all,
    underWay,
    problem,
    lastAnswer,
    type: (texts) => {
      const figures = [...stored()];
      const places = new Map(
        figures.map(({ consumer, sending }, at) => [sending ? undefined : consumer, at]),
      );
      for (const [consumer, text] of texts) {
        const at = places.get(consumer) ?? figures.length;
        figures[at] = { consumer, text, seen: figures.at(at)?.seen ?? figureOf(day.requests, consumer) };
      }
      store(figures.filter(({ text }) => text.trim() !== ''));
      setProblem(null);
    },
    insist: (figure) => {
      change((one) => one === figure, { seen: figureOf(day.requests, figure.consumer) });
      setProblem(null);
    },
    discard: (figures) => {
      const gone = new Set(figures);
      store(stored().filter((figure) => !gone.has(figure)));
      setProblem(null);
    },
    send: (figures, allocate = true) => {
      const [key, meant] = [crypto.getRandomValues(new Uint32Array(4)).join('-'), new Set(figures)];
      change((figure) => meant.has(figure), { sending: { key, allocate } });
      enqueue(key);
    },
    sendAgain: enqueue,
  };
}
