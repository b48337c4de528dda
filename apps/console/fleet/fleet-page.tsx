import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { call } from '../api/client.js';
import { useFleet } from '../api/queries.js';
import type { Fleet, FleetSummary } from '../api/schema.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { count } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { Card } from '../ui/card.js';
import { Form } from '../ui/form.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { Consumers } from './consumers.js';
import { Depots } from './depots.js';
import { History } from './history.js';
import { MorningJob } from './morning-job.js';
import { SettingsFields, settingsOf } from './settings-fields.js';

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
              history: ['History', <History fleet={fleet} />],
              morning: ['Morning job', <MorningJob fleet={fleet} />],
              settings: mayDispatch && ['Settings', <Settings fleet={fleet} />],
            }}
          />
        )}
      </Loaded>
    </>
  );
}

function Settings({ fleet }: { fleet: Fleet }): ReactNode {
  return (
    <Card
      title="Settings"
      actions={
        <small>
          The API knows this fleet as <code>{fleet.id}</code>
        </small>
      }
    >
      <Form
        submit="Save the settings"
        success="Saved."
        action={(values) =>
          call('PUT /v1/fleets/{fleet}', {
            fleet: fleet.id,
            body: { ...fleet, ...settingsOf(values) },
            ifMatch: fleet.version,
          })
        }
      >
        <SettingsFields fleet={fleet} />
      </Form>
    </Card>
  );
}
