import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import {
  ListAbsences,
  RecordAbsence,
  RemoveAbsence,
  type AbsenceSearch,
} from '#dispatch/absences/absences.js';
import {
  absenceChangeSchema,
  absenceRequestSchema,
  absenceSchema,
  type Absence,
  type AbsenceChange,
  type AbsenceRequest,
} from '#documents/absence.js';
import { limitSchema, pageSchema, positionPageSchema, type Page } from '#documents/page.js';
import { dateSchema } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, DryRun, FleetId, Position, undoingSchema, type Undoing } from '../http/parameters.js';

const searchSchema = z.strictObject({
  from: dateSchema.optional(),
  to: dateSchema.optional(),
  after: positionPageSchema.shape.after,
  limit: limitSchema,
});

@ApiTags('Vehicles')
@Controller('v1/fleets/:fleet/absences')
export class AbsencesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Operation({
    summary: 'List the absences that touch some dates',
    needs: 'read',
    returns: pageSchema(absenceSchema),
  })
  listAbsences(
    @FleetId() fleetId: string,
    @Query({ schema: searchSchema }) search: AbsenceSearch,
  ): Promise<Page<Absence>> {
    return this.queries.execute(new ListAbsences(fleetId, search));
  }

  @Post()
  @Operation({
    summary: 'Say that vehicles are away, on days already planned too',
    needs: 'dispatch',
    returns: absenceChangeSchema,
  })
  recordAbsence(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Body({ schema: absenceRequestSchema }) request: AbsenceRequest,
    @DryRun() _query: unknown,
  ): Promise<AbsenceChange> {
    return this.commands.execute(new RecordAbsence(caller, fleetId, request));
  }

  @Delete(':id')
  @Operation({
    summary: 'Remove an absence, and give open days their vehicles back',
    needs: 'dispatch',
    returns: absenceChangeSchema,
  })
  removeAbsence(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Position('id') id: number,
    @Query({ schema: undoingSchema }) { reason }: Undoing,
  ): Promise<AbsenceChange> {
    return this.commands.execute(new RemoveAbsence(caller, fleetId, id, reason));
  }
}
