// What must hold after every command. It is worked out from the API's answers alone.
import type { Client } from './client';

const sum = (figures: Iterable<number>) => [...figures].reduce((total, figure) => total + figure, 0);
const vehiclesIn = (entries = []) => sum(entries.map(({ vehicles }) => vehicles));
const of = (figures, id: string) => (Object.hasOwn(figures ?? {}, id) ? figures[id] : 0);
const near = (figure: number) => expect.closeTo(figure, 6);

export async function expectBalanced(api: Client, F: string, date: string) {
  const D = `${F}/days/${date}`;
  const [day, { items: board }] = await Promise.all([api.get(D), api.get(`${D}/vehicles`)]);
  // The clock's job may have come between the two.
  if ((await api.get(D)).version !== day.version) return;
  const fleet = await api.get(day.plan ? `${F}?version=${day.planOrigin.fleetVersion}` : F);

  const names = board.flatMap(({ name }) => name ?? []);
  expect(names.toSorted()).toEqual(
    [...new Set([...names, ...(fleet.vehicles ?? []).flatMap(({ id }) => id ?? [])])].sort(),
  );
  for (const id of Object.keys(day.requests ?? {}))
    expect(of(day.bookings, id) + of(day.carried, id)).toBeLessThanOrEqual(day.requests[id] + 1e-9);
  if (!day.plan) return;
  expectVehiclesBalanced(day, board);
  if (day.allocation)
    expectDemandBalanced(day, board, [...fleet.consumers, ...(day.joined?.consumers ?? [])]);
}

function expectVehiclesBalanced(day, board) {
  const { plan, planOrigin, allocation, assignments = {} } = day;
  const since = (entries = []) =>
    vehiclesIn(entries.filter(({ position }) => position > planOrigin.position));
  const cameIn =
    plan.fleetSize +
    vehiclesIn(plan.hired) +
    vehiclesIn(allocation?.hired) +
    since(day.additions) +
    since(day.adjustments);
  const present = board.filter(({ state }) => state !== 'away');
  expect(vehiclesIn(present)).toEqual(near(cameIn - since(day.breakdowns) - since(day.absences)));

  for (const [depot, waiting] of Object.entries<number>(allocation?.unusedReserve ?? {}))
    expect([
      depot,
      vehiclesIn(board.filter((one) => one.state === 'waiting' && one.depot === depot)),
    ]).toEqual([depot, near(waiting)]);
  for (const [id, sent] of Object.entries<number>(allocation?.sent ?? {}))
    expect([id, vehiclesIn(board.filter(({ consumer, direct }) => consumer === id && !direct))]).toEqual([
      id,
      near(sent),
    ]);
  for (const { name, state, consumer } of present.filter(({ name }) => name))
    expect([name, assignments[name].state, assignments[name].consumer]).toEqual([name, state, consumer]);
}

function expectDemandBalanced(
  { requests, allocation, settlements = [], status, waitingCalls = [] },
  board,
  consumers,
) {
  let shortfall = 0;
  for (const { id, weight, directRate, reserveRate } of consumers) {
    const settled = (...ways: string[]) =>
      sum(
        settlements
          .filter(({ consumer, as }) => consumer === id && ways.includes(as))
          .map(({ demand }) => demand),
      );
    const room = sum(
      board
        .filter(({ consumer }) => consumer === id)
        .map(({ vehicles, direct }) => vehicles * (direct ? directRate : reserveRate)),
    );
    const open =
      of(requests, id) - of(allocation.delivered, id) - settled('lost', 'carried', 'subcontracted');
    const waiting = Math.max(0, open - room);
    expect([id, Math.min(0, open)]).toEqual([id, near(0)]);
    expect([id, of(allocation.unmet, id)]).toEqual([id, near(waiting + settled('lost', 'carried'))]);
    if (allocation.waiting)
      expect([id, of(allocation.waiting, id)]).toEqual([id, near(status === 'closed' ? 0 : waiting)]);
    if (status !== 'closed')
      expect(
        sum(waitingCalls.filter(({ consumer }) => consumer === id).map(({ demand }) => demand)),
      ).toBeLessThanOrEqual(waiting + 1e-9);
    shortfall += weight * of(allocation.unmet, id);
  }
  expect(allocation.shortfall).toEqual(near(shortfall));
}

/** What one day carries on, another has carried in, and the report counts it once. */
export async function expectCarriedOnce(api: Client, F: string, period: { from: string; to: string }) {
  const report = await api.get(`${F}/report?${new URLSearchParams(period)}`);
  const days = await api.all(`${F}/days`);
  const dropped = (await api.all(`${F}/events?type=DemandCarriedIn`)).some(({ data }) => data.dropped);
  for (const { date, carriedOn = [] } of dropped ? [] : days)
    for (const later of days) {
      const passed = sum(carriedOn.filter(({ to }) => to === later.date).map(({ demand }) => demand));
      expect([date, later.date, sum(Object.values(later.carriedFrom?.[date] ?? {}))]).toEqual([
        date,
        later.date,
        near(passed),
      ]);
    }
  if (!report.outcomes) return;
  const { demand, carriedIn, ...ends } = report.outcomes;
  expect(sum(Object.values(ends))).toEqual(near(demand + carriedIn));
  expect(demand).toEqual(near(sum(report.days.map((day) => day.demand))));
}

/** Follows one piece of the day's advice, and gives its kind. The figures that it promised must come true. */
export async function expectAdviceTrue(api: Client, D: string, pick: (items: object[]) => object) {
  const read = async () => {
    const { version, allocation } = await api.get(D);
    const { loanCost = 0, standInCost = 0, hireCost = 0 } = allocation ?? {};
    return {
      version,
      shortfall: (await api.get(`${D}/explanation`)).shortfall,
      cost: loanCost + standInCost + hireCost,
    };
  };
  const { items } = await api.get(`${D}/advice`);
  if (items.length === 0) return undefined;
  const { kind, saves, costs, commands } = pick(items) as (typeof items)[number];
  expect(costs).toBeLessThan(saves);
  const before = await read();
  for (const { method, path, body } of commands) await api.ok(method, path, body, { prefer: 'wait=100' });
  const after = await read();
  if (kind === 'plan')
    expect((await api.get(`${D}/advice`)).items.map((item) => item.kind)).not.toContain('plan');
  else
    expect([kind, before.shortfall - after.shortfall, after.cost - before.cost]).toEqual([
      kind,
      near(saves),
      near(costs),
    ]);
  return kind;
}
