import { dot, IN, OUT, ProgramBuilder, type LinearProgram, type Term } from '@demandflex/core/internal';
import type { ScenarioMarkets } from './problem.ts';
import { totalsOf } from './totals.ts';

/**
 * A shortage for each scenario, and the tail's mean in the linear form of Rockafellar and Uryasev (2000).
 * The markets are the first columns. What is left over is the stock less demand plus the shortage.
 */
export function formulate(markets: ScenarioMarkets): LinearProgram {
  const { ids, price, entryCost, forced, demand, probability, riskAversion, tailShare } = markets;
  const { unitCost, expediteCost, salvageValue } = markets.supply;
  const program = new ProgramBuilder('max');
  const onMean = 1 - riskAversion;
  const gain = (market: number, units: number) => (price[market] - salvageValue) * units - entryCost[market];
  ids.forEach((id, market) =>
    program.binary(`serve_${id}`, {
      cost: onMean * gain(market, dot(probability, demand[market])),
      lower: Number(forced[market] === IN),
      upper: Number(forced[market] !== OUT),
    }),
  );
  const most = totalsOf(markets, new Uint8Array(ids.length).fill(1)).demand;
  const stock = program.variable('stock', {
    cost: onMean * (salvageValue - unitCost),
    lower: markets.stock,
    upper:
      markets.stock ??
      Math.min(
        markets.maxStock,
        most.reduce((a, b) => Math.max(a, b)),
      ),
  });
  const edge =
    riskAversion > 0
      ? program.variable('value_at_risk', { cost: riskAversion, lower: -Infinity })
      : undefined;

  probability.forEach((chance, scenario) => {
    const name = scenario + 1;
    const shortage = program.variable(`shortage_${name}`, {
      cost: onMean * chance * (salvageValue - expediteCost),
      upper: most[scenario],
    });
    const units = demand.map((own, market): Term => [market, own[scenario]]);
    program.atMost(`cover_${name}`, [...units, [stock, -1], [shortage, -1]], 0);
    if (edge === undefined) return;
    // No scenario is more than the whole tail, and the cap keeps a tiny share from making a huge cost.
    const shortfall = program.variable(`shortfall_${name}`, {
      cost: -riskAversion * Math.min(2, chance / tailShare),
    });
    const profit: Term[] = [
      ...units.map(([market, amount]): Term => [market, gain(market, amount)]),
      [stock, salvageValue - unitCost],
      [shortage, salvageValue - expediteCost],
    ];
    program.atLeast(`tail_${name}`, [...profit, [shortfall, 1], [edge, -1]], 0);
  });
  return program;
}
