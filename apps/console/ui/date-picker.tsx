import { useEffect, useRef, type ReactNode } from 'react';
import { addDays, isDate } from '../text/dates.js';

interface Props {
  date: string;
  today: string;
  onPick: (date: string) => void;
}

export function DatePicker({ date, today, onPick }: Props): ReactNode {
  // Uncontrolled, since a date that is half typed is not yet one to go to.
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (input.current && input.current.value !== date) input.current.value = date;
  }, [date]);
  return (
    <>
      {date !== today && <button onClick={() => onPick(today)}>Today</button>}
      <span className="joined date">
        <button className="minor" aria-label="Previous day" onClick={() => onPick(addDays(date, -1))}>
          ‹
        </button>
        <input
          ref={input}
          type="date"
          aria-label="Date"
          onChange={({ target }) => isDate(target.value) && onPick(target.value)}
        />
        <button className="minor" aria-label="Next day" onClick={() => onPick(addDays(date, 1))}>
          ›
        </button>
      </span>
    </>
  );
}
