import { Body, Controller, Delete, Post, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { ChangeDay, type DayAddress, type DayAnswer } from '#dispatch/days/change-day.js';
import {
  additionSchema,
  breakdownReportSchema,
  lendingSchema,
  recallSchema,
  returnReportSchema,
  swapSchema,
  type Addition,
  type BreakdownReport,
  type Lending,
  type Recall,
  type ReturnReport,
  type Swap,
} from '#documents/vehicle-commands.js';
import type { Caller } from '#platform/caller.js';
import { DayOperation, PrefersMinimal } from '../http/day-operation.js';
import { Address, AsCaller, DryRun, Position, undoingSchema, type Undoing } from '../http/parameters.js';

@ApiTags('Dispatch')
@Controller('v1/fleets/:fleet/days/:date')
export class IncidentsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('returns')
  @DayOperation('Take back vehicles that have delivered, and allocate')
  returnVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: returnReportSchema }) report: ReturnReport,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Return', ...report }));
  }

  @Delete('returns/:position')
  @DayOperation('Undo a return')
  undoReturn(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Position() position: number,
    @Query({ schema: undoingSchema }) { reason }: Undoing,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Undo', list: 'returns', position, reason }),
    );
  }

  @Post('recalls')
  @DayOperation('Bring vehicles back to their depot')
  recallVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: recallSchema }) recall: Recall,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Recall', ...recall }));
  }

  @Post('breakdowns')
  @DayOperation('Take broken vehicles out of the day')
  reportBreakdown(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: breakdownReportSchema }) report: BreakdownReport,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'BreakDown', ...report }),
    );
  }

  @Delete('breakdowns/:position')
  @DayOperation('Undo a breakdown')
  undoBreakdown(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Position() position: number,
    @Query({ schema: undoingSchema }) { reason }: Undoing,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Undo', list: 'breakdowns', position, reason }),
    );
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

  @Delete('additions/:position')
  @DayOperation('Undo an addition')
  undoAddition(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Position() position: number,
    @Query({ schema: undoingSchema }) { reason }: Undoing,
  ): Promise<DayAnswer> {
    return this.commands.execute(
      new ChangeDay({ caller, address, minimal }, { type: 'Undo', list: 'additions', position, reason }),
    );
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

  @Post('swaps')
  @DayOperation('Let two named vehicles change places')
  swapVehicles(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @PrefersMinimal() minimal: boolean,
    @Body({ schema: swapSchema }) swap: Swap,
    @DryRun() _query: unknown,
  ): Promise<DayAnswer> {
    return this.commands.execute(new ChangeDay({ caller, address, minimal }, { type: 'Swap', ...swap }));
  }
}
