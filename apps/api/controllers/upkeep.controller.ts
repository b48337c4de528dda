import { Body, Controller, Delete, Post, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { ChangeFleet } from '#dispatch/fleets/change-fleet.js';
import type { FleetChange } from '#dispatch/fleets/decide-fleet.js';
import { ExcludeHistory } from '#dispatch/history/exclude-history.js';
import { reasonedSchema, type Reasoned } from '#documents/day-commands.js';
import {
  historyChangeSchema,
  historyDatesSchema,
  renamingSchema,
  type HistoryChange,
  type HistoryDates,
  type Renaming,
} from '#documents/fleet-commands.js';
import { storedFleetSchema, type StoredFleet } from '#documents/stored-fleet.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, DryRun, dryRunShape, FleetId, ItemId } from '../http/parameters.js';

const exclusionSchema = historyDatesSchema.partial({ reason: true }).extend(dryRunShape);

const CHANGE = { needs: 'dispatch', returns: storedFleetSchema, versioned: true } as const;
const HISTORY = { needs: 'dispatch', returns: historyChangeSchema } as const;

/** Keeps a fleet's records true over time: its codes, the dates that it learns from, and whether it is in use. */
@ApiTags('Fleets')
@Controller('v1/fleets/:fleet')
export class UpkeepController {
  constructor(private readonly commands: CommandBus) {}

  @Post('consumers/:id/rename')
  @Operation({ ...CHANGE, summary: 'Give a consumer a new id, or merge it into another' })
  renameConsumer(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @ItemId() id: string,
    @Body({ schema: renamingSchema }) renaming: Renaming,
    @DryRun() _query: unknown,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'RenameConsumer', id, ...renaming });
  }

  @Delete('history')
  @Operation({ ...HISTORY, summary: 'Stop plans learning from some dates' })
  excludeHistory(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Query({ schema: exclusionSchema }) { from, to, reason }: z.infer<typeof exclusionSchema>,
  ): Promise<HistoryChange> {
    const dates = { from, to, reason: reason ?? null };
    return this.commands.execute(new ExcludeHistory(caller, fleetId, 'HistoryExcluded', dates));
  }

  @Post('history/restore')
  @Operation({ ...HISTORY, summary: 'Let plans learn again from dates that were left out' })
  restoreHistory(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Body({ schema: historyDatesSchema }) dates: HistoryDates,
    @DryRun() _query: unknown,
  ): Promise<HistoryChange> {
    return this.commands.execute(new ExcludeHistory(caller, fleetId, 'HistoryRestored', dates));
  }

  @Post('archive')
  @Operation({ ...CHANGE, summary: 'Make a fleet read-only, and hide it from the list' })
  archiveFleet(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Body({ schema: reasonedSchema }) { reason }: Reasoned,
    @DryRun() _query: unknown,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'Archive', reason });
  }

  @Post('unarchive')
  @Operation({ ...CHANGE, summary: 'Bring an archived fleet back' })
  unarchiveFleet(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Body({ schema: reasonedSchema }) { reason }: Reasoned,
    @DryRun() _query: unknown,
  ): Promise<StoredFleet> {
    return this.change(caller, fleetId, { type: 'Unarchive', reason });
  }

  private async change(caller: Caller, fleetId: string, change: FleetChange): Promise<StoredFleet> {
    return (await this.commands.execute(new ChangeFleet(caller, fleetId, change))).fleet;
  }
}
