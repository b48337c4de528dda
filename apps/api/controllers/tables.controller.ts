import { Controller, Get, Put, Query, type StreamableFile } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import type { DayAddress } from '#dispatch/days/change-day.js';
import { GetDay } from '#dispatch/days/get-day.js';
import { GetFleet } from '#dispatch/fleets/get-fleet.js';
import { ImportConsumers } from '#dispatch/fleets/import-consumers.js';
import { GetDispatchSheet } from '#dispatch/sheets/dispatch-sheet.js';
import { GetEventSheet } from '#dispatch/sheets/event-sheet.js';
import { consumerSheet } from '#dispatch/sheets/fleet-sheets.js';
import { vehicleBoardSheet, vehicleSheet } from '#dispatch/sheets/vehicle-sheet.js';
import { ImportVehicles } from '#dispatch/vehicles/import-vehicles.js';
import { GetVehicleBoard } from '#dispatch/vehicles/vehicle-board.js';
import {
  consumerImportSchema,
  vehicleImportSchema,
  type ConsumerImport,
  type VehicleImport,
} from '#documents/imports.js';
import { dateSchema } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { Address, AsCaller, Bytes, FleetId } from '../http/parameters.js';
import {
  Downloads,
  downloadQuerySchema,
  TABLE_TYPES,
  uploadQuerySchema,
  type DownloadQuery,
  type UploadQuery,
} from '../http/tables.js';
import { eventSearchSchema } from './audit.controller.js';

const eventQuerySchema = eventSearchSchema.omit({ limit: true }).extend(downloadQuerySchema.shape);

const vehicleQuerySchema = downloadQuerySchema.extend({
  date: dateSchema.optional().describe('Says where each is on this date.'),
});

const UPLOAD = { needs: 'dispatch', accepts: TABLE_TYPES } as const;
const DOWNLOAD = { needs: 'read', returns: TABLE_TYPES } as const;

@ApiTags('Tables')
@Controller('v1/fleets/:fleet')
export class TablesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly downloads: Downloads,
  ) {}

  @Put('consumers')
  @Operation({
    ...UPLOAD,
    summary: "Replace the consumers with a table's",
    returns: consumerImportSchema,
    versioned: true,
  })
  importConsumers(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Bytes() bytes: Buffer,
    @Query({ schema: uploadQuerySchema }) options: UploadQuery,
  ): Promise<ConsumerImport> {
    return this.commands.execute(new ImportConsumers(caller, fleetId, { bytes, options }));
  }

  @Get('consumers')
  @Operation({ ...DOWNLOAD, summary: 'Download the consumers' })
  async downloadConsumers(
    @FleetId() fleetId: string,
    @Query({ schema: downloadQuerySchema }) { format }: DownloadQuery,
  ): Promise<StreamableFile> {
    return this.downloads.of(
      consumerSheet(await this.queries.execute(new GetFleet(fleetId))),
      `${fleetId}-consumers`,
      format,
    );
  }

  @Put('vehicles')
  @Operation({
    ...UPLOAD,
    summary: "Replace the vehicles with a table's",
    returns: vehicleImportSchema,
    versioned: true,
  })
  importVehicles(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Bytes() bytes: Buffer,
    @Query({ schema: uploadQuerySchema }) options: UploadQuery,
  ): Promise<VehicleImport> {
    return this.commands.execute(new ImportVehicles(caller, fleetId, { bytes, options }));
  }

  @Get('vehicles')
  @Operation({ ...DOWNLOAD, summary: 'Download the vehicles' })
  async downloadVehicles(
    @FleetId() fleetId: string,
    @Query({ schema: vehicleQuerySchema }) { format, date }: z.infer<typeof vehicleQuerySchema>,
  ): Promise<StreamableFile> {
    const sheet = date
      ? vehicleBoardSheet(await this.queries.execute(new GetVehicleBoard({ fleetId, date })), date)
      : vehicleSheet(await this.queries.execute(new GetFleet(fleetId)));
    return this.downloads.of(sheet, `${fleetId}-vehicles`, format);
  }

  @Get('days/:date/sheet')
  @Operation({ ...DOWNLOAD, summary: "Download the day's dispatch sheet" })
  async downloadDispatchSheet(
    @Address() address: DayAddress,
    @Query({ schema: downloadQuerySchema }) { format }: DownloadQuery,
  ): Promise<StreamableFile> {
    const sheet = await this.queries.execute(
      new GetDispatchSheet(await this.queries.execute(new GetDay(address))),
    );
    return this.downloads.of(sheet, `${address.fleetId}-${address.date}`, format);
  }

  @Get('events/sheet')
  @Operation({ ...DOWNLOAD, summary: 'Download a search of the events' })
  async downloadEvents(
    @FleetId() fleetId: string,
    @Query({ schema: eventQuerySchema }) { format, ...search }: z.infer<typeof eventQuerySchema>,
  ): Promise<StreamableFile> {
    return this.downloads.of(
      await this.queries.execute(new GetEventSheet(fleetId, search)),
      `${fleetId}-events`,
      format,
    );
  }
}
