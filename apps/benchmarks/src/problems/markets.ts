// Markets under a capacity, and behind a warehouse. docs/benchmarks.md states each distribution.
import { sum } from '@demandflex/core/internal';
import { drawsOf, times } from './draws.ts';
import { markets } from './generators.ts';
import type { Markets, Warehouses } from './types.ts';

export function tightMarkets(seed: number, count: number, periods: number): Markets {
  return { ...markets(seed, count, periods, 2), setupCost: 4 * count, capacity: 4 * count };
}

/** The capacity and the setup cost are given as shares of the mean demand of a period. */
export function largeMarkets(
  seed: number,
  count: number,
  periods: number,
  capacityShare: number,
  setupShare = 0.3,
): Markets {
  const { random, whole, real } = drawsOf(seed);
  const drawn = times(count, () => {
    const top = whole(4, 80);
    const demand = times(periods, () => (random() < 0.3 ? 0 : whole(0, top)));
    return { demand, revenue: sum(demand) * real(10.5, 13.5) };
  });
  const mean = sum(drawn.map(({ demand }) => sum(demand))) / periods;
  return {
    model: 'market-selection',
    markets: drawn,
    setupCost: setupShare * mean,
    unitCost: 10,
    holdingCost: 0.5,
    capacity: capacityShare * mean,
  };
}

export function warehouses(seed: number, count: number, retailers: number, periods: number): Warehouses {
  const { whole } = drawsOf(seed);
  return {
    model: 'warehouse-market-selection',
    warehouse: { setupCost: 20 * count * retailers, holdingCost: 0.5 },
    retailers: times(retailers, () => ({ setupCost: 10 * count, holdingCost: 1 })),
    markets: times(count, () => ({
      demand: times(retailers, () => times(periods, () => whole(0, 10))),
      revenue: whole(0, 35 * retailers * periods),
    })),
  };
}
