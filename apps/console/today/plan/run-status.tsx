import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { useSession } from '../../shell/session.js';
import { ActionButton } from '../../ui/action-button.js';
import { useProgress } from './use-progress.js';
import { isUnderWay, type NumberedRun } from './use-runs.js';

/** Says what is amiss with the latest run, or that it is still at work. */
export function RunStatus({ run }: { run: NumberedRun }): ReactNode {
  if (isUnderWay(run)) return <UnderWay run={run} />;
  if (run.error) {
    return (
      <p className="note bad" role="alert">
        No plan could be made. {run.error}
      </p>
    );
  }
  if (run.status === 'cancelled') return <p className="note">The planning was cancelled.</p>;
  return run.notFixedReason && <p className="note warn">Kept as a draft. {run.notFixedReason}</p>;
}

function UnderWay({ run }: { run: NumberedRun }): ReactNode {
  const { mayDispatch } = useSession();
  // Only to learn of its end.
  useProgress(run.id);
  return (
    <div className="note row">
      <p role="status">{run.status === 'queued' ? 'Waiting for its turn…' : 'Planning…'}</p>
      {mayDispatch && (
        <ActionButton action={() => call('POST /v1/runs/{id}/cancel', { id: run.id })}>Cancel</ActionButton>
      )}
    </div>
  );
}
