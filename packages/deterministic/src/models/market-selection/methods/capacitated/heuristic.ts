import { dot, type Search } from '@demandflex/core/internal';
import { alternateFromCycles } from '../../../../algorithms/market-search/alternation.ts';
import { MarketIncumbent } from '../../../../algorithms/market-search/incumbent.ts';
import { capacitatedSupplier, plantSupplier } from '../../../../algorithms/market-search/supplier.ts';
import { firstBound } from '../../../../algorithms/market-tree/search.ts';
import { demandOf, type Selection } from '../../../../shared/markets/markets.ts';
import { plantNetwork } from '../../../../algorithms/market-tree/plant-network.ts';
import { evaluate } from '../../plan.ts';
import type { PlantMarkets } from '../../problem.ts';
import { instanceOf, type Instance } from './instance.ts';
import { LocalSearch } from './local-search.ts';
import { priceBound } from './prices.ts';
import { RunBound } from './run-bound.ts';
import { TUNING } from './tuning.ts';

/**
 * A good plan and a cheap bound under a capacity. The exact search starts with just this, so at any stop it is at
 * least as good. `seemsSlack` says that the best plan found with no capacity keeps within it.
 */
export function planWithinCapacity(data: PlantMarkets, search: Search, start?: Selection) {
  const instance = instanceOf(data);
  const incumbent = new MarketIncumbent(data, capacitatedSupplier(data.plant), search, start);
  if (start) incumbent.offer(start, evaluate(data, start).objective);
  const localSearch = new LocalSearch(instance, incumbent, search);
  const everyPeriod = new Float64Array(data.width).fill(1);
  localSearch.build(everyPeriod, returnsAt(instance, everyPeriod));

  const priced = priceBound(instance, incumbent.value, search);
  incumbent.knowBound(priced.bound);
  const merit = returnsAt(instance, priced.prices);
  // Longer cycles are tried until one has too few setups to make as much as the best plan does.
  for (
    let cycle = 1;
    cycle <= data.width && !search.shouldStop();
    cycle = Math.ceil(cycle * TUNING.cycleGrowth)
  ) {
    const setups = everyPeriod.map((_, t) => Number(t % cycle === 0));
    localSearch.build(setups, merit).descend();
    if (!data.plant.storable || dot(setups, instance.mostMade) < dot(everyPeriod, incumbent.plan.production))
      break;
  }

  const aside = search.nested();
  const unlimited = new MarketIncumbent(data, plantSupplier(data.plant), aside);
  const boundIfUnlimited = firstBound(unlimited, plantNetwork([data.plant]), aside);
  incumbent.knowBound(boundIfUnlimited);
  alternateFromCycles(unlimited, aside);
  localSearch.offer(unlimited.plan.selected, unlimited.plan.production);
  if (!search.shouldStop()) localSearch.build(unlimited.plan.production, merit).descend();
  if (data.demand.length >= TUNING.leastDemandsForLotSizing) {
    const gaining = instance.free.filter((market) => merit[market] > 1).length;
    for (const share of TUNING.marketShares)
      if (!search.shouldStop()) localSearch.buildForCount(Math.ceil(share * gaining), merit).descend();
  }
  const seemsSlack = evaluate(data, unlimited.plan).violations.length === 0;
  // Unless the prices leave far the wider gap, it is the capacity that matters, and the LP is the quicker way on.
  const isLoose =
    boundIfUnlimited - incumbent.value < TUNING.runs.shareOfPricedGap * (priced.bound - incumbent.value);
  if (!seemsSlack && isLoose && data.demand.length >= TUNING.leastDemandsForLotSizing)
    boundByRuns(instance, incumbent, search, (setups) => localSearch.build(setups, merit).descend());
  return { instance, incumbent, localSearch, seemsSlack };
}

function boundByRuns(
  instance: Instance,
  incumbent: MarketIncumbent,
  search: Search,
  planFrom: (setups: Uint8Array) => void,
): void {
  const { leastGap, round, leastProgress } = TUNING.runs;
  const isWide = (gap: number) => gap > leastGap * Math.abs(incumbent.value) && !search.shouldStop();
  const network = isWide(incumbent.simpleBound() - incumbent.value) && plantNetwork([instance.data.plant]);
  if (!network) return;
  const runs = new RunBound(instance, network, search);
  for (let step = 1, before = Infinity; ; step++) {
    const setups = runs.step(incumbent);
    if (!setups) return;
    if (step % round > 0) continue;
    planFrom(setups);
    const gap = runs.bound - incumbent.value;
    if (!isWide(gap) || gap > (1 - leastProgress) * before) return;
    before = gap;
  }
}

/** By market, its revenue for each unit of money that its demand costs at these prices. */
function returnsAt({ data, free }: Instance, prices: Float64Array): Float64Array {
  const returns = new Float64Array(data.ids.length);
  for (const market of free) returns[market] = data.revenue[market] / dot(demandOf(data, market), prices);
  return returns;
}
