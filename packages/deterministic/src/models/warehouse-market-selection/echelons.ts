import type { Search } from '@demandflex/core/internal';
import { alternateFromCycles } from '../../algorithms/market-search/alternation.ts';
import { MarketIncumbent } from '../../algorithms/market-search/incumbent.ts';
import { plantSupplier, type Supplier } from '../../algorithms/market-search/supplier.ts';
import { carryingCost } from '../../algorithms/market-search/unit-costs.ts';
import { plantNetwork } from '../../algorithms/market-tree/plant-network.ts';
import { MarketTree } from '../../algorithms/market-tree/tree.ts';
import { demandOf, type Markets } from '../../shared/markets/markets.ts';
import type { Plant } from '../../shared/plant/problem.ts';
import { drawsOf } from './plan.ts';
import { partOf, type WarehouseMarkets } from './problem.ts';

/** The relaxation is some percent above the optimum, so the last of its own gap is not worth closing. */
const RELAXED_GAP = 1e-3;

/**
 * A cheap bound, in at most half of the time left, and a plan on the way. The warehouse plans for the total demand
 * and pays a holding cost on the stock of all plants, the echelon stock of Clark and Scarf (1960); a retailer pays
 * what is left of its own. That the warehouse must order first is dropped, so the plants share nothing but the
 * markets, and the root of their search takes O(n k T²) a step.
 */
export function boundByEchelons(data: WarehouseMarkets, incumbent: MarketIncumbent, search: Search): void {
  const plants = echelonsOf(data);
  const network = plantNetwork(plants);
  if (!network || search.shouldStop()) return;
  const aside = search.nested({ timeShare: 0.5, gap: RELAXED_GAP });
  const relaxed = new MarketIncumbent(withTotals(data), separateSupplier(data, plants), aside);
  alternateFromCycles(relaxed, aside);
  incumbent.offerSelection(relaxed.plan.selected);
  if (!aside.shouldStop())
    incumbent.knowBound(relaxed.bound(new MarketTree(relaxed, network, aside).explore(1)));
}

function echelonsOf({ warehouse, retailers }: WarehouseMarkets): Plant[] {
  const common = warehouse.holdingCost.map((own, t) =>
    retailers.reduce(
      (least, { holdingCost }) => Math.min(least, holdingCost[t]),
      retailers.length ? carryingCost(warehouse, t) : own,
    ),
  );
  return [
    ...retailers.map((plant) => ({
      ...plant,
      holdingCost: plant.holdingCost.map((own, t) => own - common[t]),
    })),
    { ...warehouse, holdingCost: common, storable: true },
  ];
}

/** The markets, each with one more part of demand: its total over the retailers. */
function withTotals(data: WarehouseMarkets): Markets {
  const width = data.width + data.periods;
  const demand = new Float64Array(data.ids.length * width);
  for (let market = 0; market < data.ids.length; market++) {
    demand.set(demandOf(data, market), market * width);
    demand.set(drawsOf(data, demandOf(data, market)), market * width + data.width);
  }
  return { ...data, width, demand };
}

/** Each plant plans for its own part of the demand, exactly. */
function separateSupplier(data: WarehouseMarkets, plants: readonly Plant[]): Supplier {
  const suppliers = plants.map(plantSupplier);
  const production = new Float64Array(data.width + data.periods);
  return {
    periods: data.periods,
    production,
    solve: (demand) =>
      suppliers.reduce((total, supplier, k) => {
        const cost = supplier.solve(partOf(data, demand, k));
        partOf(data, production, k).set(supplier.production);
        return total + cost;
      }, 0),
    unitCosts(setups) {
      const open = setups && Float64Array.from(setups);
      const costs = new Float64Array(production.length);
      suppliers.forEach((supplier, k) =>
        partOf(data, costs, k).set(supplier.unitCosts(open && partOf(data, open, k))),
      );
      return costs;
    },
  };
}
