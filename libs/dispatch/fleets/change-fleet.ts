import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Consumer } from '#documents/fleet.js';
import type { HistoryImport } from '#documents/imports.js';
import type { StoredFleet } from '#documents/stored-fleet.js';
import { requireVersion, type Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { pacer } from '#platform/slices.js';
import { evolveFleet, NO_FLEET } from '#rules/fleet/fleet-rules.js';
import { keepOrderBooksTrue } from '../days/order-book-of-fleet.js';
import type { FleetFact } from '../log/events.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { decideFleet, type FleetChange } from './decide-fleet.js';
import { fleetDate } from './fleet-clock.js';
import { FleetVersions, type FleetVersion } from './fleet-versions.js';
import { toStoredFleet } from './get-fleet.js';
import { projectFleet } from './project-fleet.js';

export interface FleetChanged {
  fleet: StoredFleet;
  created: boolean;
}

export class ChangeFleet extends Command<FleetChanged> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly change: FleetChange,
  ) {
    super();
  }
}

@CommandHandler(ChangeFleet)
export class ChangeFleetHandler implements ICommandHandler<ChangeFleet> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly clock: Clock,
  ) {}

  execute({ caller, fleetId, change }: ChangeFleet): Promise<FleetChanged> {
    const work = async (turn: FleetTurn): Promise<FleetChanged> => {
      const before = turn.position > 0 ? await this.fleets.current(turn.manager, fleetId) : undefined;
      const after = await changeFleet(turn, before, change);
      return { fleet: toStoredFleet(fleetId, after, this.clock.now()), created: !before };
    };
    const terms = { create: change.type === 'DefineFleet', evenIfArchived: change.type === 'Unarchive' };
    return this.log.write(fleetId, caller, work, terms);
  }
}

export async function changeFleet(
  turn: FleetTurn,
  before: FleetVersion | undefined,
  change: FleetChange,
): Promise<FleetVersion> {
  requireVersion(turn.caller, 'the fleet', before?.version);
  let { version, fleet } = before ?? { version: 0, fleet: NO_FLEET };
  const pace = pacer();
  const facts = decideFleet(change, before?.fleet);
  await pace();
  for (const event of await turn.append<FleetFact>(facts)) {
    [version, fleet] = [event.position, evolveFleet(fleet, event)];
    await projectFleet(turn.manager, event, fleet);
    if (before) await keepOrderBooksTrue(turn, event, fleet, fleetDate(fleet, new Date(event.occurredAt)));
  }
  return { version, fleet };
}

/** For the consumers that a table of demand has brought. */
export async function addConsumers(
  turn: FleetTurn,
  before: FleetVersion,
  addedConsumers: Consumer[],
): Promise<Pick<HistoryImport, 'addedConsumers' | 'addedDepots'>> {
  if (addedConsumers.length === 0) return { addedConsumers, addedDepots: [] };
  const consumers = [...before.fleet.consumers, ...addedConsumers];
  const { fleet } = await changeFleet(turn, before, { type: 'ReplaceConsumers', consumers });
  return { addedConsumers, addedDepots: fleet.depots.slice(before.fleet.depots.length).map(({ id }) => id) };
}
