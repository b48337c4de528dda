import { fleetOfDay } from './fleet-of-day';

const fleetOf = (...ids: string[]) => ({ depots: [], consumers: ids.map((id) => ({ id })) });

test('a day offers each consumer once: as it knows them, and newcomers only while it is open', () => {
  const sources = {
    pinned: fleetOf('A', 'B', 'C'),
    joined: fleetOf('D'),
    latest: fleetOf('A2', 'C', 'D', 'E'),
    renames: [
      { from: 'A', to: 'A1' },
      { from: 'A1', to: 'A2' },
      { from: 'B', to: 'C' },
    ],
  };
  const known = [{ id: 'A', name: 'A2' }, { id: 'B' }, { id: 'C' }, { id: 'D' }];
  expect(fleetOfDay({ ...sources, isOpen: false } as never).consumers).toEqual(known);
  expect(fleetOfDay({ ...sources, isOpen: true } as never).consumers).toEqual([...known, { id: 'E' }]);
});
