import { Body, Controller, Post, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { z } from 'zod';
import { SizeFleet } from '#dispatch/fleets/size-fleet.js';
import { sizingRequestSchema, sizingResultSchema, type SizingResult } from '#documents/sizing.js';
import { dateSchema } from '#documents/values.js';
import { LongRequests } from '../http/long-requests.js';
import { Operation } from '../http/operation.js';
import { FleetId } from '../http/parameters.js';

const LONGEST_SECONDS = 60;

export const sizingBodySchema = sizingRequestSchema.extend({
  date: dateSchema.optional().describe('The day whose forecast and history to use. Default: today.'),
  timeLimitSeconds: sizingRequestSchema.shape.timeLimitSeconds.unwrap().max(LONGEST_SECONDS).optional(),
});

@ApiTags('Insight')
@Controller('v1/fleets/:fleet')
export class SizingController {
  constructor(
    private readonly queries: QueryBus,
    private readonly longRequests: LongRequests,
  ) {}

  @Post('sizing')
  @Operation({
    summary: 'The shortfall by fleet size, and the smallest fleet that meets a target. Stores nothing',
    needs: 'dispatch',
    returns: sizingResultSchema,
  })
  sizeFleet(
    @FleetId() fleetId: string,
    @Body({ schema: sizingBodySchema }) request: z.infer<typeof sizingBodySchema>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SizingResult> {
    return this.queries.execute(new SizeFleet(fleetId, request, this.longRequests.signalOf(reply)));
  }
}
