import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { AccessModule } from '#access/access.module.js';
import { DispatchModule } from '#dispatch/dispatch.module.js';
import { WebhooksModule } from '#webhooks/webhooks.module.js';
import { AbsencesController } from './controllers/absences.controller.js';
import { AuditController } from './controllers/audit.controller.js';
import { BacktestsController } from './controllers/backtests.controller.js';
import { BookingsController } from './controllers/bookings.controller.js';
import { DaysController } from './controllers/days.controller.js';
import { DispatchController } from './controllers/dispatch.controller.js';
import { FleetsController } from './controllers/fleets.controller.js';
import { HistoryController } from './controllers/history.controller.js';
import { IncidentsController } from './controllers/incidents.controller.js';
import { KeysController } from './controllers/keys.controller.js';
import { LayoutsController } from './controllers/layouts.controller.js';
import { ProbesController } from './controllers/probes.controller.js';
import { ReportsController } from './controllers/reports.controller.js';
import { RequestsController } from './controllers/requests.controller.js';
import { RunsController } from './controllers/runs.controller.js';
import { SizingController } from './controllers/sizing.controller.js';
import { TablesController } from './controllers/tables.controller.js';
import { UpkeepController } from './controllers/upkeep.controller.js';
import { WebhooksController } from './controllers/webhooks.controller.js';
import { AccessGuard } from './http/access.guard.js';
import { DocumentPipe } from './http/document.pipe.js';
import { LongRequests } from './http/long-requests.js';
import { OpenRequests } from './http/open-requests.js';
import { OperationInterceptor } from './http/operation.interceptor.js';
import { ProblemFilter } from './http/problem.filter.js';
import { Downloads } from './http/tables.js';

/** What every node serves, a worker too. */
@Module({
  imports: [DispatchModule],
  controllers: [ProbesController],
  providers: [{ provide: APP_FILTER, useClass: ProblemFilter }],
})
export class ProbesModule {}

@Module({
  imports: [DispatchModule, AccessModule, WebhooksModule],
  controllers: [
    FleetsController,
    UpkeepController,
    RunsController,
    DispatchController,
    IncidentsController,
    AbsencesController,
    DaysController,
    RequestsController,
    BookingsController,
    TablesController,
    HistoryController,
    LayoutsController,
    BacktestsController,
    SizingController,
    ReportsController,
    AuditController,
    KeysController,
    WebhooksController,
  ],
  providers: [
    Downloads,
    LongRequests,
    OpenRequests,
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: OperationInterceptor },
    { provide: APP_PIPE, useClass: DocumentPipe },
  ],
})
export class ApiModule {}
