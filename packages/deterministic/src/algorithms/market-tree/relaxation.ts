import { Pacer, sum, type Limits } from '@demandflex/core/internal';
import { totalsOf, type Markets } from '../../shared/markets/markets.ts';
import { forEachCell } from './cells.ts';
import type { Network } from './network.ts';
import type { Node } from './node.ts';
import { chargeTolls } from './tolls.ts';

const WORK_BETWEEN_CHECKS = 300_000;

/**
 * The Lagrangian relaxation of a node. With its revenue split over the stages, a market joins or skips
 * each production run on its own, taking the run's periods all or none. The runs then have independent
 * values, and the best chain of them, a longest path, bounds the profit for any split.
 *
 * The LP relaxation lets a market take just the first, cheap periods of each run. Forbidding that closes
 * nearly all of its gap.
 */
export class Relaxation {
  readonly network: Network;
  /** The vertex at which all paths end. */
  readonly last: number;
  /** By run of the loaded node. */
  readonly runValue: Float64Array;
  /** By vertex, the best value of a path up to it, and the vertex before it on that path. */
  readonly upTo: Float64Array;
  readonly previous: Int32Array;
  /** By vertex, the best value of a path onward from it; `lookBack` sets it. */
  readonly onward: Float64Array;
  /** By free market, its reduced profit on the run at hand: its part of the revenue, less the cost of supply. */
  readonly reducedProfit: Float64Array;
  /** By vertex, with the tolls at the gates. */
  readonly setupCost: Float64Array;
  node: Node;

  private readonly data: Markets;
  private readonly pacer: Pacer;
  /** By cell. */
  private readonly demand: Float64Array;
  private readonly selectedDemand: Float64Array;
  private selectedRevenue = 0;

  // The run at hand: the first stage that it does not cover, a unit's cost there, and its cost so far.
  private reach = 0;
  private costAtReach = 0;
  private fixedCost = 0;
  /** Twice the gains on it of the markets whose demand has ended, and of the others. */
  private twiceEnded = 0;
  private twiceOngoing = 0;

  /** The root sizes the tables, which every later node reuses. */
  constructor(data: Markets, network: Network, root: Node, limits: Limits) {
    this.network = network;
    this.data = data;
    this.pacer = new Pacer(limits, WORK_BETWEEN_CHECKS);
    this.node = root;
    this.last = network.stage.length - 1;
    this.setupCost = network.setupCost.slice();
    this.runValue = new Float64Array(root.runs.end.length);
    this.upTo = new Float64Array(this.last + 1);
    this.onward = new Float64Array(this.last + 1);
    this.previous = new Int32Array(this.last + 1);
    this.reducedProfit = new Float64Array(root.free.length);
    this.demand = new Float64Array(root.cells.owner.length);
    this.selectedDemand = new Float64Array(data.width + 1);
  }

  /**
   * Turns to a node, with every revenue multiplied by `revenueScale`. Each split is made to add up again,
   * so that round-off in the steps never builds up.
   */
  load(node: Node, revenueScale: number): void {
    const { data, demand } = this;
    const { free, cells, split } = node;
    this.node = node;
    const totalSplit = new Float64Array(free.length);
    forEachCell(cells, (cell, k, stage) => {
      demand[cell] = data.demand[free[k] * data.width + stage - 1];
      totalSplit[k] += split[cell];
      if (cell >= cells.lastFrom[stage]) split[cell] += revenueScale * data.revenue[free[k]] - totalSplit[k];
    });
    const totals = totalsOf(data, node.selected);
    this.selectedDemand.set(totals.demand, 1);
    this.selectedRevenue = totals.revenue + (revenueScale - 1) * Math.abs(totals.revenue);
  }

  /** Values every run and returns the bound, or `Infinity` if stopped. O(n) a run. */
  solve(): number {
    const { upTo, previous, runValue } = this;
    const { from, end } = this.node.runs;
    upTo.fill(-Infinity)[0] =
      this.selectedRevenue - chargeTolls(this.network.shared, this.node, this.setupCost);
    for (let start = 0; start < this.last; start++) {
      if (from[start] === from[start + 1]) continue;
      this.beginRun(start);
      for (let run = from[start]; run < from[start + 1]; run++) {
        runValue[run] = this.extendRun(end[run]);
        if (upTo[start] + runValue[run] <= upTo[end[run]]) continue;
        upTo[end[run]] = upTo[start] + runValue[run];
        previous[end[run]] = start;
      }
      if (this.stopsAfterRuns(start, 1)) return Infinity;
    }
    return upTo[this.last];
  }

  lookBack(): void {
    const { onward, runValue } = this;
    const { from, end } = this.node.runs;
    onward[this.last] = 0;
    for (let start = this.last - 1; start >= 0; start--) {
      let best = -Infinity;
      for (let run = from[start]; run < from[start + 1]; run++)
        best = Math.max(best, runValue[run] + onward[end[run]]);
      onward[start] = best;
    }
  }

  /** The setups of the longest path, laid out like a plan's production. */
  setups(): Uint8Array {
    const { setup, shared } = this.network;
    const setups = new Uint8Array(this.data.width + shared.cost.length);
    for (let vertex = this.previous[this.last]; vertex > 0; vertex = this.previous[vertex])
      if (setup[vertex] >= 0) setups[setup[vertex]] = 1;
    return setups;
  }

  /** What the run between these vertices supplies. */
  lotSize(start: number, end: number): number {
    const { stage } = this.network;
    const { from, owner } = this.node.cells;
    this.beginRun(start);
    this.extendRun(end);
    let units = sum(this.selectedDemand.subarray(stage[start], stage[end]));
    for (let cell = from[stage[start]]; cell < from[stage[end]]; cell++)
      if (this.reducedProfit[owner[cell]] > 0) units += this.demand[cell];
    return units;
  }

  beginRun(start: number): void {
    this.reducedProfit.fill(0, 0, this.node.free.length);
    this.reach = this.network.stage[start];
    this.twiceEnded = this.twiceOngoing = 0;
    this.costAtReach = this.network.unitCost[start];
    this.fixedCost = this.setupCost[start];
  }

  /** Lengthens the run at hand to end at this vertex, updates `reducedProfit`, and returns the run's value. */
  extendRun(vertex: number): number {
    const { holdingCost } = this.network;
    const end = this.network.stage[vertex];
    const { from, lastFrom } = this.node.cells;
    for (let stage = this.reach; stage < end; stage++) {
      this.twiceOngoing = this.addCells(from[stage], lastFrom[stage]);
      this.twiceEnded += this.addCells(lastFrom[stage], from[stage + 1]);
      this.fixedCost += this.costAtReach * this.selectedDemand[stage];
      this.costAtReach += holdingCost[stage];
    }

    this.reach = end;
    return (this.twiceOngoing + this.twiceEnded) / 2 - this.fixedCost;
  }

  /** Adds these cells to their markets' reduced profits, and returns twice the sum of those that are positive. */
  private addCells(begin: number, end: number): number {
    const { reducedProfit, demand, costAtReach } = this;
    const { split, cells } = this.node;
    let twiceGains = 0;
    for (let cell = begin; cell < end; cell++) {
      const k = cells.owner[cell];
      const value = reducedProfit[k] + split[cell] - costAtReach * demand[cell];
      reducedProfit[k] = value;
      // Twice the positive part, with no branch to mispredict.
      twiceGains += value + Math.abs(value);
    }
    return twiceGains;
  }

  /** Counts the work on the runs from this vertex, each of which took this much beside its cells; true if it is time to stop. */
  stopsAfterRuns(start: number, workPerRun: number): boolean {
    const { cells, runs } = this.node;
    const cellWork = cells.from[this.reach] - cells.from[this.network.stage[start]];
    return this.pacer.stopsAfter(cellWork + workPerRun * (runs.from[start + 1] - runs.from[start]));
  }
}
