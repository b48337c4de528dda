import type { Fleet } from '#documents/fleet.js';
import { Refusal } from '#documents/refusal.js';
import { decideDay } from '#rules/day/decide-day.js';
import { consumerIn } from '#rules/day/roster.js';
import type { FleetFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { readDay, recordDay } from './day-store.js';

/**
 * A day with no plan goes by the fleet as it is. So its order book follows a rename, and a consumer cannot be removed
 * while a coming day has demand of its.
 */
export async function keepOrderBooksTrue(
  turn: FleetTurn,
  fact: FleetFact,
  after: Fleet,
  today: string,
): Promise<void> {
  const { manager, fleetId } = turn;
  if (fact.type !== 'ConsumerRenamed' && fact.type !== 'ConsumerRemoved' && fact.type !== 'FleetDefined')
    return;
  const booked = await manager.query<{ date: string }[]>(
    `SELECT date FROM days WHERE fleet = $1 AND fleet_version IS NULL AND json_typeof(state -> 'requests') = 'object'
     ORDER BY date`,
    [fleetId],
  );
  for (const { date } of booked) {
    const stored = await readDay(manager, fleetId, date);
    const { day } = stored;
    if (fact.type === 'ConsumerRenamed') {
      const renaming = decideDay({ type: 'RenameBookings', ...fact.data }, day, { fleet: after });
      await recordDay(turn, stored, renaming ? [renaming] : []);
    } else if (date >= today && day.status !== 'closed') {
      const [id] =
        Object.entries(day.requests!.toFigures()).find(
          ([one, total]) => total > 0 && !consumerIn(after, one),
        ) ?? [];
      if (id === undefined) continue;
      const remedy =
        'Cancel its bookings and undo what was carried to it first, or merge it into another consumer.';
      throw new Refusal('conflict', `"${id}" still has demand booked or carried on ${date}.`, remedy);
    }
  }
}
