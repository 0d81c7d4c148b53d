import { FREE, Incumbent, TOLERANCE, Tree, type Search } from '@demandflex/core/internal';
import { profitOf, type Schedule } from '../../plan.ts';
import {
  alikeOrders,
  countBranches,
  orderBranches,
  setupBranches,
  type Branch,
  type Decision,
} from './branches.ts';
import type { OrderFlow } from './flow.ts';
import { roundOrders, scheduleOf, wholeScheduleOf } from './rounding.ts';

const TUNING = {
  /** A branch is tried both ways this often before its mean losses are believed. */
  reliability: 2,
  /** The most branches that one node may try. */
  trialsPerNode: 12,
  /** Whole orders are rounded from the first flow with whole setups, and again each time their count grows by this factor. */
  roundingGrowth: 1.5,
};

interface Node {
  bound: number;
  parent?: Node;
  decision?: Decision;
}

/**
 * Branch-and-bound on the flow: first on setups, then on counts of orders, then on whole orders that the flow divides. It chooses by
 * reliability branching (Achterberg, Koch and Martin 2005).
 */
export class FlowTree extends Incumbent<Schedule> {
  readonly tree: Tree<Node>;
  /** The orders that the flow has restricted. */
  private restricted: number[] = [];
  /** For each side of each branch: the bound lost for each share moved, summed over the trials. */
  private readonly loss: Float64Array;
  private readonly trials: Int32Array;
  /** Of all the orders. */
  private readonly total: number;
  private groups: number[][] | undefined;
  private roundable = 0;
  private nextRounding = 1;

  constructor(
    private readonly flow: OrderFlow,
    search: Search,
  ) {
    super(search);
    const keys = 2 * flow.setups.length + 1 + flow.first.length;
    this.loss = new Float64Array(2 * keys);
    this.trials = new Int32Array(keys);
    this.total = flow.most[0];
    const expand = (node: Node) => this.expand(node);
    this.tree = new Tree<Node>(search, {
      root: { bound: Infinity },
      order: 'plunging',
      incumbent: this,
      expand,
    });
  }

  offerSchedule(schedule: Schedule | undefined): void {
    if (schedule) this.offer(schedule, profitOf(this.flow.network.book, schedule));
  }

  private expand(node: Node): Node[] {
    const { flow, search } = this;
    this.moveTo(node);
    const value = flow.solve(this.cutoff);
    node.bound = Math.min(node.bound, value);
    if (search.stoppedBy || this.isBeaten(node.bound)) return [];

    let branches = setupBranches(flow);
    if (flow.network.book.partial) {
      if (branches.length === 0 || value - this.unpaid(branches) > this.cutoff)
        this.offerSchedule(scheduleOf(flow));
    } else if (branches.length === 0) {
      this.groups ??= alikeOrders(flow.network);
      branches = countBranches(flow);
      if (branches.length === 0) branches = orderBranches(flow, this.groups);
      if (branches.length === 0) this.offerSchedule(wholeScheduleOf(flow, this.groups));
      else if (++this.roundable >= this.nextRounding) {
        this.nextRounding = TUNING.roundingGrowth * this.roundable;
        this.offerSchedule(roundOrders(flow, search));
      }
    }
    if (search.stoppedBy || this.isBeaten(node.bound)) return [];
    if (branches.length > 0) return this.branch(node, value, branches);
    this.discard(node.bound);
    return [];
  }

  /** A bound that ties with the best plan may come out a hair above it. */
  private isBeaten(bound: number): boolean {
    const roundOff = TOLERANCE.recursion * Math.abs(this.value);
    return (
      this.prunes(bound) ||
      (this.plan !== undefined && !this.search.wholeValues && bound <= this.value + roundOff)
    );
  }

  private moveTo(node: Node): void {
    const { flow } = this;
    const { firstOption } = flow.network;
    const setups = new Int8Array(flow.setups.length).fill(FREE);
    const [least, most] = [flow.least.map(() => 0), flow.most.map(() => this.total)];
    const ranges = new Map<number, [first: number, end: number]>();
    for (let at: Node | undefined = node; at?.decision; at = at.parent) {
      const { decision } = at;
      if ('period' in decision) setups[decision.period] = decision.state;
      else if ('node' in decision) {
        least[decision.node] = Math.max(least[decision.node], decision.least);
        most[decision.node] = Math.min(most[decision.node], decision.most);
      } else {
        for (const order of decision.orders) {
          const [first, end] = ranges.get(order) ?? [0, Infinity];
          const start = firstOption[order];
          ranges.set(order, [Math.max(first, start + decision.from), Math.min(end, start + decision.to)]);
        }
      }
    }
    setups.forEach((state, t) => flow.setSetup(t, state));
    least.forEach((units, at) => flow.limitTotal(at, units, most[at]));
    for (const order of this.restricted) {
      if (!ranges.has(order)) flow.restrict(order, firstOption[order], firstOption[order + 1]);
    }
    for (const [order, [first, end]] of ranges) flow.restrict(order, first, end);
    this.restricted = [...ranges.keys()];
    flow.refresh();
  }

  /** What the flow would have to add to pay for these setups in full. */
  private unpaid(branches: Branch[]): number {
    const { setupCost } = this.flow.network.book.plant;
    return branches.reduce((total, { key, moved }) => total + setupCost[key] * moved[0], 0);
  }

  /** Takes the branch whose sides lose most, by their product. */
  private branch(node: Node, value: number, branches: Branch[]): Node[] {
    const { loss, trials } = this;
    const gap = value - this.cutoff;
    const least = TOLERANCE.integrality * Math.min(gap, Math.abs(value));
    const scoreOf = (losses: number[]) => Math.max(least, losses[0]) * Math.max(least, losses[1]);
    const expected = ({ key, moved }: Branch) =>
      moved.map((share, side) => (share * loss[2 * key + side]) / Math.max(1, trials[key]));
    const ranked = branches
      .map((branch) => ({
        branch,
        score: trials[branch.key] < TUNING.reliability ? Number.MAX_VALUE : scoreOf(expected(branch)),
      }))
      .sort((a, b) => b.score - a.score);

    let best = { branch: ranked[0].branch, score: -1, bounds: [value, value] };
    for (const { branch, score } of ranked.slice(0, TUNING.trialsPerNode)) {
      if (score <= best.score) break;
      const bounds = branch.sides.map((side) => this.probe(side));
      if (this.search.stoppedBy) return [];
      const losses = bounds.map((bound) => Math.min(gap, value - bound));
      if (Number.isFinite(losses[0] + losses[1])) {
        losses.forEach((lost, side) => (loss[2 * branch.key + side] += lost / branch.moved[side]));
        trials[branch.key]++;
      }
      const isDecided = Math.min(...bounds) <= this.cutoff;
      if (isDecided || scoreOf(losses) > best.score) best = { branch, score: scoreOf(losses), bounds };
      if (isDecided) break;
    }
    return best.branch.sides
      .map((decision, side) => ({ parent: node, decision, bound: Math.min(node.bound, best.bounds[side]) }))
      .sort((a, b) => (a.bound === b.bound ? 0 : b.bound - a.bound));
  }

  /** The bound with one more decision, which is then taken back. */
  private probe(decision: Decision): number {
    const { flow, cutoff } = this;
    if ('period' in decision) {
      flow.setSetup(decision.period, decision.state);
      const bound = flow.solve(cutoff);
      flow.setSetup(decision.period, FREE);
      return bound;
    }
    if ('node' in decision) {
      const [least, most] = [flow.least[decision.node], flow.most[decision.node]];
      flow.limitTotal(decision.node, Math.max(least, decision.least), Math.min(most, decision.most));
      const bound = flow.solve(cutoff);
      flow.limitTotal(decision.node, least, most);
      return bound;
    }
    const before = decision.orders.map((order) => [order, flow.first[order], flow.end[order]]);
    for (const [order, first, end] of before) {
      const start = flow.network.firstOption[order];
      flow.restrict(order, Math.max(first, start + decision.from), Math.min(end, start + decision.to));
    }
    const bound = flow.solve(cutoff);
    for (const [order, first, end] of before) flow.restrict(order, first, end);
    return bound;
  }
}
