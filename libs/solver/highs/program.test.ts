import { Program } from './program.js';
import { loadHighs } from './runtime.js';

const never = () => false;

/** Covers a ring of `size` demands, each by the two columns beside it. */
async function ring(size: number, demand: number) {
  const program = await Program.create();
  const columns = Array.from({ length: size }, () => program.addColumn(0, 100));
  for (const column of columns) {
    program.change(column, { cost: 1 });
    program.addRow({
      lower: demand,
      upper: Infinity,
      columns: [column, (column + 1) % size],
      values: [1, 1],
    });
  }
  return program;
}

async function solved(
  creating: Promise<Program>,
  use: (program: Program) => unknown = (program) => program.solve(never),
) {
  const program = await creating;
  try {
    return use(program);
  } finally {
    program.dispose();
  }
}

it('solves again after the program has grown', async () => {
  const [first, second] = await solved(ring(3, 2), (program) => {
    const before = program.solve(never);
    program.addRow({ lower: 4, upper: Infinity, columns: [0], values: [1] });
    return [before, program.solve(never)];
  });
  expect(first).toMatchObject({ status: 'optimal', bound: 3, values: Float64Array.of(1, 1, 1) });
  expect(second).toMatchObject({ status: 'optimal', bound: 6 });
});

it('tells an infeasible program from a failure', async () => {
  expect(await solved(ring(3, 500))).toMatchObject({ status: 'infeasible', bound: Infinity });
});

it.each([
  ['when told to', (program) => program.solve(() => true)],
  ['at its limit of work', (program) => program.solve(never, 50 * program.size)],
])('stops %s, with a bound that is still true', async (_, use) => {
  const program = ring(501, 2).then((program) => {
    // Rows of three keep presolve from finding the answer with no simplex step.
    for (let first = 0; first < 490; first++)
      program.addRow({
        lower: 3,
        upper: Infinity,
        columns: [first, first + 3, first + 7],
        values: [1, 1, 1],
      });
    return program;
  });
  const { status, bound, values } = await solved(program, use);
  expect([status, values]).toEqual(['stopped', undefined]);
  expect(bound).toBeLessThanOrEqual(501);
});

it('fails with a readable reason, and works again afterwards', async () => {
  const unbounded = (program) => {
    program.change(0, { cost: -1, upper: Infinity });
    return program.solve(never);
  };
  await expect(solved(ring(3, 2), unbounded)).rejects.toThrow(
    'The HiGHS solver failed: it ended with the status "unbounded".',
  );
  expect(await solved(ring(3, 2))).toMatchObject({ bound: 3 });
});

it('loads HiGHS once', async () => {
  expect(await loadHighs()).toBe(await loadHighs());
});
