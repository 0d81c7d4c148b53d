/** What moving each column down (side 0) or up (side 1) has cost the bound, for each unit (Bénichou et al. 1971). */
export class PseudoCosts {
  private readonly total: Float64Array;
  private readonly count: Int32Array;

  constructor(columns: number) {
    this.total = new Float64Array(2 * columns);
    this.count = new Int32Array(2 * columns);
  }

  record(column: number, side: number, loss: number, distance: number): void {
    this.total[2 * column + side] += Math.max(0, loss) / distance;
    this.count[2 * column + side]++;
  }

  /** How often the column's less known side has been seen. */
  samples(column: number): number {
    return Math.min(this.count[2 * column], this.count[2 * column + 1]);
  }

  /** 0 for a side that has not been seen. */
  expectedLoss(column: number, side: number, distance: number): number {
    return (distance * this.total[2 * column + side]) / (this.count[2 * column + side] || 1);
  }
}
