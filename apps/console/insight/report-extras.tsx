import type { ReactNode } from 'react';
import type { Fleet, Report } from '#client/schema.js';
import { saveFleet } from '../fleet/save-fleet.js';
import { useSession } from '../shell/session.js';
import { formatFigure, formatShare, roughly, sumBy } from '../text/figures.js';
import { byId } from '../text/names.js';
import type { Words } from '../text/words.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { figureColumn, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { Stats } from '../ui/stats.js';

type Trips = NonNullable<Report['trips']>;

interface Cost {
  id: string;
  vehicles?: number;
  cost: number;
}

/** A real trip time is worth adopting once it rests on this many trips. */
const FEWEST_TRIPS = 5;

/** What became of the demand, where more happened to it than being served or not. */
export function Outcomes({ report: { outcomes }, words }: { report: Report; words: Words }): ReactNode {
  if (!outcomes) return null;
  const { demand, carriedIn, onTime, late, subcontracted, lost, carriedOn } = outcomes;
  if (carriedIn + late + subcontracted + carriedOn === 0) return null;
  return (
    <Card
      title={`What became of the ${words.demand(demand)}`}
      actions={carriedIn > 0 && <small>And of {formatFigure(carriedIn)} carried in from earlier days</small>}
    >
      <Stats
        figures={{
          'On their own day': formatFigure(onTime),
          Late: formatFigure(late),
          'By others': formatFigure(subcontracted),
          Never: formatFigure(lost),
          'Still carried': formatFigure(carriedOn),
        }}
      />
    </Card>
  );
}

export function Costs({ report, words }: { report: Report; words: Words }): ReactNode {
  const { loans = [], standIns = [], hired = [], subcontractCost } = report;
  const rows: Cost[] = [
    ...hired.map(({ from, to, ...rest }) => ({ id: `Hired from ${from}, for ${words.depot(to)}`, ...rest })),
    ...loans.map(({ from, to, ...rest }) => ({
      id: `Lent by ${words.depot(from)} to ${words.depot(to)}`,
      ...rest,
    })),
    ...standIns.map(({ from, to, ...rest }) => ({ id: `Stood in: ${from} for ${to}`, ...rest })),
    ...(subcontractCost ? [{ id: 'Subcontracted', cost: subcontractCost }] : []),
  ];
  if (rows.length === 0) return null;
  return (
    <Card
      title="Loans and hiring"
      actions={<small>{words.cost(sumBy(rows, ({ cost }) => cost))} in all</small>}
    >
      <DataTable<Cost>
        label="Costs"
        rows={rows}
        pageSize={10}
        columns={[
          { header: 'What', cell: ({ id }) => id },
          figureColumn('Vehicles', ({ vehicles }) => vehicles),
          figureColumn('Cost', ({ cost }) => cost),
        ]}
      />
    </Card>
  );
}

export function TripFigures({ trips, fleet }: { trips: Trips; fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const consumers = byId(fleet.consumers);
  const real = new Map(
    trips.consumers
      .filter((one) => one.trips >= FEWEST_TRIPS && consumers.has(one.id))
      .map(({ id, realMinutes }) => [id, Math.max(1, Math.round(realMinutes))] as const)
      .filter(([id, minutes]) => minutes !== consumers.get(id)!.tripMinutes),
  );
  const adopt = (): Promise<Fleet> =>
    saveFleet(fleet, {
      consumers: fleet.consumers.map((one) => ({ ...one, tripMinutes: real.get(one.id) ?? one.tripMinutes })),
    });
  return (
    <Card
      title="Trips"
      actions={
        mayDispatch && real.size > 0 && <ActionButton action={adopt}>Plan with the real times</ActionButton>
      }
    >
      <Stats
        figures={{
          Trips: formatFigure(trips.trips),
          'For each vehicle, a day': formatFigure(roughly(trips.tripsPerVehicle)),
          Busy: formatShare(trips.busyShare),
          'Mean wait': `${formatFigure(roughly(trips.meanWaitMinutes))} min`,
        }}
      />
      <div className="halves even">
        <DataTable<Trips['consumers'][number]>
          label="Trip times"
          rows={trips.consumers}
          pageSize={10}
          columns={[
            nameColumn('Consumer'),
            figureColumn('Trips', (one) => one.trips),
            figureColumn('Planned minutes', (one) => consumers.get(one.id)?.tripMinutes ?? one.tripMinutes),
            figureColumn('Real minutes', ({ realMinutes }) => Math.round(realMinutes)),
          ]}
        />
        {trips.vehicles.length > 0 && (
          <DataTable<Trips['vehicles'][number]>
            label="Trips of each vehicle"
            rows={trips.vehicles}
            pageSize={10}
            columns={[
              nameColumn('Vehicle'),
              figureColumn('Trips', (one) => one.trips),
              figureColumn('Busy', ({ busyShare }) => busyShare, formatShare),
            ]}
          />
        )}
      </div>
    </Card>
  );
}
