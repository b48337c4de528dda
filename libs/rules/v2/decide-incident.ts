import { conflict, rejectIfAny } from '../v1/rejection.js';
import { MOST_VEHICLES } from '../v1/schemas.js';
import { exceeds } from '../v1/tolerances.js';
import type { CommandOf } from './commands.js';
import type { Day } from './day.js';
import type { DayFact } from './events.js';
import { indexOf, requireCountable } from './guards.js';
import { withLoanByHand } from './loans.js';
import { outcomeOf } from './outcome.js';
import type { Fleet } from './schemas.js';
import { lower, raise, recallDirect, standingOf, waitingIn, type Standing } from './standing.js';

type IncidentCommand = CommandOf<
  'Recall' | 'RecallDirect' | 'BreakDownDirect' | 'BreakDown' | 'Add' | 'Lend'
>;

/** An incident moves the vehicles that it names, and no others. The next allocation makes use of the result. */
export function decideIncident(command: IncidentCommand, day: Day, fleet: Fleet): DayFact {
  const standing = standingOf(day, fleet);
  const { roster } = standing;
  const { date } = day;
  const { vehicles, reason } = command;
  requireCountable(roster, vehicles);
  const after = (): ReturnType<typeof outcomeOf> & { vehicles: number; reason: string } => ({
    vehicles,
    reason,
    ...outcomeOf(day, standing),
  });

  switch (command.type) {
    case 'Recall': {
      const { consumer } = command;
      const at = requireWithConsumer(standing, 'sent', consumer, vehicles);
      lower(standing.sent, at, vehicles);
      return { type: 'VehicleRecalled', date, data: { consumer, ...after() } };
    }
    case 'RecallDirect': {
      const { consumer } = command;
      const at = requireWithConsumer(standing, 'direct', consumer, vehicles);
      requireRoom(standing, roster.network.depotOf[at], vehicles);
      recallDirect(standing, at, vehicles);
      return { type: 'DirectRecalled', date, data: { consumer, ...after() } };
    }
    case 'BreakDownDirect': {
      const { consumer } = command;
      const at = requireWithConsumer(standing, 'direct', consumer, vehicles);
      lower(standing.direct, at, vehicles);
      return {
        type: 'DirectBrokeDown',
        date,
        data: { consumer, depot: roster.fleet.consumers[at].depot, ...after() },
      };
    }
    case 'BreakDown': {
      const { depot } = command;
      const at = indexOf(roster, 'depot', depot);
      requireWaiting(standing, at, vehicles, 'cannot have broken down there');
      raise(standing.brokenDown, at, vehicles);
      const data = day.allocation ? after() : { vehicles, reason, allocation: null };
      return { type: 'ReserveBrokeDown', date, data: { depot, ...data } };
    }
    case 'Add': {
      const { depot } = command;
      const at = indexOf(roster, 'depot', depot);
      requireRoom(standing, at, vehicles);
      raise(standing.gained, at, vehicles);
      if (standing.gained[at] > MOST_VEHICLES)
        rejectIfAny([
          { field: 'vehicles', value: vehicles, message: 'Too many for one depot.', remedy: 'Add fewer.' },
        ]);
      return { type: 'VehiclesAdded', date, data: { depot, ...after() } };
    }
    case 'Lend': {
      const { from, to } = command;
      const [lender, borrower] = [indexOf(roster, 'depot', from, 'from'), indexOf(roster, 'depot', to, 'to')];
      if (from === to)
        rejectIfAny([
          { field: 'to', value: to, message: 'A depot cannot lend to itself.', remedy: 'Name another.' },
        ]);
      requireWaiting(standing, lender, vehicles, 'cannot be lent');
      requireRoom(standing, borrower, vehicles);
      standing.loans = withLoanByHand(standing.loans, { from, to, vehicles });
      return { type: 'VehiclesLent', date, data: { from, to, ...after() } };
    }
  }
}

function requireWithConsumer(
  standing: Standing,
  kind: 'sent' | 'direct',
  id: string,
  vehicles: number,
): number {
  const at = indexOf(standing.roster, 'consumer', id);
  const there = standing[kind][at];
  if (!exceeds(vehicles, there)) return at;
  const remedy =
    kind === 'sent'
      ? 'Recall no more than were sent from the reserve. For a direct vehicle, add "direct": true.'
      : 'Name no more than that. A vehicle from the reserve is recalled without "direct", and breaks down at its depot.';
  throw conflict(
    `"${id}" has ${there} ${kind === 'sent' ? 'reserve' : 'direct'} vehicle(s), not ${vehicles}.`,
    remedy,
  );
}

function requireWaiting(standing: Standing, depot: number, vehicles: number, consequence: string): void {
  const waiting = waitingIn(standing)[depot];
  if (!exceeds(vehicles, waiting)) return;
  const id = standing.roster.depots.ids[depot];
  throw conflict(
    `Depot "${id}" has ${waiting} vehicle(s) in reserve, so ${vehicles} ${consequence}.`,
    'If the vehicle had left, recall it first.',
  );
}

function requireRoom(standing: Standing, depot: number, vehicles: number): void {
  const { id, capacity = Infinity } = standing.roster.fleet.depots[depot];
  const waiting = waitingIn(standing)[depot];
  if (!exceeds(waiting + vehicles, capacity)) return;
  throw conflict(
    `Depot "${id}" can hold ${capacity} vehicle(s) and has ${waiting}, so it has no room for ${vehicles} more.`,
    'Send or lend some of its vehicles first, or use another depot.',
  );
}
