import {
  dot,
  field,
  fits,
  readSelected,
  TOLERANCE,
  type Parsed,
  type PricedPlan,
} from '@demandflex/core/internal';
import { LowerTail } from '../../algorithms/lower-tail.ts';
import { discreteDemand } from '../../shared/demand/discrete.ts';
import { fixedStockViolations, requiredViolations } from '../../shared/pooling/plan.ts';
import { evaluateStock, type StockOutcome, type SupplyCosts } from '../../shared/supply/plan.ts';
import type { ScenarioMarkets } from './problem.ts';
import { StockSearch } from './stock-search.ts';
import { totalsOf, writeProfits, type Totals } from './totals.ts';

/** Which markets to serve, how much to stock for them, and what that earns in each scenario. */
export interface SelectiveNewsvendorScenariosPlan extends StockOutcome {
  /** Every market, as in the problem. */
  markets: {
    /** Its id in the problem. */
    id: string;
    /** The revenue for each unit. */
    price: number;
    /** Its mean demand. */
    mean: number;
    /** Whether the market is served. */
    selected: boolean;
    /** Its expected revenue; 0 unless it is selected. */
    revenue: number;
  }[];
  /** The mean of total demand. */
  expectedDemand: number;
  /** The mean profit of all scenarios. */
  expectedProfit: number;
  /** The mean profit of the worst `tailShare` of the probability: the conditional value at risk. */
  tailProfit: number;
  /** The chance of a negative profit. */
  lossChance: number;
  /** Every scenario, in order. */
  scenarios: {
    /** Counted from 1. */
    scenario: number;
    /** Its chance. */
    probability: number;
    /** The demand of the selected markets together. */
    demand: number;
    /** The profit if it comes about. */
    profit: number;
  }[];
  /** Expected amounts. The objective is the two revenues less the costs. */
  breakdown: {
    /** The revenue from all that is sold. */
    revenue: number;
    /** Paid for entering the selected markets. */
    entryCost: number;
    /** No payment, but the weight given to risk: `riskAversion` × (`expectedProfit` − `tailProfit`). */
    riskCost: number;
  } & SupplyCosts;
}

/** The decided part of a plan. A market that is left out is not selected. */
export const decisions = field.object({
  markets: field.rows('The markets, by id', { selected: field.yesNo('Whether the market is served') }),
  stock: field
    .number()
    .min(0)
    .describe('Units bought ahead; by default the best stock for the selected markets')
    .optional(),
});

export type { SelectiveNewsvendorScenariosDecisions } from './types.generated.ts';

export interface Selection {
  selected: Uint8Array;
  /** By default the problem's fixed stock, or else the best one. */
  stock?: number;
}

export function read({ ids }: ScenarioMarkets, plan: Parsed<typeof decisions>): Selection {
  return { selected: readSelected(plan.markets, ids, 'markets'), stock: plan.stock };
}

export function evaluate(
  markets: ScenarioMarkets,
  selection: Selection,
): PricedPlan<SelectiveNewsvendorScenariosPlan> {
  const { supply, probability, maxStock } = markets;
  const { selected } = selection;
  const totals = totalsOf(markets, selected);
  const stock = selection.stock ?? markets.stock ?? bestStock(markets, totals);
  const demand = discreteDemand(totals.demand, probability);
  const { outcome, costs } = evaluateStock(supply, demand, stock);

  let [revenue, entryCost] = [0, 0];
  const rows = markets.ids.map((id, market) => {
    const price = markets.price[market] + 0;
    const mean = dot(probability, markets.demand[market]);
    if (!selected[market]) return { id, price, mean, selected: false, revenue: 0 };
    revenue += price * mean;
    entryCost += markets.entryCost[market];
    return { id, price, mean, selected: true, revenue: price * mean };
  });

  const { scenarios, ...risk } = profitsOf(markets, totals, stock, entryCost + costs.purchaseCost);
  const riskCost = markets.riskAversion * (risk.expectedProfit - risk.tailProfit) + 0;
  const violations = [
    ...requiredViolations(markets, selected),
    ...fixedStockViolations(markets.stock, stock),
  ];
  if (!fits(stock, maxStock)) violations.push(`The stock is ${stock}, above the most of ${maxStock}.`);
  return {
    objective: risk.expectedProfit - riskCost,
    plan: {
      markets: rows,
      ...risk,
      expectedDemand: demand.mean,
      ...outcome,
      scenarios,
      breakdown: { revenue, entryCost, ...costs, riskCost },
    },
    violations,
  };
}

/** The best stock is often one scenario's demand, which round-off must not leave short. */
function bestStock(markets: ScenarioMarkets, totals: Totals): number {
  const { stock } = new StockSearch(markets).run(totals);
  const met = totals.demand.filter((units) => Math.abs(units - stock) <= TOLERANCE.recursion * stock);
  return met.length === 0
    ? stock
    : Math.min(
        markets.maxStock,
        met.reduce((a, b) => Math.max(a, b)),
      );
}

function profitsOf(
  { supply, probability, tailShare }: ScenarioMarkets,
  totals: Totals,
  stock: number,
  outlay: number,
) {
  const exact = new Float64Array(probability.length);
  writeProfits(exact, totals, supply, stock);
  // A scenario that breaks even is no loss, whatever the round-off.
  const profit = exact.map((amount) => (Math.abs(amount) <= TOLERANCE.sum * outlay ? 0 : amount));
  const tail = new Float64Array(probability.length);
  new LowerTail(probability, tailShare).addWeights(tail, profit, 1);
  const expectedProfit = dot(probability, profit);
  return {
    expectedProfit,
    tailProfit: Math.min(expectedProfit, dot(tail, profit)),
    lossChance: Math.min(
      1,
      dot(
        probability,
        profit.map((amount) => Number(amount < 0)),
      ),
    ),
    scenarios: Array.from(profit, (amount, index) => ({
      scenario: index + 1,
      probability: probability[index],
      demand: totals.demand[index],
      profit: amount,
    })),
  };
}
