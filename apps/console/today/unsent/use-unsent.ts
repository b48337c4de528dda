import { useQueryClient } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { randomToken } from '#client/request.js';
import type { Day, DayUpdate } from '#client/schema.js';
import { figureOf, type Figures } from '../../text/figures.js';
import { useShelf } from '../../ui/shelf.js';
import { Outbox, unsentShelf } from './outbox.js';
import { isAddition, notCountingOn, totalsOnArrival, type Purpose, type Unsent } from './unsent.js';

export interface UnsentFigures {
  all: Unsent[];
  /** The day's totals with the typist's own calls, which the day may not show yet. A difference from these is a colleague's. */
  totals: Figures;
  /** The keys of the sendings that await their answer. */
  underWay: string[];
  problem: Error | null;
  lastAnswer?: DayUpdate;
  /** A blank text takes the figure away. `seen` is for totals that were last looked at a while ago. */
  type: (texts: [consumer: string, text: string][], seen?: Figures) => void;
  /** Lets a figure replace the total that is now on the screen. */
  insist: (figure: Unsent) => void;
  discard: (figures: Unsent[]) => void;
  send: (figures: Unsent[], purpose?: Purpose) => void;
  sendAgain: (key: string) => void;
}

/** A figure leaves this list only when the server has taken it, or its typist discards it. */
export function useUnsent({ fleet, date, requests, version }: Day): UnsentFigures {
  const client = useQueryClient();
  const outbox = useMemo(() => new Outbox({ fleet, date }), [fleet, date]);
  const all = outbox.figures(useShelf(unsentShelf));
  const [underWay, setUnderWay] = useState<string[]>([]);
  const [problem, setProblem] = useState<Error | null>(null);
  const [lastAnswer, setLastAnswer] = useState<DayUpdate>();
  const totals = useMemo(() => {
    const own = [...outbox.answersSince(version).map((answer) => answer.requests), totalsOnArrival(all)];
    return own.reduce((known, later) => ({ ...known, ...later }), requests ?? {});
  }, [outbox, all, requests, version]);

  function store(figures: Unsent[]): void {
    outbox.store(figures);
    setProblem(null);
  }

  function deliver(key: string): void {
    setProblem(null);
    setLastAnswer(undefined);
    setUnderWay((keys) => [...keys, key]);
    void outbox
      .deliver(key)
      .then(setLastAnswer, setProblem)
      .finally(() => {
        setUnderWay((keys) => keys.filter((other) => other !== key));
        void client.invalidateQueries();
      });
  }

  return {
    all,
    totals,
    underWay,
    problem,
    lastAnswer,
    type: (texts, seen = totals) => {
      const figures = [...outbox.figures()];
      const places = new Map(
        figures.map(({ consumer, sending }, at) => [sending ? undefined : consumer, at]),
      );
      for (const [consumer, text] of texts) {
        const at = places.get(consumer) ?? figures.length;
        figures[at] = { consumer, text, seen: figures.at(at)?.seen ?? figureOf(seen, consumer) };
      }
      store(figures.filter(({ text }) => text.trim() !== ''));
    },
    insist: (figure) => {
      const seen = figureOf(totals, figure.consumer);
      store(outbox.figures().map((one) => (one === figure ? { ...one, seen } : one)));
    },
    discard: (figures) => {
      const gone = new Set(figures);
      const stored = outbox.figures();
      store(notCountingOn((figure) => gone.has(figure), stored).filter((_, at) => !gone.has(stored[at])));
    },
    send: (figures, purpose = { allocate: true }) => {
      const [sending, meant] = [{ key: randomToken(), ...purpose }, new Set(figures)];
      const stored = outbox.figures();
      // An addition builds on whatever the total has become.
      const confirmed = stored
        .filter((figure) => meant.has(figure))
        .map((figure) => ({
          ...figure,
          seen: isAddition(figure.text) ? figureOf(totals, figure.consumer) : figure.seen,
          sending,
        }));
      if (confirmed.length === 0) return;
      // The list keeps the order of confirming, and what is only typed comes last.
      const others = stored.filter((figure) => !meant.has(figure));
      store([...others.filter((one) => one.sending), ...confirmed, ...others.filter((one) => !one.sending)]);
      deliver(sending.key);
    },
    sendAgain: deliver,
  };
}
