import { Body, Controller, Delete, Param, Post, Put, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { ChangeDay, type DayAddress, type DayAnswer } from '#dispatch/days/change-day.js';
import { FixDraft } from '#dispatch/days/fix-draft.js';
import { FixManualPlan } from '#dispatch/days/fix-manual-plan.js';
import {
  closingSchema,
  overrideSchema,
  planChoiceSchema,
  reasonedSchema,
  type Closing,
  type Override,
  type PlanChoice,
  type Reasoned,
} from '#documents/day-commands.js';
import { idSchema } from '#documents/values.js';
import { daySchema, forecastSchema, type Day, type Forecast } from '#documents/day.js';
import type { Caller } from '#platform/caller.js';
import { DayOperation, PrefersMinimal } from '../http/day-operation.js';
import { Operation } from '../http/operation.js';
import { Address, AsCaller, DryRun, undoingSchema, type Undoing } from '../http/parameters.js';

@ApiTags('Dispatch')
@Controller('v1/fleets/:fleet/days/:date')
export class DispatchController {
  constructor(private readonly commands: CommandBus) {}

  @Put('forecast')
  @DayOperation("Set the day's total demand and its vehicles")
  putForecast(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: forecastSchema }) forecast: Forecast,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'SetForecast', forecast }),
    );
  }

  @Post('plan')
  @Operation({
    summary: 'Fix a draft, or a hand-made plan',
    needs: 'dispatch',
    returns: daySchema,
    versioned: true,
  })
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
  @DayOperation('Allocate what is left of the reserve now, held vehicles too')
  allocate(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Allocate' }));
  }

  @Post('rebalance')
  @DayOperation('Recall the reserve vehicles that are no longer needed, and allocate again')
  rebalance(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: reasonedSchema }) { reason }: Reasoned,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Rebalance', reason }));
  }

  @Post('override')
  @DayOperation('Set by hand what consumers get from the reserve')
  overrideAllocation(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: overrideSchema }) override: Override,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Override', ...override }),
    );
  }

  @Delete('override/:consumer')
  @DayOperation('Lift an override')
  liftOverride(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Param('consumer', { schema: idSchema }) consumer: string,
    @Query({ schema: undoingSchema }) { reason }: Undoing,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'LiftOverride', consumer, reason }),
    );
  }

  @Post('close')
  @DayOperation('Close the day')
  closeDay(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: closingSchema }) closing: Closing,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Close', ...closing }));
  }

  @Post('reopen')
  @DayOperation('Undo a close')
  reopenDay(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: reasonedSchema }) { reason }: Reasoned,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Reopen', reason }));
  }
}
