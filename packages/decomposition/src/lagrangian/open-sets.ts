import type { WarmStart } from './bundle/relaxation.ts';
import type { Context } from './context.ts';
import { openSetStart } from './first-duals.ts';
import { sourcesOf } from './formulation.ts';
import { forEachPair, narrow, UNDECIDED, type Node } from './node.ts';
import { repair } from './root.ts';

const TUNING = {
  /** A set gets a start of its own once the tree has come to it this many times: most are ruled out at once. */
  visits: 5,
  /** The most sets that are remembered. */
  maxSets: 200,
  descent: { patience: 1e-3, rounds: 25 },
  maxStages: 4,
  /** A stage that covers less than this share of the way to the cutoff is the last. */
  stalledFall: 0.02,
  repairEffort: 1,
};

/**
 * Once it is settled which facilities are open, what is left is an assignment problem. Its duals owe nothing to
 * the fixed costs, and need far shorter steps than the root's. So each such set is solved as a root of its own,
 * once for all passes. That gives a start and a plan; it prunes nothing.
 */
export class OpenSets {
  /** The oldest first. */
  private readonly known = new Map<string, { visits: number; start?: WarmStart }>();

  constructor(private readonly context: Context) {}

  /** A start for a node whose facilities are all settled, if its set has earned one. */
  startOf({ source }: Node): WarmStart | undefined {
    const { problem, openingRow, closer, rowCount } = this.context.formulation;
    const { known } = this;
    // With economies of scale the model's own duals are too rough to gain by.
    if (problem.hasEconomiesOfScale) return undefined;
    if (rowCount === problem.demandCount || source.includes(UNDECIDED, problem.demandCount)) return undefined;
    const open = Uint8Array.from(openingRow, (row) => Number(row < 0 || source[row] !== closer));
    const key = open.join('');
    const set = known.get(key) ?? { visits: 0 };
    known.set(key, set);
    if (known.size > TUNING.maxSets) known.delete([...known.keys()][0]);
    if (++set.visits === TUNING.visits) set.start = this.solve(open, source);
    return set.start;
  }

  private solve(open: Uint8Array, source: Int32Array): WarmStart | undefined {
    const { context } = this;
    const { formulation, relaxation, incumbent, keep } = context;
    const { problem, root } = formulation;
    const first = openSetStart(context, open);
    if (!root || !first) return undefined;
    forEachPair(root, (pair, owner, row) => {
      const isKept = row < problem.demandCount ? open.at(owner) !== 0 : source[row] === owner;
      keep[pair] = Number(isKept);
    });
    const node = narrow(root, keep);
    if (!node) return undefined;
    relaxation.load(node, first);
    relaxation.step = first.firstStep;
    for (let stage = 0; stage < TUNING.maxStages && relaxation.bound > incumbent.cutoff; stage++) {
      const before = relaxation.bound;
      relaxation.descend({ threshold: incumbent.cutoff, ...TUNING.descent });
      if (before - relaxation.bound <= TUNING.stalledFall * relaxation.reach(incumbent.cutoff)) break;
    }
    const start = relaxation.save();
    if (relaxation.bound > incumbent.cutoff)
      repair(context, sourcesOf(formulation, context.round(node)), TUNING.repairEffort, open);
    return start;
  }
}
