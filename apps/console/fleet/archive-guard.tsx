import { useMemo, type ReactNode } from 'react';
import type { FleetSummary } from '#client/schema.js';
import { SignedInKey, useSession } from '../shell/session.js';
import { Archiving } from './settings.js';

/** Shows an archived fleet to everyone as an auditor would see it. */
export function ArchiveGuard({ fleet, children }: { fleet: FleetSummary; children: ReactNode }): ReactNode {
  const { key, mayDispatch } = useSession();
  const reader = useMemo(() => ({ ...key, role: 'auditor' as const }), [key]);
  if (!fleet.archived) return children;
  return (
    <>
      <div className="note warn row unprinted">
        <p>This fleet is archived, and can only be read.</p>
        {mayDispatch && <Archiving fleet={fleet.id} route="unarchive" label="Bring it back" />}
      </div>
      <SignedInKey value={reader}>{children}</SignedInKey>
    </>
  );
}
