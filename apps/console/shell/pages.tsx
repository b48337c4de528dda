import type { ReactNode } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { AheadPage } from '../ahead/ahead-page.js';
import { useFleets } from '../api/queries.js';
import { AuditPage } from '../audit/audit-page.js';
import { ArchiveGuard } from '../fleet/archive-guard.js';
import { FleetPage } from '../fleet/fleet-page.js';
import { InsightPage } from '../insight/insight-page.js';
import { KeysPage } from '../keys/keys-page.js';
import { OverviewPage } from '../overview/overview-page.js';
import { StartPage } from '../overview/start-page.js';
import { isDate } from '../text/dates.js';
import { DayPage } from '../today/day-page.js';
import { SheetsPage } from '../today/sheets-page.js';
import { UnsentElsewhere } from '../today/unsent/unsent-elsewhere.js';
import { PageHeader } from '../ui/page-header.js';
import { ProblemNote } from '../ui/problem-note.js';
import { Loaded, Loading } from '../ui/states.js';
import { WebhookPage } from '../webhooks/webhook-page.js';
import { WebhooksPage } from '../webhooks/webhooks-page.js';
import { ErrorBoundary } from './error-boundary.js';
import { usePlace } from './paths.js';
import { useSession } from './session.js';
import { TopBar } from './top-bar.js';
import { useShownDate } from './use-shown-date.js';

export function Pages(): ReactNode {
  const { mayAdminister, mayAddFleets } = useSession();
  const [location] = useLocation();
  const place = usePlace();
  const fleets = useFleets();
  const fleet = fleets.data?.find(({ id }) => id === place.fleet);
  const date = useShownDate(fleet?.today.date);
  const isUnknown = place.fleet !== '' && fleet === undefined;
  return (
    <>
      <TopBar fleets={fleets.data ?? []} fleet={fleet} page={place.page === 'sheets' ? 'day' : place.page} />
      <main className="page">
        {fleets.isRefetchError && <ProblemNote error={fleets.error} />}
        <UnsentElsewhere
          fleets={fleets.data ?? []}
          shown={place.page === 'day' ? `${place.fleet}/${date}` : undefined}
        />
        <ErrorBoundary key={`${place.fleet} ${place.page || location}`}>
          <Loaded query={fleets}>
            {(all) => (
              <Switch>
                <Route path="/">
                  <OverviewPage fleets={all} />
                </Route>
                <Route path="/new">
                  {mayAddFleets ? <StartPage isFirst={all.length === 0} /> : <NotFound />}
                </Route>
                <Route path="/keys">{mayAdminister ? <KeysPage fleets={all} /> : <NotFound />}</Route>
                <Route path="/webhooks">{mayAdminister ? <WebhooksPage fleets={all} /> : <NotFound />}</Route>
                <Route path="/webhooks/:id">
                  {({ id }) => (mayAdminister ? <WebhookPage id={id} fleets={all} /> : <NotFound />)}
                </Route>
                <Route>
                  {fleet && (
                    <ArchiveGuard fleet={fleet}>
                      <PageOfFleet fleet={fleet} page={place.page} date={date} />
                    </ArchiveGuard>
                  )}
                  {!fleet && (isUnknown && fleets.isFetching ? <Loading /> : <NotFound />)}
                </Route>
              </Switch>
            )}
          </Loaded>
        </ErrorBoundary>
      </main>
    </>
  );
}

function PageOfFleet(props: { fleet: FleetSummary; page?: string; date?: string }): ReactNode {
  const { fleet, page, date = fleet.today.date } = props;
  if (!isDate(date)) return <NotFound />;
  switch (page) {
    case 'day':
      return <DayPage summary={fleet} date={date} />;
    case 'sheets':
      return <SheetsPage summary={fleet} date={date} />;
    case 'ahead':
      return <AheadPage summary={fleet} date={date} />;
    case 'setup':
      return <FleetPage summary={fleet} />;
    case 'audit':
      return <AuditPage summary={fleet} date={date} />;
    case 'insight':
      return <InsightPage summary={fleet} />;
    default:
      return <NotFound />;
  }
}

function NotFound(): ReactNode {
  return (
    <PageHeader title="There is nothing here for this key" detail={<Link href="/">See all fleets</Link>} />
  );
}
