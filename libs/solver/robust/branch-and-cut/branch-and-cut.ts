import type { Column } from '../../highs/linear-form.js';
import { Program } from '../../highs/program.js';
import type { Split } from '../../model.js';
import type { Progress } from '../../progress.js';
import { HighestFirst } from '../../numeric/highest-first.js';
import { type Branch, Pseudocosts } from './pseudocosts.js';
import { completeSplit } from '../complete-split.js';
import type { Incumbent } from '../incumbent/incumbent.js';
import { MasterProblem } from '../master-problem/master-problem.js';

const DAYS_AT_START = 100;
const DAYS_PER_CUT = 3;
const ROUNDS_AT_ROOT = 30;
/** A rise in the lower bound is reported once it has closed this share of the gap. */
const WORTH_REPORTING = 0.05;

/** The splits that keep a chain of branches. */
interface Node {
  /** Minus the lower bound, so that the most promising node comes first. */
  ceiling: number;
  parent?: Node;
  branch?: Branch;
}

/**
 * Column-and-constraint generation for a small whole fleet, in one tree of linear programs. A whole split
 * that comes out of a node gets its worst case proved, and its witness becomes a day for every node.
 */
export async function* branchAndCut(best: Incumbent): AsyncGenerator<Progress, void> {
  if (best.isDone) return;
  const program = await Program.create();
  try {
    const tree = new Tree(best, program);
    let reported = best.progress;
    while (!best.isDone && tree.step()) {
      const rise = best.lowerBound - reported.lowerBound!;
      if (best.split !== reported.split || rise > WORTH_REPORTING * (best.value - reported.lowerBound!))
        yield (reported = best.progress);
    }
  } finally {
    program.dispose();
  }
}

class Tree {
  private readonly master: MasterProblem;
  private readonly pseudocosts: Pseudocosts;
  private readonly open: HighestFirst<Node> = new HighestFirst();
  private readonly widestBounds: Map<number, Column> = new Map();
  private node: Node | undefined;
  private roundsAtRoot: number = 0;
  /** The least bound among whole splits whose worst case could not be proved down to it. */
  private unresolved: number = Infinity;

  constructor(
    private readonly best: Incumbent,
    private readonly program: Program,
  ) {
    this.master = new MasterProblem(best.game, best.pool, program, 2 * best.value);
    this.pseudocosts = new Pseudocosts(this.master.wholeColumns);
    this.node = { ceiling: -best.lowerBound };
    this.learn(best.split, DAYS_AT_START);
  }

  /** Solves one node. False once there is none left. */
  step(): boolean {
    const { best, node, open } = this;
    if (node === undefined) return false;
    this.node = (best.rulesOut(-node.ceiling) ? undefined : this.explore(node)) ?? open.pop();
    const boundOf = (each: Node | undefined): number => -(each?.ceiling ?? -Infinity);
    best.raiseBound(Math.min(this.unresolved, boundOf(this.node), boundOf(open.peek())));
    return true;
  }

  /** The node to go on with, if this one leads straight to any. */
  private explore(node: Node): Node | undefined {
    const { best, master } = this;
    this.moveTo(node);
    const proposal = master.propose(best.workLeft);
    best.work += proposal.work;
    if (proposal.status === 'stopped') return node;
    const bound = Math.max(-node.ceiling, Math.min(proposal.bound, best.value));
    if (node.branch) this.pseudocosts.record(node.branch, Math.min(proposal.bound, best.value));
    node.ceiling = -bound;
    if (proposal.split === undefined || best.rulesOut(bound)) return undefined;

    const branches = this.pseudocosts.choose(master.values, proposal.bound);
    if (branches === undefined || (node.parent === undefined && this.roundsAtRoot++ < ROUNDS_AT_ROOT)) {
      best.consider(completeSplit(best.game, proposal.split));
      if (this.learn(proposal.split, DAYS_PER_CUT)) return node;
    }
    if (branches === undefined) {
      this.unresolved = Math.min(this.unresolved, bound);
      return undefined;
    }

    // Diving keeps the simplex basis useful, but only nodes near the lower bound can raise it.
    const [nearer, farther] = branches.map((branch) => ({ ceiling: -bound, parent: node, branch }));
    this.open.push(farther);
    if (bound <= (best.lowerBound + best.value) / 2) return nearer;
    this.open.push(nearer);
    return undefined;
  }

  private moveTo(node: Node): void {
    const { program, widestBounds } = this;
    const wanted = new Map([...widestBounds].map(([column, bounds]) => [column, { ...bounds }]));
    for (let step: Node | undefined = node; step?.branch; step = step.parent) {
      const { column, lower, upper } = step.branch;
      if (!wanted.has(column)) {
        widestBounds.set(column, { ...program.columnAt(column) });
        wanted.set(column, { ...program.columnAt(column) });
      }
      const bounds = wanted.get(column)!;
      bounds.lower = Math.max(bounds.lower, lower);
      bounds.upper = Math.min(bounds.upper, upper);
    }
    for (const [column, { lower, upper }] of wanted) program.change(column, { lower, upper });
  }

  /** Gives the master the pooled days that are worst for `split`. False if it knew all that matters there. */
  private learn(split: Split, days: number): boolean {
    const size = this.program.size;
    for (const day of this.best.pool.worstDaysFor(split).slice(0, days)) this.master.addDay(day);
    this.master.tighten(split);
    return this.program.size > size;
  }
}
