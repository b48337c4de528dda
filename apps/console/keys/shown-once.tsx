import type { ReactNode } from 'react';

export function ShownOnce({
  what,
  secret,
  onDone,
}: {
  what: string;
  secret: string;
  onDone: () => void;
}): ReactNode {
  return (
    <>
      <p className="note warn" role="alert">
        Copy the {what} now. It is shown only this once.
      </p>
      <code className="secret">{secret}</code>
      <div className="row">
        <button className="primary" autoFocus onClick={onDone}>
          I have copied it
        </button>
      </div>
    </>
  );
}
