import { use, useId, useState, type ReactNode } from 'react';
import { isAbout } from '../api/refusal.js';
import { formatDate, formatWeekday, isDate, WEEKDAYS, type Weekday } from '../text/dates.js';
import { useDraftedField } from '../ui/drafts.js';
import { Checks } from '../ui/fields.js';
import { FormIssues } from '../ui/form.js';
import { adviceOf } from '../ui/problem-note.js';

export function WeekdayChecks({ label, initial }: { label: string; initial: readonly Weekday[] }): ReactNode {
  return (
    <Checks
      name="weekdays"
      label={label}
      options={WEEKDAYS.map((day) => [day, formatWeekday(day)])}
      initial={[...initial]}
    />
  );
}

/** A list of dates. One that is picked counts even if it has not been added to the list yet. */
export function DatesField({
  name,
  label,
  initial = [],
}: {
  name: string;
  label: string;
  initial?: string[];
}): ReactNode {
  const id = useId();
  const issue = use(FormIssues).find((one) => isAbout(one, name));
  const { text, type, isOvertaken } = useDraftedField(name, initial.join(' '));
  const dates = text.split(' ').filter(Boolean);
  const [picked, pick] = useState('');
  const isNew = isDate(picked) && !dates.includes(picked);

  function add(): void {
    type([...dates, picked].sort().join(' '));
    pick('');
  }

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="row">
        <input
          id={id}
          type="date"
          name={isNew ? name : undefined}
          value={picked}
          aria-invalid={issue !== undefined}
          onChange={({ target }) => pick(target.value)}
        />
        <button type="button" disabled={!isNew} onClick={add}>
          Add the date
        </button>
      </div>
      <ul className="chips" hidden={dates.length === 0}>
        {dates.map((date) => (
          <li key={date}>
            <input type="hidden" name={name} value={date} />
            {formatDate(date)}
            <button
              type="button"
              className="quiet"
              aria-label={`Remove ${formatDate(date)}`}
              onClick={() => type(dates.filter((other) => other !== date).join(' '))}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
      <small className="issue">
        {issue
          ? adviceOf(issue)
          : isOvertaken &&
            `Someone else has changed these to ${initial.map((date) => formatDate(date)).join(', ') || 'none'} meanwhile.`}
      </small>
    </div>
  );
}
