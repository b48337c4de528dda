import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { useFleet } from '../api/queries.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { count } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { Consumers } from './consumers.js';
import { Depots } from './depots.js';
import { History } from './history.js';
import { MorningJob } from './morning-job.js';
import { Settings } from './settings.js';
import { Vehicles } from './vehicles.js';

export function FleetPage({ summary }: { summary: FleetSummary }): ReactNode {
  const { mayDispatch } = useSession();
  const { id, size, depotCount, consumerCount, today } = summary;
  const sizes = [count(size, 'vehicle'), count(depotCount, 'depot'), count(consumerCount, 'consumer')];
  return (
    <>
      <PageHeader
        title={nameOf(summary)}
        detail={`${sizes.join(', ')}. A change counts from the next plan on.`}
      >
        {mayDispatch && consumerCount > 0 && today.status === 'unplanned' && (
          <Link className="button primary" href={pathOf(id, 'day')}>
            Plan today
          </Link>
        )}
      </PageHeader>
      <Loaded query={useFleet(id)}>
        {(fleet) => (
          <Views
            label="The fleet"
            views={{
              consumers: ['Consumers', <Consumers fleet={fleet} />],
              depots: ['Depots', <Depots fleet={fleet} />],
              vehicles: ['Vehicles', <Vehicles fleet={fleet} />],
              history: ['History', <History fleet={fleet} />],
              morning: ['Mornings', <MorningJob fleet={fleet} />],
              settings: mayDispatch && ['Settings', <Settings fleet={fleet} />],
            }}
          />
        )}
      </Loaded>
    </>
  );
}
