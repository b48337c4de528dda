import { Body, Controller, Delete, Post, Query, Req } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { ChangeDay, type DayAddress, type DayAnswer } from '#dispatch/days/change-day.js';
import { ImportRequests } from '#dispatch/days/import-requests.js';
import {
  bookingBatchSchema,
  correctionSchema,
  requestBatchSchema,
  settlementRequestSchema,
  type BookingBatch,
  type Correction,
  type SettlementRequest,
} from '#documents/day-commands.js';
import { requestedDaySchema } from '#documents/imports.js';
import { parseDocument } from '#documents/parse-document.js';
import type { Caller } from '#platform/caller.js';
import { bodyOf } from '../http/bodies.js';
import { DayOperation, PrefersMinimal } from '../http/day-operation.js';
import { parseJsonBody } from '../http/json-body.js';
import {
  Address,
  AsCaller,
  DryRun,
  flagSchema,
  Position,
  undoingSchema,
  type Undoing,
} from '../http/parameters.js';
import { TABLE_TYPES, uploadQuerySchema } from '../http/tables.js';

const querySchema = uploadQuerySchema.extend({
  allocate: flagSchema.describe('For a table: `false` waits for more requests.'),
});

@ApiTags('Dispatch')
@Controller('v1/fleets/:fleet/days/:date')
export class RequestsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('requests')
  @DayOperation('Record requests, as JSON or as a table, and allocate the reserve', {
    accepts: [...TABLE_TYPES, { json: 'RequestBatch' }],
    whole: requestedDaySchema,
  })
  sendRequests(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Req() request: FastifyRequest,
    @Query({ schema: querySchema }) options: z.infer<typeof querySchema>,
  ): Promise<DayAnswer> {
    const [call, bytes] = [{ caller, address, minimal }, bodyOf(request)];
    const allocate = options.allocate !== 'false';
    if (isTable(request))
      return this.commands.execute(new ImportRequests(call, { bytes, options }, allocate));
    const batch = parseDocument(requestBatchSchema, parseJsonBody(bytes), 'body');
    return this.commands.execute(new ChangeDay(call, { type: 'ReceiveRequests', allocate, ...batch }));
  }

  @Post('bookings')
  @DayOperation('Record bookings, on a day with a plan or without')
  book(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: bookingBatchSchema }) batch: BookingBatch,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Book', ...batch }));
  }

  @Post('settlements')
  @DayOperation('End waiting demand as lost, put off or subcontracted')
  settle(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: settlementRequestSchema }) settlement: SettlementRequest,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Settle', ...settlement }),
    );
  }

  @Delete('settlements/:position')
  @DayOperation('Undo a settlement')
  undoSettlement(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Position() position: number,
    @Query({ schema: undoingSchema }) { reason }: Undoing,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Undo', list: 'settlements', position, reason }),
    );
  }

  @Post('corrections')
  @DayOperation('Put requests right, on a closed day too, and send nothing')
  correctRequests(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: correctionSchema }) correction: Correction,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Correct', ...correction }),
    );
  }
}

/** Where the content type does not say, as with curl's default, the first character does. */
function isTable(request: FastifyRequest): boolean {
  const type = request.headers['content-type'] ?? '';
  if (/json/i.test(type)) return false;
  return /csv|tab-sep|spreadsheet/i.test(type) || /^\s*[^\s{]/.test(bodyOf(request).toString('utf8', 0, 100));
}
