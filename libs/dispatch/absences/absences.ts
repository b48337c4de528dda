import {
  Command,
  CommandHandler,
  Query,
  QueryHandler,
  type ICommandHandler,
  type IQueryHandler,
} from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Absence, AbsenceChange, AbsenceRequest } from '#documents/absence.js';
import type { Page } from '#documents/page.js';
import { Refusal } from '#documents/refusal.js';
import type { Caller } from '#platform/caller.js';
import { checkAbsence } from '#rules/fleet/absence-rules.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog, requireHead } from '../log/fleet-log.js';
import { AbsenceBook } from './absence-book.js';
import { readAbsences } from './absence.entity.js';

export class RecordAbsence extends Command<AbsenceChange> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly request: AbsenceRequest,
  ) {
    super();
  }
}

@CommandHandler(RecordAbsence)
export class RecordAbsenceHandler implements ICommandHandler<RecordAbsence> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly book: AbsenceBook,
  ) {}

  execute({ caller, fleetId, request }: RecordAbsence): Promise<AbsenceChange> {
    return this.log.write(fleetId, caller, async (turn) => {
      checkAbsence(request, (await this.fleets.current(turn.manager, fleetId)).fleet);
      return this.book.enter(turn, request);
    });
  }
}

export class RemoveAbsence extends Command<AbsenceChange> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly id: number,
    readonly reason?: string,
  ) {
    super();
  }
}

@CommandHandler(RemoveAbsence)
export class RemoveAbsenceHandler implements ICommandHandler<RemoveAbsence> {
  constructor(
    private readonly log: FleetLog,
    private readonly book: AbsenceBook,
  ) {}

  execute({ caller, fleetId, id, reason }: RemoveAbsence): Promise<AbsenceChange> {
    return this.log.write(fleetId, caller, async (turn) => {
      const absence = (await readAbsences(turn.manager, fleetId)).find((one) => one.id === id);
      if (!absence)
        throw new Refusal('not-found', `The fleet has no absence ${id}.`, 'Take an id from GET …/absences.');
      return this.book.remove(turn, absence, reason);
    });
  }
}

export interface AbsenceSearch {
  from?: string;
  to?: string;
  after?: number;
  limit: number;
}

export class ListAbsences extends Query<Page<Absence>> {
  constructor(
    readonly fleetId: string,
    readonly search: AbsenceSearch,
  ) {
    super();
  }
}

@QueryHandler(ListAbsences)
export class ListAbsencesHandler implements IQueryHandler<ListAbsences> {
  constructor(private readonly database: DataSource) {}

  async execute({ fleetId, search: { from, to, after = 0, limit } }: ListAbsences): Promise<Page<Absence>> {
    const { manager } = this.database;
    await requireHead(manager, fleetId);
    const later = (await readAbsences(manager, fleetId, from, to)).filter(({ id }) => id > after);
    return { items: later.slice(0, limit), next: later.length > limit ? String(later[limit - 1].id) : null };
  }
}
