import { Body, Controller, Delete, Get, Put, Query, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { ChangeFleet } from '#dispatch/fleets/change-fleet.js';
import type { FleetChange } from '#dispatch/fleets/decide-fleet.js';
import { GetFleet } from '#dispatch/fleets/get-fleet.js';
import { ListFleets } from '#dispatch/fleets/list-fleets.js';
import { consumerSchema, depotSchema, type Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import type { Key } from '#documents/key.js';
import { limitSchema, pageSchema, positionSchema, type Page } from '#documents/page.js';
import {
  fleetBodySchema,
  fleetSummarySchema,
  storedFleetSchema,
  type FleetSummary,
  type StoredFleet,
} from '#documents/stored-fleet.js';
import { instantSchema, slugSchema } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, CallerKey, flagSchema, FleetId, ItemId } from '../http/parameters.js';

const listSchema = z.strictObject({
  after: slugSchema.optional(),
  limit: limitSchema,
  archived: flagSchema.describe('`true` lists archived fleets as well.'),
});
const momentSchema = z.strictObject({
  asOf: instantSchema.optional().describe('The fleet as it was at this instant.'),
  version: positionSchema
    .optional()
    .describe("The fleet at this version, such as a day's `planOrigin.fleetVersion`."),
});
export const depotBodySchema = depotSchema.partial({ id: true });
export const consumerBodySchema = consumerSchema.partial({ id: true });

const CHANGE = { needs: 'dispatch', returns: storedFleetSchema, versioned: true } as const;

@ApiTags('Fleets')
@Controller('v1/fleets')
export class FleetsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Operation({
    summary: 'List the fleets, each with its state today',
    needs: 'read',
    returns: pageSchema(fleetSummarySchema),
  })
  listFleets(
    @CallerKey() key: Key,
    @Query({ schema: listSchema }) { archived, ...page }: z.infer<typeof listSchema>,
  ): Promise<Page<FleetSummary>> {
    return this.queries.execute(new ListFleets(key.fleets, { ...page, withArchived: archived === 'true' }));
  }

  @Get(':fleet')
  @Operation({ summary: 'Read a fleet', needs: 'read', returns: storedFleetSchema, versioned: true })
  getFleet(
    @FleetId() fleetId: string,
    @Query({ schema: momentSchema }) moment: z.infer<typeof momentSchema>,
  ): Promise<StoredFleet> {
    return this.queries.execute(new GetFleet(fleetId, moment));
  }

  @Put(':fleet')
  @Operation({ ...CHANGE, summary: 'Create or replace a fleet', also: [201, 'Created.'] })
  async putFleet(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Body({ schema: fleetBodySchema }) fleet: Fleet,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StoredFleet> {
    const changed = await this.commands.execute(
      new ChangeFleet(caller, fleetId, { type: 'DefineFleet', fleet }),
    );
    if (changed.created) void reply.status(201);
    return changed.fleet;
  }

  @Put(':fleet/depots/:id')
  @Operation({ ...CHANGE, summary: 'Add or replace one depot' })
  putDepot(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @ItemId() id: string,
    @Body({ schema: depotBodySchema }) depot: z.infer<typeof depotBodySchema>,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'SaveDepot', depot: withId(id, depot) });
  }

  @Delete(':fleet/depots/:id')
  @Operation({ ...CHANGE, summary: 'Remove a depot that serves no consumer' })
  deleteDepot(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @ItemId() id: string,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'RemoveDepot', id });
  }

  @Put(':fleet/consumers/:id')
  @Operation({ ...CHANGE, summary: 'Add or replace one consumer' })
  putConsumer(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @ItemId() id: string,
    @Body({ schema: consumerBodySchema }) consumer: z.infer<typeof consumerBodySchema>,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'SaveConsumer', consumer: withId(id, consumer) });
  }

  @Delete(':fleet/consumers/:id')
  @Operation({ ...CHANGE, summary: 'Remove a consumer' })
  deleteConsumer(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @ItemId() id: string,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'RemoveConsumer', id });
  }

  private async change(caller: Caller, fleetId: string, change: FleetChange): Promise<StoredFleet> {
    return (await this.commands.execute(new ChangeFleet(caller, fleetId, change))).fleet;
  }
}

function withId<Item extends { id?: string }>(id: string, item: Item): Item & { id: string } {
  if (item.id === undefined || item.id === id) return { id, ...item };
  const remedy = `Leave it out, or give "${id}".`;
  throw new InputError({ field: 'id', value: item.id, message: 'Not the id in the URL.', remedy });
}
