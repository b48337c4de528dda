import { Module, type OnApplicationShutdown } from '@nestjs/common';
import { SETTINGS, type Settings } from '#platform/settings.js';
import { SolverThreads } from '#solver-threads/solver-threads.js';
import { TableThreads } from '#table-threads/table-threads.js';
import { AbsenceBook } from './absences/absence-book.js';
import { ListAbsencesHandler, RecordAbsenceHandler, RemoveAbsenceHandler } from './absences/absences.js';
import { GetAdviceHandler } from './advice/get-advice.js';
import { PlanAgain } from './advice/plan-again.js';
import { ExportLogHandler } from './audit/export-log.js';
import { SearchEventsHandler } from './audit/search-events.js';
import { VerifyLogHandler } from './audit/verify-own-log.js';
import { GetBacklogHandler } from './backlog.js';
import { BacktestLeases } from './backtests/backtest-leases.js';
import { CancelBacktestHandler } from './backtests/cancel-backtest.js';
import { GetBacktestHandler, ListBacktestsHandler } from './backtests/read-backtests.js';
import { StartBacktestHandler } from './backtests/start-backtest.js';
import { GetOrderBookHandler } from './bookings/get-order-book.js';
import { ImportBookingsHandler } from './bookings/import-bookings.js';
import { Carrier } from './days/carrier.js';
import { ChangeDayHandler } from './days/change-day.js';
import { DayClerk } from './days/day-clerk.js';
import { DayDesk } from './days/day-desk.js';
import { DayReader } from './days/day-reader.js';
import { ListDueReleasesHandler } from './days/due-releases.js';
import { ExplainDayHandler } from './days/explain-day.js';
import { FixDraftHandler } from './days/fix-draft.js';
import { FixManualPlanHandler } from './days/fix-manual-plan.js';
import { GetDayHandler } from './days/get-day.js';
import { GetTimelineHandler } from './days/get-timeline.js';
import { ImportRequestsHandler } from './days/import-requests.js';
import { KeepTimeHandler, ListFleetsBehindTimeHandler } from './days/keep-time.js';
import { ListDaysHandler } from './days/list-days.js';
import { LookAheads } from './days/look-aheads.js';
import { GetFleetOfWorkHandler } from './fleet-of-work.js';
import { ChangeFleetHandler } from './fleets/change-fleet.js';
import { FleetVersions } from './fleets/fleet-versions.js';
import { GetFleetHandler } from './fleets/get-fleet.js';
import { ImportConsumersHandler } from './fleets/import-consumers.js';
import { ListFleetsHandler } from './fleets/list-fleets.js';
import { SizeFleetHandler } from './fleets/size-fleet.js';
import { ExcludeHistoryHandler } from './history/exclude-history.js';
import { GetHistorySpanHandler } from './history/history-span.js';
import { ImportHistoryHandler } from './history/import-history.js';
import { PastImports } from './history/past-imports.js';
import { Layouts } from './layouts/layouts.js';
import { FleetLog } from './log/fleet-log.js';
import { ListDueMorningsHandler } from './mornings/due-mornings.js';
import { PlanMorningHandler } from './mornings/plan-morning.js';
import { GetReportHandler } from './reports/get-report.js';
import { PreviewHistoryHandler } from './reports/preview-history.js';
import { CancelRunHandler } from './runs/cancel-run.js';
import { FinishRunHandler } from './runs/finish-run.js';
import { QuickSolves } from './runs/quick-solves.js';
import { GetRunHandler, ListIterationsHandler, ListRunsHandler } from './runs/read-runs.js';
import { RunLeases } from './runs/run-leases.js';
import { StartRunHandler } from './runs/start-run.js';
import { GetDispatchSheetHandler } from './sheets/dispatch-sheet.js';
import { GetEventSheetHandler } from './sheets/event-sheet.js';
import { GetHistorySheetHandler } from './sheets/fleet-sheets.js';
import { ImportVehiclesHandler } from './vehicles/import-vehicles.js';
import { GetVehicleBoardHandler } from './vehicles/vehicle-board.js';

const COMMANDS = [
  ChangeFleetHandler,
  ChangeDayHandler,
  KeepTimeHandler,
  RecordAbsenceHandler,
  RemoveAbsenceHandler,
  FixDraftHandler,
  FixManualPlanHandler,
  StartRunHandler,
  CancelRunHandler,
  FinishRunHandler,
  PlanMorningHandler,
  ImportConsumersHandler,
  ImportHistoryHandler,
  ExcludeHistoryHandler,
  ImportRequestsHandler,
  ImportBookingsHandler,
  ImportVehiclesHandler,
  StartBacktestHandler,
  CancelBacktestHandler,
];

const QUERIES = [
  GetFleetHandler,
  ListFleetsHandler,
  SizeFleetHandler,
  GetDayHandler,
  ListDaysHandler,
  ExplainDayHandler,
  GetAdviceHandler,
  GetTimelineHandler,
  GetVehicleBoardHandler,
  GetOrderBookHandler,
  ListAbsencesHandler,
  ListFleetsBehindTimeHandler,
  GetRunHandler,
  ListRunsHandler,
  ListIterationsHandler,
  ListDueMorningsHandler,
  ListDueReleasesHandler,
  SearchEventsHandler,
  ExportLogHandler,
  VerifyLogHandler,
  GetHistorySpanHandler,
  PreviewHistoryHandler,
  GetReportHandler,
  GetBacktestHandler,
  ListBacktestsHandler,
  GetDispatchSheetHandler,
  GetHistorySheetHandler,
  GetEventSheetHandler,
  GetFleetOfWorkHandler,
  GetBacklogHandler,
];

const SHARED_WITH_WORKER = [
  FleetVersions,
  RunLeases,
  BacktestLeases,
  {
    provide: SolverThreads,
    inject: [SETTINGS],
    useFactory: (settings: Settings) =>
      new SolverThreads(settings.HOLDBACK_SOLVER_MEMORY_MB, settings.HOLDBACK_SOLVER_OVERRUN_SECONDS),
  },
];

@Module({
  providers: [
    FleetLog,
    DayDesk,
    DayClerk,
    DayReader,
    Carrier,
    AbsenceBook,
    LookAheads,
    PlanAgain,
    QuickSolves,
    TableThreads,
    Layouts,
    PastImports,
    ...SHARED_WITH_WORKER,
    ...COMMANDS,
    ...QUERIES,
  ],
  exports: [...SHARED_WITH_WORKER, TableThreads, Layouts, PastImports],
})
export class DispatchModule implements OnApplicationShutdown {
  constructor(
    private readonly solverThreads: SolverThreads,
    private readonly tableThreads: TableThreads,
  ) {}

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.solverThreads.close(), this.tableThreads.close()]);
  }
}
