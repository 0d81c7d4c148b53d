import { dot, FREE } from '@demandflex/core/internal';
import type { Cut } from '../../../../algorithms/cut-model.ts';
import { RunningProducts } from '../../../../algorithms/running-products.ts';
import { selectionOf } from '../../../../shared/pooling/plan.ts';
import type { ScenarioMarkets } from '../../problem.ts';
import { StockSearch } from '../../stock-search.ts';
import { addShare, totalsOf, type Totals } from '../../totals.ts';

/**
 * The objective where any share of each free market may be served, with the best stock for those
 * shares. It is concave in them. Only here are the scenarios looked at, a few passes for each cut.
 */
export class Relaxation {
  /** The market behind each variable. */
  readonly free: number[];

  private readonly settled: Totals;
  /** The totals at `shares`. They, and the two sums for each market, change little from one cut to the next. */
  private readonly totals: Totals;
  private readonly shares: Float64Array;
  private readonly units: RunningProducts;
  private readonly supplyCost: RunningProducts;
  /** The size of the terms behind each gain of the last cut, and behind its constant. */
  private readonly sizes: Float64Array;
  private constantSize = 0;
  private readonly stockSearch: StockSearch;

  constructor(
    private readonly markets: ScenarioMarkets,
    readonly forced: Int8Array,
  ) {
    this.free = [...forced.keys()].filter((market) => forced[market] === FREE);
    this.settled = totalsOf(markets, selectionOf(forced));
    this.totals = { demand: this.settled.demand.slice(), earnings: this.settled.earnings.slice() };
    this.shares = new Float64Array(this.free.length);
    this.sizes = new Float64Array(this.free.length);
    const demands = this.free.map((market) => markets.demand[market]);
    this.units = new RunningProducts(markets.probability.length, demands);
    this.supplyCost = new RunningProducts(markets.probability.length, demands);
    this.stockSearch = new StockSearch(markets);
  }

  /** A cut that comes within `tolerance` of the objective at these shares, and a value that they reach. */
  cutAt(shares: Float64Array, tolerance: number): Cut & { value: number } {
    const { markets, free, settled, totals } = this;
    free.forEach((market, variable) => {
      const change = shares[variable] - this.shares[variable];
      if (change !== 0) addShare(totals, markets, market, change);
    });
    this.shares.set(shares);
    const { weight, weightedCost, stock, slope, value } = this.stockSearch.run(totals, tolerance);
    this.units.update(weight);
    this.supplyCost.update(weightedCost);

    const [earnings, cost] = [dot(weight, settled.earnings), dot(weightedCost, settled.demand)];
    this.constantSize = Math.abs(earnings) + Math.abs(cost) + Math.abs(slope * stock);
    const gains = new Float64Array(free.length);
    for (let variable = 0; variable < free.length; variable++) {
      const market = free[variable];
      const revenue = markets.price[market] * this.units.values[variable];
      const supplyCost = this.supplyCost.values[variable];
      gains[variable] = revenue - supplyCost - markets.entryCost[market];
      this.sizes[variable] = revenue + Math.abs(supplyCost) + markets.entryCost[market];
    }
    return { value, constant: earnings - cost + slope * stock, gains };
  }

  /** The size of a cut's terms at these shares, which sets its round-off. A market left out adds none, however large. */
  scaleAt(shares: Float64Array): number {
    return this.constantSize + dot(this.sizes, shares);
  }

  /** The objective of a plan, free of the round-off that the running totals gather. */
  valueOf(selected: Uint8Array): number {
    return this.stockSearch.run(totalsOf(this.markets, selected)).value;
  }

  /** Every market's choice, given those of the free ones. */
  selectionAt(shares: Float64Array): Uint8Array {
    const selected = selectionOf(this.forced);
    this.free.forEach((market, variable) => (selected[market] = shares[variable]));
    return selected;
  }
}
