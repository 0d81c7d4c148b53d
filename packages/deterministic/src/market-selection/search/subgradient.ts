import type { Candidates } from '../candidates.ts';
import type { Relaxation } from './relaxation.ts';

/** How much of the last direction each step keeps. */
const MOMENTUM = 0.7;

/**
 * Deflected subgradient steps on a node's split of the revenues. A market that joins some runs of the
 * longest path and skips others has revenue moved from the first kind to the second, until it does one or
 * the other throughout.
 */
export class Subgradient {
  private readonly relaxation: Relaxation;
  private readonly candidates: Candidates;
  private readonly revenue: Float64Array;
  /** Both `[stage][free market]`. */
  private readonly joins: Uint8Array;
  private readonly direction: Float64Array;

  constructor(relaxation: Relaxation, candidates: Candidates, revenue: Float64Array) {
    this.relaxation = relaxation;
    this.candidates = candidates;
    this.revenue = revenue;
    this.joins = new Uint8Array(relaxation.node.split.length);
    this.direction = new Float64Array(relaxation.node.split.length);
  }

  reset(): void {
    this.direction.fill(0, 0, this.relaxation.node.split.length);
  }

  /** Takes a Polyak step that aims to lower the bound by this much; false if there is no direction to go. */
  step(decrease: number): boolean {
    const { joins, direction } = this;
    const { first, last } = this.candidates;
    const { free, split } = this.relaxation.node;
    const count = free.length;
    this.markJoins();
    let squaredLength = 0;
    for (let k = 0; k < count; k++) {
      // Revenue outside the span of a market's demand never helps.
      const market = free[k];
      const span = last[market] - first[market] + 1;
      const begin = (first[market] + 1) * count + k;
      const end = begin + span * count;
      let joined = 0;
      for (let at = begin; at < end; at += count) joined += joins[at];
      // Markets move in proportion to their size, so that large and small ones settle together.
      const scale = this.revenue[market] / span;
      const mean = joined / span;
      let squares = 0;
      for (let at = begin; at < end; at += count) {
        direction[at] = MOMENTUM * direction[at] + scale * (joins[at] - mean);
        squares += direction[at] * direction[at];
      }
      squaredLength += squares / scale;
    }
    if (!(squaredLength > 0)) return false;
    // No step moves much more than a market's whole revenue, which keeps round-off in proportion.
    const length = Math.min(1, decrease / squaredLength);
    for (let at = 0; at < split.length; at++) split[at] -= length * direction[at];
    return true;
  }

  private markJoins(): void {
    const { relaxation, joins } = this;
    const { margin, previous } = relaxation;
    const count = relaxation.node.free.length;
    for (let end = relaxation.stages; end > 0; end = previous[end]) {
      relaxation.beginRun(previous[end]);
      relaxation.extendRun(end);
      for (let stage = previous[end]; stage < end; stage++) {
        for (let k = 0; k < count; k++) joins[stage * count + k] = margin[k] > 0 ? 1 : 0;
      }
    }
  }
}
