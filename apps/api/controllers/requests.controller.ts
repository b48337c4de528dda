import { Controller, Post, Query, Req } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { ChangeDay, type DayAddress } from '#dispatch/days/change-day.js';
import { ImportRequests } from '#dispatch/days/import-requests.js';
import { requestBatchSchema } from '#documents/day-commands.js';
import { requestedDaySchema, type RequestedDay } from '#documents/imports.js';
import { parseDocument } from '#documents/parse-document.js';
import type { Caller } from '#platform/caller.js';
import { bodyOf } from '../http/bodies.js';
import { parseJsonBody } from '../http/json-body.js';
import { Operation } from '../http/operation.js';
import { Address, AsCaller, flagSchema } from '../http/parameters.js';
import { TABLE_TYPES, uploadQuerySchema } from '../http/tables.js';

const querySchema = uploadQuerySchema.extend({
  allocate: flagSchema.describe('For a table: `false` waits for more requests.'),
});

@ApiTags('Dispatch')
@Controller('v1/fleets/:fleet/days/:date')
export class RequestsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('requests')
  @Operation({
    summary: 'Record requests, as JSON or as a table, and allocate the reserve',
    needs: 'dispatch',
    accepts: [...TABLE_TYPES, { json: 'RequestBatch' }],
    returns: requestedDaySchema,
    versioned: true,
  })
  sendRequests(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Req() request: FastifyRequest,
    @Query({ schema: querySchema }) options: z.infer<typeof querySchema>,
  ): Promise<RequestedDay> {
    const bytes = bodyOf(request);
    const allocate = options.allocate !== 'false';
    if (isTable(request))
      return this.commands.execute(new ImportRequests(caller, address, { bytes, options }, allocate));
    const batch = parseDocument(requestBatchSchema, parseJsonBody(bytes), 'body');
    return this.commands.execute(
      new ChangeDay(caller, address, { type: 'ReceiveRequests', allocate, ...batch }),
    );
  }
}

/** Where the content type does not say, as with curl's default, the first character does. */
function isTable(request: FastifyRequest): boolean {
  const type = request.headers['content-type'] ?? '';
  if (/json/i.test(type)) return false;
  return /csv|tab-sep|spreadsheet/i.test(type) || /^\s*[^\s{]/.test(bodyOf(request).toString('utf8', 0, 100));
}
