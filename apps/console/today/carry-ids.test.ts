import { carryPlan } from './carry-ids';

// A and B swap their codes, and then C is merged into A.
const renames = [
  { position: 2, from: 'A', to: 'X', merged: false },
  { position: 3, from: 'B', to: 'A', merged: false },
  { position: 4, from: 'X', to: 'B', merged: false },
  { position: 5, from: 'C', to: 'A', merged: true },
];

test.each([
  [1, 1, { A: 1, B: 2, C: 4 }, { A: 1, B: 2, C: 4 }],
  [1, 4, { A: 1, B: 2, C: 4 }, { A: 2, B: 1, C: 4 }],
  [1, 5, { A: 1, B: 2, C: 4 }, { A: 6, B: 1 }],
  [4, 5, { A: 1, B: 2, C: 4 }, { A: 5, B: 2 }],
  [5, 1, { A: 6, B: 1 }, { A: 1, B: 6 }],
])('a plan for version %i is shown in the codes of version %i', (from, to, direct, shown) => {
  expect(carryPlan({ direct } as never, { renames, from, to }).direct).toEqual(shown);
});
