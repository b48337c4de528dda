import { Controller, Get, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { GetAdvice } from '#dispatch/advice/get-advice.js';
import type { DayAddress } from '#dispatch/days/change-day.js';
import { ExplainDay } from '#dispatch/days/explain-day.js';
import { GetDay } from '#dispatch/days/get-day.js';
import { GetTimeline } from '#dispatch/days/get-timeline.js';
import { ListDays, type DaySearch } from '#dispatch/days/list-days.js';
import { GetVehicleBoard } from '#dispatch/vehicles/vehicle-board.js';
import { adviceSchema, type Advice } from '#documents/advice.js';
import { daySchema, dayStatusSchema, type Day } from '#documents/day.js';
import { timelineEntrySchema, type TimelineEntry } from '#documents/event.js';
import { explanationSchema, type Explanation } from '#documents/explanation.js';
import { limitSchema, orderSchema, pageSchema, positionPageSchema, type Page } from '#documents/page.js';
import { dateSchema, instantSchema } from '#documents/values.js';
import { vehicleBoardSchema, type VehicleBoard } from '#documents/vehicles.js';
import { Operation } from '../http/operation.js';
import { Address, FleetId } from '../http/parameters.js';

const searchSchema = z.strictObject({
  from: dateSchema.optional(),
  to: dateSchema.optional(),
  status: dayStatusSchema.optional(),
  after: dateSchema.optional(),
  limit: limitSchema,
  order: orderSchema,
});
const timelinePageSchema = positionPageSchema.omit({ order: true });

const momentSchema = z.strictObject({
  asOf: instantSchema.optional().describe('The day as it was at this instant.'),
});
type Moment = z.infer<typeof momentSchema>;

@ApiTags('Days')
@Controller('v1/fleets/:fleet/days')
export class DaysController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Operation({
    summary: 'List the days on which anything happened',
    needs: 'read',
    returns: pageSchema(daySchema),
  })
  listDays(
    @FleetId() fleetId: string,
    @Query({ schema: searchSchema }) search: DaySearch,
  ): Promise<Page<Day>> {
    return this.queries.execute(new ListDays(fleetId, search));
  }

  @Get(':date')
  @Operation({ summary: 'Read a day', needs: 'read', returns: daySchema, versioned: true })
  getDay(@Address() address: DayAddress, @Query({ schema: momentSchema }) { asOf }: Moment): Promise<Day> {
    return this.queries.execute(new GetDay(address, asOf));
  }

  @Get(':date/advice')
  @Operation({
    summary: 'What would lower the shortfall by more than it costs',
    needs: 'read',
    returns: adviceSchema,
  })
  getAdvice(@Address() address: DayAddress): Promise<Advice> {
    return this.queries.execute(new GetAdvice(address));
  }

  @Get(':date/timeline')
  @Operation({
    summary: "The day's events, with the vehicles that each one moved",
    needs: 'read',
    returns: pageSchema(timelineEntrySchema),
  })
  getTimeline(
    @Address() address: DayAddress,
    @Query({ schema: timelinePageSchema }) page: z.infer<typeof timelinePageSchema>,
  ): Promise<Page<TimelineEntry>> {
    return this.queries.execute(new GetTimeline(address, page));
  }

  @Get(':date/vehicles')
  @Operation({ summary: "Where the day's vehicles are", needs: 'read', returns: vehicleBoardSchema })
  getVehicles(@Address() address: DayAddress): Promise<VehicleBoard> {
    return this.queries.execute(new GetVehicleBoard(address));
  }

  @Get(':date/explanation')
  @Operation({
    summary: 'Why each consumer and depot got what it did',
    needs: 'read',
    returns: explanationSchema,
  })
  async explainDay(
    @Address() address: DayAddress,
    @Query({ schema: momentSchema }) { asOf }: Moment,
  ): Promise<Explanation> {
    return this.queries.execute(new ExplainDay(await this.queries.execute(new GetDay(address, asOf))));
  }
}
