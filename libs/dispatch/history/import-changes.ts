import type { HistoryImport, Replacing } from '#documents/imports.js';
import { InputError } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';
import type { Call, HistoryDay } from '#documents/problem.js';
import { entryOf, figureOf, sumOf } from '#documents/values.js';
import type { WrittenDay } from '#table-threads/history-tasks.js';
import { dateOfDays, daysOf, weekdayOf } from '#tables/cells/calendar.js';

type Counts = Pick<HistoryImport, 'added' | 'changed' | 'unchanged' | 'removed' | 'unlisted'>;
export type Changes = Counts & Pick<HistoryImport, 'replaced' | 'weeks'>;

const MOST_LISTED = { figures: 1_000, weeks: 1_000 };

/** Adds up what an import would do to the stored figures, a date at a time. */
export class ImportChanges {
  private readonly counts: Counts = { added: 0, changed: 0, unchanged: 0, removed: 0, unlisted: 0 };
  private readonly replaced: Changes['replaced'] = [];
  private readonly weeks: Map<string, Changes['weeks'][number]> = new Map();

  constructor(private readonly replace: Replacing) {}

  /** A date that has nothing stored, which need not be parsed. */
  add({ date, figures, total }: WrittenDay): void {
    this.counts.added += figures;
    this.weekOf(date).after += total;
  }

  compare(stored: HistoryDay, sent: HistoryDay | undefined): void {
    const { date } = stored;
    const { requests = {} } = sent ?? {};
    const week = this.weekOf(date);
    week.before += sumOf(stored.requests);
    const hasSameDetails = sent && detailsComparer(stored, sent, this.replace);
    for (const [consumer, figure] of Object.entries(requests)) {
      const before = entryOf(stored.requests, consumer);
      const after = this.replace === 'nothing' ? (before ?? 0) + figure : figure;
      if (after > LIMITS.demand) throw tooLarge(date, consumer);
      week.after += after;
      if (before === undefined) this.counts.added++;
      else if (before === after && (this.replace === 'nothing' || hasSameDetails?.(consumer)))
        this.counts.unchanged++;
      else this.counts.changed++;
      if (before !== undefined && before !== after) this.list({ date, consumer, before, after });
    }
    for (const [consumer, before] of Object.entries(stored.requests)) {
      if (Object.hasOwn(requests, consumer)) continue;
      this.counts[this.replace === 'dates' ? 'removed' : 'unlisted']++;
      if (this.replace === 'dates') this.list({ date, consumer, before, after: null });
      else week.after += before;
    }
  }

  result(): Changes {
    const weeks = [...this.weeks.values()].sort((first, second) => (first.from < second.from ? -1 : 1));
    return { ...this.counts, replaced: this.replaced, weeks: weeks.slice(-MOST_LISTED.weeks) };
  }

  private list(figure: Changes['replaced'][number]): void {
    if (this.replaced.length < MOST_LISTED.figures) this.replaced.push(figure);
  }

  private weekOf(date: string): Changes['weeks'][number] {
    const from = dateOfDays(daysOf(date) - weekdayOf(date)) ?? date;
    const week = this.weeks.get(from) ?? { from, before: 0, after: 0 };
    this.weeks.set(from, week);
    return week;
  }
}

/** Whether a consumer's times and bookings stay. Unless it replaces dates, a file that has none leaves the stored ones. */
function detailsComparer(stored: HistoryDay, sent: HistoryDay, replace: Replacing): (id: string) => boolean {
  const [oldTimes, newTimes] = [timesById(stored.calls), timesById(sent.calls)];
  const isWhole =
    replace === 'dates' || Object.keys(stored.requests).every((id) => Object.hasOwn(sent.requests, id));
  const booked =
    replace === 'dates'
      ? sent.booked
      : (stored.booked ?? isWhole)
        ? (sent.booked ?? stored.booked)
        : undefined;
  return (id) =>
    (newTimes.get(id) === oldTimes.get(id) || (replace !== 'dates' && !newTimes.has(id))) &&
    !booked === !stored.booked &&
    figureOf(booked, id) === figureOf(stored.booked, id);
}

function timesById(calls: Call[] = []): Map<string, string> {
  const times = new Map<string, string>();
  for (const { at, consumer, demand, booked } of calls)
    times.set(consumer, `${times.get(consumer) ?? ''}${at} ${demand} ${booked},`);
  return times;
}

function tooLarge(date: string, consumer: string): InputError {
  return new InputError({
    field: 'replace',
    value: 'nothing',
    message: `The sum for "${consumer}" on ${date} would be above ${LIMITS.demand}.`,
    remedy: 'Check the figure, or let it replace the stored one.',
  });
}
