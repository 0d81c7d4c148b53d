// One product, made by one plant or drawn through a warehouse.
import { sum } from '@demandflex/core/internal';
import {
  eoqMarketSelectionModel,
  lotSizingModel,
  lotSizingPricingModel,
  marketSelectionModel,
  orderSelectionModel,
  warehouseMarketSelectionModel,
} from '@demandflex/deterministic/internal';
import { times } from '../../problems/draws.ts';
import { totalOf, type Family, type Has } from '../family.ts';
import type { Draws } from '../flavours.ts';

/** One capacity, or with `varying` one for each period. */
function capacityOf({ amount, rounded }: Draws, has: Has, periods: number, mean: number) {
  return has('varying') ? times(periods, () => amount(0.6 * mean, 1.4 * mean)) : rounded(mean);
}

const lotSizing: Family = {
  model: lotSizingModel,
  sizes: [[18], [100]],
  variants: ['varying', 'backlog', 'stock', 'varying+backlog'],
  draw(draws, [periods], has) {
    const { list, size, amount, rate, room } = draws;
    return {
      // Demand starts late, so that the first periods can build stock for its peaks.
      demand: [0, 0, ...list(periods - 2, () => size(20, 180))],
      setupCost: list(periods, () => amount(300, 900)),
      unitCost: list(periods, () => rate(4, 6)),
      holdingCost: 1,
      capacity: capacityOf(draws, has, periods, 100 * room(1.25, 1.8, 4)),
      ...(has('backlog') && { backlogCost: 2 }),
      ...(has('stock') && { initialInventory: size(100, 400) }),
    };
  },
};

const lotSizingPricing: Family = {
  model: lotSizingPricingModel,
  sizes: [[12], [40]],
  variants: ['varying', 'constant'],
  draw(draws, [periods], has) {
    const { list, size, amount, rate, room } = draws;
    return {
      demand: list(periods, () => ({ intercept: size(150, 350), slope: rate(8, 12) })),
      setupCost: list(periods, () => amount(200, 600)),
      unitCost: 5,
      holdingCost: 0.5,
      pricing: has('constant') ? 'constant' : 'per-period',
      ...(!has('constant') && { capacity: capacityOf(draws, has, periods, 100 * room(0.7, 1.5, 3)) }),
    };
  },
};

const orderSelection: Family = {
  model: orderSelectionModel,
  sizes: [
    [8, 40],
    [14, 100],
  ],
  variants: [
    'partial',
    'windows',
    'windows+partial',
    'windows+unlimited',
    'stock+unlimited',
    'stock',
    'required',
    'varying',
  ],
  handWritten: ['partial', 'windows', 'unlimited'],
  draw(draws, [periods, count], has) {
    const { list, whole, size, amount, rate, room, chance } = draws;
    const volume = (40 * count) / periods;
    const orders = list(count, () => {
      const period = whole(1, periods);
      return {
        period,
        quantity: size(10, 70),
        price: rate(24, 34),
        ...(has('required') && { required: period > 2 && chance(0.2) }),
        ...(has('windows') && {
          earliest: Math.max(1, period - whole(0, 1)),
          latest: Math.min(periods, period + whole(0, 3)),
          earlyCost: 0.2,
          lateCost: 0.5,
        }),
      };
    });
    return {
      periods,
      orders,
      setupCost: times(periods, () => amount(1.5 * volume, 3.5 * volume)),
      unitCost: times(periods, () => rate(22, 26)),
      holdingCost: 0.4,
      partial: has('partial'),
      ...(!has('unlimited') && { capacity: capacityOf(draws, has, periods, volume * room(0.45, 0.8, 2)) }),
      ...(has('stock') && { initialInventory: size(volume, 3 * volume) }),
    };
  },
};

const marketSelection: Family = {
  model: marketSelectionModel,
  sizes: [
    [15, 8],
    [40, 16],
  ],
  variants: [
    'required',
    'seasons',
    'no-stock',
    'capacity',
    'capacity+varying',
    'capacity+required',
    'capacity+no-stock',
  ],
  handWritten: ['capacity'],
  draw(draws, [count, periods], has) {
    const { list, size, amount, rate, room, chance, rounded } = draws;
    const markets = list(count, () => {
      const demand = times(periods, () => (chance(0.2) ? 0 : size(1, 12)));
      const revenue = rounded(sum(demand) * rate(2.5, 6.5));
      return { demand, revenue, ...(has('required') && { required: chance(0.1) }) };
    });
    const setupCost = (has('capacity') || has('no-stock') ? 4 : 10) * count;
    return {
      markets,
      setupCost: has('seasons') ? times(periods, () => amount(setupCost / 2, 2 * setupCost)) : setupCost,
      unitCost: has('seasons') ? times(periods, () => rate(1, 3)) : 2,
      ...(has('no-stock') ? { storable: false } : { holdingCost: 1 }),
      ...(has('capacity') && { capacity: capacityOf(draws, has, periods, count * room(2.5, 4, 8)) }),
    };
  },
};

const warehouses: Family = {
  model: warehouseMarketSelectionModel,
  sizes: [
    [10, 2, 6],
    [40, 4, 16],
  ],
  variants: ['required', 'seasons', 'no-stock', 'local'],
  handWritten: ['local'],
  draw({ list, whole, size, amount, rate, room, chance, rounded }, [count, retailers, periods], has) {
    const seasons = () => has('seasons') && { unitCost: times(periods, () => rate(0, 1)) };
    const markets = list(count, () => {
      const home = whole(0, retailers - 1);
      const demand = times(retailers, (at) =>
        times(periods, () => (has('local') && at !== home ? 0 : size(0, 10))),
      );
      const revenue = rounded(sum(demand.flat()) * rate(1, 8));
      return { demand, revenue, ...(has('required') && { required: chance(0.1) }) };
    });
    const scale = (count * room(1.3, 1, 0.4)) / (has('local') ? retailers : 1);
    return {
      markets,
      warehouse: {
        setupCost: rounded((has('no-stock') ? 5 : 15) * scale * retailers),
        ...(has('no-stock') ? { storable: false } : { holdingCost: 0.5 }),
        ...seasons(),
      },
      retailers: list(retailers, () => ({
        setupCost: amount(5 * scale, 12 * scale),
        holdingCost: 1,
        ...seasons(),
      })),
    };
  },
};

const eoqMarkets: Family = {
  model: eoqMarketSelectionModel,
  sizes: [[30], [300]],
  variants: ['production-rate', 'max-batch', 'required'],
  draw({ list, size, rate, room, chance, rounded }, [count], has) {
    const markets = list(count, () => ({
      demandRate: size(100, 1000),
      price: rate(10.5, 13),
      ...(has('required') && { required: chance(0.05) }),
    }));
    const limit = rounded(room(0.2, 0.5, 0.9) * totalOf(markets, ({ demandRate }) => demandRate));
    return {
      markets,
      setupCost: 20 * count,
      holdingCost: 2,
      unitCost: 10,
      [has('production-rate') ? 'productionRate' : 'maxDemandRate']: limit,
      ...(has('max-batch') && { maxBatch: 40 * count }),
    };
  },
};

export const PLANTS = [lotSizing, lotSizingPricing, orderSelection, marketSelection, warehouses, eoqMarkets];
