import type { Bottleneck } from '@demandflex/core';
import { difference, isExact } from '@demandflex/core/internal';
import type { Factory } from '../data.ts';
import { Ledger } from '../ledger.ts';
import { type Solved, type Variants } from './variants.ts';

/** The most of the time left that one resource and period may take. */
const CELL_SHARE = 0.5;

/**
 * The resources and periods that have less than a unit to spare, or that have a price: whole orders and
 * batches seldom fill a capacity exactly. If the plan is proven, each is solved again with one more unit.
 */
export function findBottlenecks(
  data: Factory,
  base: Required<Solved>,
  prices: Float64Array | undefined,
  variants: Variants,
): Bottleneck[] {
  const { resources, periods } = data;
  const { load, overtime, value } = new Ledger(data, base.decision);
  const isFull = (cell: number) => load[cell] > 0 && load[cell] + 1 > resources.capacity[cell];
  const estimate = (cell: number) => {
    const saved = Math.min(1, overtime[cell]) * resources.overtimeCost[cell];
    return prices ? Math.max(saved, prices[cell]) : saved || null;
  };
  const found = [...load.keys()]
    .filter((cell) => resources.capacity[cell] < Infinity && (isFull(cell) || (prices?.[cell] ?? 0) > 0))
    .map((cell) => ({ cell, worth: estimate(cell), proven: false }));
  const byWorth = (a: { worth: number | null }, b: { worth: number | null }) =>
    (b.worth ?? 0) - (a.worth ?? 0);

  for (const entry of isExact(base.result) ? found.sort(byWorth) : []) {
    if (variants.limits.shouldStop()) break;
    const capacity = resources.capacity.with(entry.cell, resources.capacity[entry.cell] + 1);
    const { result } = variants.solve(
      { ...data, resources: { ...resources, capacity } },
      CELL_SHARE,
      base.decision,
    );
    if (result.status !== 'optimal') continue;
    entry.worth = difference(data.isProfit ? result.objective : -result.objective, value, true);
    entry.proven = true;
  }
  return found
    .filter(({ cell, worth }) => isFull(cell) || worth !== 0)
    .sort(byWorth)
    .map(({ cell, worth, proven }) => ({
      list: 'resources',
      id: resources.ids[Math.floor(cell / periods)],
      period: (cell % periods) + 1,
      capacity: resources.capacity[cell],
      load: load[cell],
      worth,
      proven,
    }));
}
