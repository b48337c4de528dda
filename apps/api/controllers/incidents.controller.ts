import { Body, Controller, Post } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { ChangeDay, type DayAddress, type DayAnswer } from '#dispatch/days/change-day.js';
import type { DayChange } from '#dispatch/days/decide-day.js';
import {
  additionSchema,
  breakdownReportSchema,
  lendingSchema,
  recallSchema,
  type Addition,
  type BreakdownReport,
  type Lending,
  type Recall,
} from '#documents/day-commands.js';
import type { Caller } from '#platform/caller.js';
import { DayOperation, PrefersMinimal } from '../http/day-operation.js';
import { Address, AsCaller, DryRun } from '../http/parameters.js';

@ApiTags('Dispatch')
@Controller('v1/fleets/:fleet/days/:date')
export class IncidentsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('recalls')
  @DayOperation('Bring vehicles back to their depot')
  recallVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: recallSchema }) { direct, ...recall }: Recall,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    const type = direct ? 'RecallDirect' : 'Recall';
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type, ...recall }));
  }

  @Post('breakdowns')
  @DayOperation('Take broken vehicles out of the day')
  reportBreakdown(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: breakdownReportSchema }) { depot, consumer, ...breakdown }: BreakdownReport,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    const change: DayChange =
      consumer === undefined
        ? { type: 'BreakDown', depot: depot!, ...breakdown }
        : { type: 'BreakDownDirect', consumer, ...breakdown };
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, change));
  }

  @Post('additions')
  @DayOperation('Add repaired or hired vehicles to a reserve')
  addVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: additionSchema }) addition: Addition,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Add', ...addition }));
  }

  @Post('loans')
  @DayOperation('Move waiting vehicles from one depot to another')
  lendVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: lendingSchema }) loan: Lending,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Lend', ...loan }));
  }
}
