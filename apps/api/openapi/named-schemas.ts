import type { z } from 'zod';
import { absenceChangeSchema, absenceRequestSchema, absenceSchema } from '#documents/absence.js';
import { adviceSchema } from '#documents/advice.js';
import { allocationSchema } from '#documents/allocation.js';
import { backtestSchema } from '#documents/backtest-job.js';
import { backtestRequestSchema, backtestResultSchema } from '#documents/backtest.js';
import {
  bookingBatchSchema,
  correctionSchema,
  settlementRequestSchema,
  reasonedSchema,
  closingSchema,
  overrideSchema,
  planChoiceSchema,
  requestBatchSchema,
} from '#documents/day-commands.js';
import { daySchema, dayUpdateSchema, forecastSchema, moveSchema } from '#documents/day.js';
import { checkpointSchema, eventSchema, timelineEntrySchema, verificationSchema } from '#documents/event.js';
import { explanationSchema } from '#documents/explanation.js';
import { historyChangeSchema, historyDatesSchema, renamingSchema } from '#documents/fleet-commands.js';
import { consumerSchema, depotSchema, morningSchema } from '#documents/fleet.js';
import {
  bookingImportSchema,
  consumerImportSchema,
  historyImportSchema,
  historySpanSchema,
  pastImportSchema,
  requestedDaySchema,
  vehicleImportSchema,
} from '#documents/imports.js';
import { iterationSchema } from '#documents/iteration.js';
import { keyRequestSchema, keySchema, newKeySchema, sessionSchema } from '#documents/key.js';
import { layoutDraftSchema, layoutSchema } from '#documents/layout.js';
import { orderBookSchema } from '#documents/order-book.js';
import { planSchema } from '#documents/plan.js';
import { planningOptionsSchema } from '#documents/planning-options.js';
import { historyPreviewSchema, reportSchema } from '#documents/report.js';
import { runRequestSchema, runSchema } from '#documents/run.js';
import { sizingResultSchema } from '#documents/sizing.js';
import { fleetBodySchema, fleetSummarySchema, storedFleetSchema } from '#documents/stored-fleet.js';
import { tableReadingSchema, tableSampleSchema } from '#documents/table.js';
import {
  additionSchema,
  breakdownReportSchema,
  lendingSchema,
  recallSchema,
  returnReportSchema,
  swapSchema,
} from '#documents/vehicle-commands.js';
import { lotSchema, transferSchema, vehicleBoardSchema, vehicleEntrySchema } from '#documents/vehicles.js';
import { deliverySchema, replaySchema, webhookSchema, webhookWithSecretSchema } from '#documents/webhook.js';
import { webhookRequestSchema } from '#webhooks/create-webhook.js';
import { consumerBodySchema, depotBodySchema } from '../controllers/fleets.controller.js';
import { sizingBodySchema } from '../controllers/sizing.controller.js';
import { problemSchema } from '../http/problem.js';

type Named = [schema: z.ZodType, example?: object];

const P1 = { depot: 'A', weight: 5, directRate: 4, reserveRate: 1 };
const P2 = { depot: 'A', weight: 1, directRate: 3, reserveRate: 1 };
const FLEET = {
  size: 180,
  timeZone: 'Europe/Berlin',
  depots: [{ id: 'A' }],
  consumers: [
    { id: 'P1', ...P1 },
    { id: 'P2', ...P2 },
  ],
};
const MANUAL_PLAN = {
  totalDemand: 500,
  direct: { P1: 100, P2: 30 },
  reserve: { A: 50 },
  reason: 'Road works near P2.',
};
const ALLOCATION = {
  sent: { P1: 0, P2: 50 },
  unmet: { P1: 0, P2: 60 },
  unusedReserve: { A: 0 },
  shortfall: 60,
  withinGuarantee: true,
};
const ISSUE = { field: 'size', value: -1, message: 'Too small.', remedy: 'Give at least 0.' };
const PROBLEM = {
  type: 'about:blank',
  title: 'Unprocessable Entity',
  status: 422,
  detail: 'size (-1): Too small. Give at least 0.',
  remedy: ISSUE.remedy,
  errors: [ISSUE],
};

/** The schemas that OpenAPI lists by name. Sent in order, the examples make up one day. */
export const NAMED_SCHEMAS: Record<string, Named> = {
  FleetInput: [fleetBodySchema, FLEET],
  Fleet: [storedFleetSchema, { id: 'hub', version: 1, nextRun: null, units: 'whole', ...FLEET }],
  FleetSummary: [fleetSummarySchema],
  Morning: [morningSchema, { at: '05:30', weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'], totalDemand: 500 }],
  Depot: [depotSchema],
  DepotInput: [depotBodySchema, { name: 'North yard', capacity: 120 }],
  Consumer: [consumerSchema],
  ConsumerInput: [consumerBodySchema, P1],
  Forecast: [forecastSchema, { totalDemand: 500, fleetSize: 180 }],
  PlanningOptions: [planningOptionsSchema],
  RunRequest: [runRequestSchema, { totalDemand: 500, method: 'minimax' }],
  Run: [runSchema],
  Iteration: [iterationSchema],
  Plan: [planSchema],
  PlanChoice: [planChoiceSchema, MANUAL_PLAN],
  RequestBatch: [requestBatchSchema, { requests: { P1: 300, P2: 200 } }],
  BookingBatch: [bookingBatchSchema, { add: { P2: 10 }, note: 'Load 4711' }],
  SettlementRequest: [
    settlementRequestSchema,
    { consumer: 'P2', demand: 5, as: 'carried', reason: 'It can wait.' },
  ],
  Allocation: [allocationSchema, ALLOCATION],
  Override: [overrideSchema, { sent: { P1: 5, P2: 45 }, reason: 'P1 has a late train.' }],
  Recall: [recallSchema, { consumer: 'P2', vehicles: 1, reason: 'Its gate is shut.' }],
  BreakdownReport: [breakdownReportSchema, { depot: 'A', vehicles: 1, reason: 'Flat tyre.' }],
  Addition: [additionSchema, { depot: 'A', vehicles: 1, reason: 'Repaired.' }],
  Lending: [lendingSchema, { from: 'A', to: 'B', vehicles: 1, reason: 'B has run out.' }],
  ReturnReport: [returnReportSchema, { consumer: 'P2', vehicles: 1 }],
  Swap: [swapSchema, { vehicle: 'T12', with: 'T7', reason: 'T7 has a tail lift.' }],
  AbsenceRequest: [
    absenceRequestSchema,
    { vehicles: 1, from: '2026-03-09', to: '2026-03-13', reason: 'Workshop.' },
  ],
  Absence: [absenceSchema],
  AbsenceChange: [absenceChangeSchema],
  VehicleEntry: [vehicleEntrySchema],
  Lot: [lotSchema],
  Transfer: [transferSchema],
  Move: [moveSchema],
  Advice: [adviceSchema],
  TimelineEntry: [timelineEntrySchema],
  VehicleBoard: [vehicleBoardSchema],
  VehicleImport: [vehicleImportSchema],
  OrderBook: [orderBookSchema],
  BookingImport: [bookingImportSchema],
  Correction: [correctionSchema, { requests: { P2: 20 }, reason: '200 was typed for 20.' }],
  Reasoned: [reasonedSchema, { reason: 'A mistake.' }],
  Renaming: [renamingSchema, { to: 'P3', reason: 'Its code has changed.' }],
  HistoryDates: [
    historyDatesSchema,
    { from: '2026-02-01', to: '2026-02-07', reason: 'They were right after all.' },
  ],
  HistoryChange: [historyChangeSchema],
  Closing: [closingSchema, { reason: 'End of shift.' }],
  Day: [daySchema],
  DayUpdate: [dayUpdateSchema],
  Explanation: [explanationSchema],
  RequestedDay: [requestedDaySchema],
  TableReading: [tableReadingSchema],
  TableSample: [tableSampleSchema],
  Layout: [layoutSchema],
  LayoutInput: [layoutDraftSchema, { options: 'columns=demand:Wagons&duplicates=sum' }],
  ConsumerImport: [consumerImportSchema],
  HistoryImport: [historyImportSchema],
  PastImport: [pastImportSchema],
  HistorySpan: [historySpanSchema],
  HistoryPreview: [historyPreviewSchema],
  Report: [reportSchema],
  BacktestRequest: [
    backtestRequestSchema,
    { from: '2026-02-01', to: '2026-02-28', methods: ['history', 'proportional'] },
  ],
  BacktestResult: [backtestResultSchema],
  Backtest: [backtestSchema],
  SizingRequest: [sizingBodySchema, { totalDemand: 500, target: { worstCase: 300 } }],
  SizingResult: [sizingResultSchema],
  Event: [eventSchema],
  Checkpoint: [checkpointSchema],
  Verification: [verificationSchema],
  KeyRequest: [keyRequestSchema, { name: 'early shift', role: 'dispatcher', fleets: ['hub'] }],
  Key: [keySchema],
  NewKey: [newKeySchema],
  Session: [sessionSchema],
  WebhookRequest: [webhookRequestSchema, { url: 'https://yard.example/holdback', types: ['PlanFixed'] }],
  Webhook: [webhookSchema],
  WebhookWithSecret: [webhookWithSecretSchema],
  Replay: [replaySchema, { fleet: 'hub', from: 1 }],
  Delivery: [deliverySchema],
  Problem: [problemSchema, PROBLEM],
};
