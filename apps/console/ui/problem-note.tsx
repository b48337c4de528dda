import type { ReactNode } from 'react';
import { isAbout, issuesOf, type Issue } from '../api/refusal.js';

interface Props {
  error: Error | null;
  /** Fields that show their own issue. */
  shownElsewhere?: string[];
}

export function ProblemNote({ error, shownElsewhere = [] }: Props): ReactNode {
  if (!error) return null;
  const issues = issuesOf(error);
  const rest = issues.filter((issue) => !shownElsewhere.some((name) => isAbout(issue, name)));
  return (
    <div className="note bad" role="alert">
      {issues.length === 0 && forPeople(error.message)}
      {issues.length > rest.length && <p>Correct what is marked, and try again.</p>}
      {rest.map((issue, index) => (
        <p key={index}>
          <strong>{placeOf(issue)}:</strong> {adviceOf(issue)}
        </p>
      ))}
    </div>
  );
}

/** A refusal may end with a remedy for a program, which names a route or a field. */
function forPeople(message: string): string {
  const [reason, ...remedies] = message.split(/(?<=\.) (?=[A-Z])/);
  return [reason, ...remedies.filter((remedy) => !/`|\b(GET|POST|PUT|DELETE) |"direct"/.test(remedy))].join(
    ' ',
  );
}

export function adviceOf({ message, remedy }: Issue): string {
  return `${message} ${remedy}`;
}

function placeOf({ field, value }: Issue): string {
  return value === undefined ? field : `${field} (${JSON.stringify(value)})`;
}
