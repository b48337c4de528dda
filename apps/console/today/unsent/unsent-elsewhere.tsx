import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { pathOf } from '../../shell/paths.js';
import { formatDate } from '../../text/dates.js';
import { count } from '../../text/figures.js';
import { nameOf } from '../../text/names.js';
import { useShelf } from '../../ui/shelf.js';
import { unsentShelf } from './outbox.js';

/** Points to the unsent figures of every day but the one on the screen, which is named as `FLEET/DATE`. */
export function UnsentElsewhere({ fleets, shown }: { fleets: FleetSummary[]; shown?: string }): ReactNode {
  return [...useShelf(unsentShelf)].map(([name, figures]) => {
    const [id, date] = name.split('/');
    const fleet = fleets.find((one) => one.id === id);
    if (!fleet || name === shown) return null;
    return (
      <p key={name} className="note warn unprinted">
        <Link href={pathOf(id, 'day', { date })}>{count(figures.length, 'unsent figure')}</Link> for{' '}
        <bdi>{nameOf(fleet)}</bdi> on {formatDate(date)}.
      </p>
    );
  });
}
