import { useEffect, useRef, type ReactNode } from 'react';
import { addDays, isDate } from '../text/dates.js';

interface Props {
  date: string;
  today: string;
  /** In days. */
  step?: 1 | 7;
  onPick: (date: string) => void;
}

export function DatePicker({ date, today, step = 1, onPick }: Props): ReactNode {
  const unit = step === 1 ? 'day' : 'week';
  // Uncontrolled, since a date that is half typed is not yet one to go to.
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (input.current && input.current.value !== date) input.current.value = date;
  }, [date]);
  return (
    <>
      {date !== today && <button onClick={() => onPick(today)}>Today</button>}
      <span className="joined date">
        <button
          className="minor"
          aria-label={`Previous ${unit}`}
          onClick={() => onPick(addDays(date, -step))}
        >
          ‹
        </button>
        <input
          ref={input}
          type="date"
          aria-label="Date"
          onChange={({ target }) => isDate(target.value) && onPick(target.value)}
        />
        <button className="minor" aria-label={`Next ${unit}`} onClick={() => onPick(addDays(date, step))}>
          ›
        </button>
      </span>
    </>
  );
}
