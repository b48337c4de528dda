import { Controller, Get, Post, Query, type StreamableFile } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { GetOrderBook, orderBookSheet } from '#dispatch/bookings/get-order-book.js';
import { ImportBookings } from '#dispatch/bookings/import-bookings.js';
import { bookingImportSchema, type BookingImport } from '#documents/imports.js';
import { type OrderBook } from '#documents/order-book.js';
import { dateSchema } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, Bytes, FleetId } from '../http/parameters.js';
import { datedUploadQuerySchema, downloadQuerySchema, Downloads, TABLE_TYPES } from '../http/tables.js';

const periodSchema = z.strictObject({
  from: dateSchema.optional().describe('Default: today.'),
  to: dateSchema.optional().describe('Default: two weeks in all.'),
});
const bookQuerySchema = periodSchema.extend({
  format: downloadQuerySchema.shape.format.unwrap().optional().describe('Answers with a sheet instead.'),
});
const sheetQuerySchema = periodSchema.extend(downloadQuerySchema.shape);

@ApiTags('Bookings')
@Controller('v1/fleets/:fleet/bookings')
export class BookingsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly downloads: Downloads,
  ) {}

  @Post()
  @Operation({
    summary: "Replace the imported bookings with a table's, from its first date onward",
    needs: 'dispatch',
    accepts: TABLE_TYPES,
    returns: bookingImportSchema,
  })
  importBookings(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Bytes() bytes: Buffer,
    @Query({ schema: datedUploadQuerySchema }) options: z.infer<typeof datedUploadQuerySchema>,
  ): Promise<BookingImport> {
    return this.commands.execute(new ImportBookings(caller, fleetId, { bytes, options }));
  }

  @Get()
  @Operation({
    summary: 'What is booked and carried, against what the vehicles can cover',
    needs: 'read',
    returns: TABLE_TYPES,
    otherwise: 'OrderBook',
  })
  getOrderBook(
    @FleetId() fleetId: string,
    @Query({ schema: bookQuerySchema }) { format, ...period }: z.infer<typeof bookQuerySchema>,
  ): Promise<OrderBook | StreamableFile> {
    return format
      ? this.downloadOrderBook(fleetId, { format, ...period })
      : this.queries.execute(new GetOrderBook(fleetId, period));
  }

  @Get('sheet')
  @Operation({ summary: 'Download the order book', needs: 'read', returns: TABLE_TYPES })
  async downloadOrderBook(
    @FleetId() fleetId: string,
    @Query({ schema: sheetQuerySchema }) { format, ...period }: z.infer<typeof sheetQuerySchema>,
  ): Promise<StreamableFile> {
    const book = await this.queries.execute(new GetOrderBook(fleetId, period));
    return this.downloads.of(orderBookSheet(book), `${fleetId}-bookings`, format);
  }
}
