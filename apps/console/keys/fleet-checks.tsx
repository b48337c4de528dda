import type { ReactNode } from 'react';
import type { FleetSummary } from '#client/schema.js';
import { listSome, nameOf } from '../text/names.js';
import { Checks } from '../ui/fields.js';

export function FleetChecks({ fleets }: { fleets: FleetSummary[] }): ReactNode {
  if (fleets.length === 0) return null;
  return (
    <Checks
      name="fleets"
      label="Only these fleets"
      hint="With none ticked, it reaches every fleet that you do."
      options={fleets.map((fleet) => [fleet.id, nameOf(fleet)])}
      initial={[]}
    />
  );
}

export function listReach(fleets: string[] | null): string {
  return fleets ? listSome(fleets) : 'All';
}
