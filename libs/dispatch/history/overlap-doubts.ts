// A second file can lose what the first one stored, in ways that its sender does not mean.
import type { Fleet } from '#documents/fleet.js';
import type { Call, HistoryDay } from '#documents/problem.js';
import type { TableOptions } from '#documents/table.js';
import { entryOf } from '#documents/values.js';
import { choice } from '#tables/options.js';
import { minutesIntoDay } from '../fleets/fleet-clock.js';
import type { Doubt } from '../sheets/doubts.js';

export interface Overlap {
  fleet: Pick<Fleet, 'timeZone' | 'dayStartsAt'>;
  options: TableOptions;
  /** The file's first and last date, and the last that is stored. */
  first: string;
  last: string;
  lastStored: string | null;
  /** By date, the codes under which the file names the consumers that have had several. */
  codes: Record<string, string[]>;
  /** Every code of each consumer that others were merged into. */
  merged: Map<string, string[]>;
}

const ADD = choice('Add the file to what is stored', { replace: 'nothing' });
const REPLACE = choice('Replace the stored figures', { replace: 'figures' });
const REMEDY = 'If the file holds only further orders, add them with the option replace=nothing.';

/** Each kind of doubt is told once, for the first date that it holds for. */
export class OverlapDoubts {
  private readonly found: Map<string, Doubt> = new Map();

  constructor(private readonly overlap: Overlap) {}

  check(stored: HistoryDay, sent: HistoryDay): void {
    const { replace } = this.overlap.options;
    if (replace === 'nothing' || replace === 'figures') return;
    const part = this.partOfDay(stored, sent);
    const doubts = part ? { part } : { merge: this.partOfMerge(stored, sent) };
    for (const [kind, doubt] of Object.entries(doubts)) {
      if (doubt && !this.found.has(kind))
        this.found.set(kind, { sentence: `${doubt} ${REMEDY}`, choices: replace ? [ADD] : [ADD, REPLACE] });
    }
  }

  list(): Doubt[] {
    return [...this.found.values()];
  }

  private partOfDay(stored: HistoryDay, { date, requests, calls }: HistoryDay): string | undefined {
    const { fleet, first, last, lastStored, options } = this.overlap;
    if (date !== first && date !== last) return undefined;
    if (stored.calls && calls) {
      const minute = ({ at }: Call): number => minutesIntoDay(fleet, at);
      const [start, end] = [calls[0], calls[calls.length - 1]];
      const lost = stored.calls.filter(
        ({ consumer }) => options.replace === 'dates' || Object.hasOwn(requests, consumer),
      );
      if (date === first && lost.some((call) => minute(call) < minute(start)))
        return `The file starts at ${start.at} on ${date}, and replaces the orders that are stored from earlier that day.`;
      if (date === last && lost.some((call) => minute(call) > minute(end)))
        return `The file ends at ${end.at} on ${date}, and replaces the orders that are stored from later that day.`;
      return undefined;
    }
    // With no times to compare, the sign is a file that goes on where the last one stopped, with less for that date.
    if (date !== first || date !== lastStored || (first === last && !calls)) return undefined;
    const lower = Object.keys(requests).find((id) => requests[id] < (entryOf(stored.requests, id) ?? 0));
    return (
      lower &&
      `The file may start in the middle of ${date}: it replaces ${stored.requests[lower]} for "${lower}" with ${requests[lower]}.`
    );
  }

  private partOfMerge(stored: HistoryDay, { date, requests }: HistoryDay): string | undefined {
    const used = new Set(entryOf(this.overlap.codes, date));
    for (const [id, codes] of this.overlap.merged) {
      const [before, after] = [entryOf(stored.requests, id), entryOf(requests, id)];
      const named = codes.filter((code) => used.has(code));
      if (before === undefined || after === undefined || before === after || named.length === codes.length)
        continue;
      if (after < before || named.some((code) => code !== id))
        return `On ${date} the file has ${after} under "${named.join('" and "')}", which replaces ${before}: the sum for all that were merged into "${id}".`;
    }
    return undefined;
  }
}

export function comingBack(dates: string[]): Doubt {
  const which =
    dates.length > 1
      ? `${dates.length} dates that were left out, from ${dates[0]},`
      : `${dates[0]}, which was left out,`;
  return {
    sentence: `This brings ${which} back into the history. Keep such dates out with the option leftOut=keep.`,
    choices: [choice('Keep them out', { leftOut: 'keep' })],
  };
}
