import { Readable } from 'node:stream';
import { Controller, Get, Query, Res, StreamableFile } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { ExportLog } from '#dispatch/audit/export-log.js';
import { SearchEvents, type EventSearch } from '#dispatch/audit/search-events.js';
import { VerifyLog } from '#dispatch/audit/verify-own-log.js';
import type { DayAddress } from '#dispatch/days/change-day.js';
import { EVENT_TYPES } from '#dispatch/log/events.js';
import {
  checkpointSchema,
  checkpointTextSchema,
  eventSchema,
  verificationSchema,
  type Checkpoint,
  type Verification,
} from '#documents/event.js';
import { pageSchema, positionPageSchema, type Page } from '#documents/page.js';
import { dateSchema, idSchema } from '#documents/values.js';
import { toLine, type SealedEvent } from '#event-log/event.js';
import { alreadyWritten } from '#platform/json-text.js';
import { LongRequests, streamStartSchema, type StreamStart } from '../http/long-requests.js';
import { Operation } from '../http/operation.js';
import { Address, FleetId } from '../http/parameters.js';

export const eventSearchSchema = positionPageSchema.extend({
  from: dateSchema.optional().describe('With `from` or `to`, only events that belong to a day are found.'),
  to: dateSchema.optional(),
  type: z
    .string()
    .transform((types) => types.split(','))
    .pipe(z.array(z.enum(EVENT_TYPES)))
    .optional()
    .describe(`One or more, with commas between: ${EVENT_TYPES.join(', ')}.`),
  actor: idSchema.optional(),
  consumer: idSchema.optional().describe('Its id or name, present or past, in any letter case.'),
  vehicle: idSchema.optional().describe('A named vehicle.'),
});
const daySearchSchema = eventSearchSchema.omit({ from: true, to: true });
const verifySchema = z.strictObject({ checkpoint: checkpointTextSchema.optional() });

@ApiTags('Audit')
@Controller('v1/fleets/:fleet')
export class AuditController {
  constructor(
    private readonly queries: QueryBus,
    private readonly longRequests: LongRequests,
  ) {}

  @Get('events')
  @Operation({
    summary: "Search a fleet's events, or poll for new ones",
    needs: 'read',
    returns: pageSchema(eventSchema),
  })
  searchEvents(
    @FleetId() fleetId: string,
    @Query({ schema: eventSearchSchema }) search: EventSearch,
  ): Promise<object> {
    return this.queries.execute(new SearchEvents(fleetId, search)).then(asStored);
  }

  @Get('days/:date/events')
  @Operation({ summary: "List a day's events", needs: 'read', returns: pageSchema(eventSchema) })
  listDayEvents(
    @Address() { fleetId, date }: DayAddress,
    @Query({ schema: daySearchSchema }) search: EventSearch,
  ): Promise<object> {
    return this.queries.execute(new SearchEvents(fleetId, { ...search, date })).then(asStored);
  }

  @Get('events/stream')
  @Operation({
    summary: "Follow a fleet's events, a message for each",
    needs: 'read',
    returns: ['text/event-stream'],
  })
  async followEvents(
    @FleetId() fleetId: string,
    @Query({ schema: streamStartSchema }) start: StreamStart,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    // A missing fleet gets its 404 before the stream begins.
    await this.getCheckpoint(fleetId);
    return this.longRequests.stream(reply, start, async (after) => {
      const { items } = await this.queries.execute(
        new SearchEvents(fleetId, { after, limit: 100, order: 'asc' }),
      );
      return {
        items: items.map((event) => ({ id: event.position, data: alreadyWritten(toLine(event).trimEnd()) })),
      };
    });
  }

  @Get('audit/export')
  @Operation({ summary: 'Export the log, an event a line', needs: 'read', returns: ['application/x-ndjson'] })
  async exportLog(@FleetId() fleetId: string): Promise<StreamableFile> {
    const { checkpoint, lines } = await this.queries.execute(new ExportLog(fleetId));
    return new StreamableFile(Readable.from(lines, { objectMode: false }), {
      type: 'application/x-ndjson',
      disposition: `attachment; filename="${fleetId}-${checkpoint.position}.jsonl"`,
    });
  }

  @Get('audit/checkpoint')
  @Operation({
    summary: "The log's last position and hash, to keep elsewhere",
    needs: 'read',
    returns: checkpointSchema,
  })
  async getCheckpoint(@FleetId() fleetId: string): Promise<Checkpoint> {
    return (await this.queries.execute(new ExportLog(fleetId))).checkpoint;
  }

  @Get('audit/verification')
  @Operation({ summary: 'Have the server check its own log', needs: 'read', returns: verificationSchema })
  verifyLog(
    @FleetId() fleetId: string,
    @Query({ schema: verifySchema }) { checkpoint }: z.infer<typeof verifySchema>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Verification> {
    return this.queries.execute(new VerifyLog(fleetId, checkpoint, this.longRequests.signalOf(reply)));
  }
}

function asStored({ items, next }: Page<SealedEvent>): object {
  return alreadyWritten(
    `{"items":[${items.map((event) => toLine(event).trimEnd()).join()}],"next":${JSON.stringify(next)}}`,
  );
}
