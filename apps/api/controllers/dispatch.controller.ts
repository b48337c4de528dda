import { Body, Controller, Post, Put } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { ChangeDay, type DayAddress } from '#dispatch/days/change-day.js';
import { FixDraft } from '#dispatch/days/fix-draft.js';
import { FixManualPlan } from '#dispatch/days/fix-manual-plan.js';
import {
  breakdownReportSchema,
  closingSchema,
  overrideSchema,
  planChoiceSchema,
  recallSchema,
  type BreakdownReport,
  type Closing,
  type Override,
  type PlanChoice,
  type Recall,
} from '#documents/day-commands.js';
import { daySchema, forecastSchema, type Day, type Forecast } from '#documents/day.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { Address, AsCaller, DryRun } from '../http/parameters.js';

const CHANGE = { needs: 'dispatch', returns: daySchema, versioned: true } as const;

@ApiTags('Dispatch')
@Controller('v1/fleets/:fleet/days/:date')
export class DispatchController {
  constructor(private readonly commands: CommandBus) {}

  @Put('forecast')
  @Operation({ ...CHANGE, summary: "Set the day's total demand and fleet size" })
  putForecast(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: forecastSchema }) forecast: Forecast,
  ): Promise<Day> {
    return this.commands.execute(new ChangeDay(caller, address, { type: 'SetForecast', forecast }));
  }

  @Post('plan')
  @Operation({ ...CHANGE, summary: 'Fix a draft, or a hand-made plan' })
  fixPlan(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: planChoiceSchema }) choice: PlanChoice,
    @DryRun() _query: unknown,
  ): Promise<Day> {
    if ('run' in choice) return this.commands.execute(new FixDraft(caller, address, choice));
    return this.commands.execute(new FixManualPlan(caller, address, choice));
  }

  @Post('allocation')
  @Operation({ ...CHANGE, summary: 'Allocate what is left of the reserve now' })
  allocate(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @DryRun() _query: unknown,
  ): Promise<Day> {
    return this.commands.execute(new ChangeDay(caller, address, { type: 'Allocate' }));
  }

  @Post('override')
  @Operation({ ...CHANGE, summary: 'Set by hand what consumers get from the reserve' })
  overrideAllocation(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: overrideSchema }) override: Override,
    @DryRun() _query: unknown,
  ): Promise<Day> {
    return this.commands.execute(new ChangeDay(caller, address, { type: 'Override', ...override }));
  }

  @Post('recalls')
  @Operation({ ...CHANGE, summary: 'Bring reserve vehicles back to their depot' })
  recallVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: recallSchema }) recall: Recall,
    @DryRun() _query: unknown,
  ): Promise<Day> {
    return this.commands.execute(new ChangeDay(caller, address, { type: 'Recall', ...recall }));
  }

  @Post('breakdowns')
  @Operation({ ...CHANGE, summary: 'Take broken vehicles out of a reserve' })
  reportBreakdown(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: breakdownReportSchema }) breakdown: BreakdownReport,
    @DryRun() _query: unknown,
  ): Promise<Day> {
    return this.commands.execute(new ChangeDay(caller, address, { type: 'ReportBreakdown', ...breakdown }));
  }

  @Post('close')
  @Operation({ ...CHANGE, summary: 'Make the day final' })
  closeDay(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: closingSchema }) closing: Closing,
    @DryRun() _query: unknown,
  ): Promise<Day> {
    return this.commands.execute(new ChangeDay(caller, address, { type: 'Close', ...closing }));
  }
}
