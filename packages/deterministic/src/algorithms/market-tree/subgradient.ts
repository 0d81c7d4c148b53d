import { FREE, Subgradient } from '@demandflex/core/internal';
import type { Candidates } from '../market-search/candidates.ts';
import type { Relaxation } from './relaxation.ts';

/** How much of the last direction each step keeps. */
const MOMENTUM = 0.7;
/** No step moves much more than a market's whole revenue, which keeps round-off in proportion. */
const LONGEST_STEP = 1;

/**
 * Deflected subgradient steps on the split of the revenues at the relaxation's node. A market that joins some
 * runs of the longest path and skips others has revenue moved from the first kind to the second, until it
 * does one or the other throughout. Likewise a shared setup's cost moves to the users that draw on it.
 */
export class SplitSteps {
  private readonly subgradient: Subgradient;
  /** By cell. */
  private readonly joins: Uint8Array;
  /** By free market, the number of its cells, and the share of them in which it joins the run. */
  private readonly span: Float64Array;
  private readonly joined: Float64Array;

  constructor(
    private readonly relaxation: Relaxation,
    { first, last }: Candidates,
    revenue: Float64Array,
  ) {
    const { free, split, cells, shared } = relaxation.node;
    this.joins = new Uint8Array(cells.owner.length);
    this.span = Float64Array.from(free, (market) => last[market] - first[market] + 1);
    this.joined = new Float64Array(free.length);
    // Markets move in proportion to their revenue, so that large and small ones settle together.
    const scale = new Float64Array(split.length);
    for (let cell = 0; cell < cells.owner.length; cell++)
      scale[cell] = revenue[free[cells.owner[cell]]] / this.span[cells.owner[cell]];
    const { cost, users } = relaxation.network.shared;
    shared.forEach((state, setup) => {
      const at = cells.owner.length + setup * users;
      if (state === FREE) scale.fill(cost[setup] / users, at, at + users);
    });
    this.subgradient = new Subgradient({ scale }, MOMENTUM);
  }

  /** Takes a step that aims to lower the bound by `fall`; false if there is no direction to go. */
  step(fall: number): boolean {
    const squaredNorm = this.deflect();
    if (squaredNorm > 0) this.move(fall / squaredNorm);
    return squaredNorm > 0;
  }

  /** For a step together with other multipliers: finds the direction, and returns its squared norm. */
  deflect(): number {
    const { joins, joined, subgradient } = this;
    const { excess } = subgradient;
    const { cells, split } = this.relaxation.node;
    this.markJoins();
    for (let cell = 0; cell < joins.length; cell++) excess[cell] = joined[cells.owner[cell]] - joins[cell];
    if (split.length > joins.length) this.markTolls(excess.subarray(joins.length));
    return subgradient.deflect(split);
  }

  move(length: number): void {
    this.subgradient.move(this.relaxation.node.split, Math.min(LONGEST_STEP, length));
  }

  private markJoins(): void {
    const { relaxation, joins, joined, span } = this;
    const { reducedProfit, previous } = relaxation;
    const { stage } = relaxation.network;
    const { from, owner } = relaxation.node.cells;
    joined.fill(0);
    for (let end = relaxation.last; end > 0; end = previous[end]) {
      relaxation.beginRun(previous[end]);
      relaxation.extendRun(end);
      for (let cell = from[stage[previous[end]]]; cell < from[stage[end]]; cell++) {
        joins[cell] = reducedProfit[owner[cell]] > 0 ? 1 : 0;
        joined[owner[cell]] += joins[cell];
      }
    }
    for (let k = 0; k < joined.length; k++) joined[k] /= span[k];
  }

  /** By toll: whether the longest path pays it, less the share of that setup's tolls that it pays. */
  private markTolls(excess: Float64Array): void {
    const { last, previous, network } = this.relaxation;
    const { users, gates, tolls } = network.shared;
    excess.fill(0);
    for (let vertex = last, gate = gates.length - 1; vertex > 0; vertex = previous[vertex]) {
      while (gate > 0 && gates[gate] > vertex) gate--;
      if (gates[gate] !== vertex) continue;
      const first = tolls[gate] - (tolls[gate] % users);
      excess[tolls[gate]]++;
      for (let toll = first; toll < first + users; toll++) excess[toll] -= 1 / users;
    }
  }
}
