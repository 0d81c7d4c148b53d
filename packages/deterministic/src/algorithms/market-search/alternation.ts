import { createRandom, type Limits, type Search } from '@demandflex/core/internal';
import type { MarketIncumbent } from './incumbent.ts';

const TUNING = {
  /** Each even cycle of setups is longer than the last by one period or by this factor, whichever is more. */
  cycleGrowth: 1.15,
  /** The random patterns of setups that the heuristic starts from. */
  randomStarts: 60,
};

/**
 * From these setups, takes the best markets for the setups and the best setups for the markets in turn,
 * for as long as the profit rises (Geunes 2012, section 6.1.4).
 */
export function alternateFrom(incumbent: MarketIncumbent, setups: ArrayLike<number>, limits: Limits): void {
  let [before, profit] = [-Infinity, incumbent.offerSetups(setups)];
  while (profit > before && !limits.shouldStop()) {
    [before, profit] = [profit, incumbent.offerSetups(incumbent.supplier.production)];
  }
}

/**
 * Alternates from the incumbent's setups, and from setups at even intervals of O(log T) lengths. Even if it is
 * stopped at once, it offers the markets that would gain if every period had a setup.
 */
export function alternateFromCycles(incumbent: MarketIncumbent, limits: Limits): void {
  const { periods, production } = incumbent.supplier;
  if (!limits.shouldStop()) alternateFrom(incumbent, incumbent.plan.production, limits);
  for (
    let cycle = 1;
    cycle <= periods && (cycle === 1 || !limits.shouldStop());
    cycle = Math.ceil(cycle * TUNING.cycleGrowth)
  ) {
    alternateFrom(
      incumbent,
      production.map((_, at) => Number((at % periods) % cycle === 0)),
      limits,
    );
  }
}

/** Alternates from random cycles, and from the best setups with some changed at random. */
export function alternateFromRandomStarts(incumbent: MarketIncumbent, search: Search): void {
  const { periods, production } = incumbent.supplier;
  const random = createRandom(search.seed);
  for (let start = 0; start < TUNING.randomStarts && !search.shouldStop(); start++) {
    const cycle = periods ** random();
    const phase = random();
    // Every other start redraws only a window of half the horizon, which may overhang either end.
    const [from, length] = start % 2 ? [(1.5 * random() - 0.5) * periods, periods / 2] : [0, periods];
    const setups = production.map((_, at) => {
      const t = at % periods;
      if (t < from || t >= from + length) return incumbent.plan.production[at];
      return Number(t === 0 || Math.floor(t / cycle + phase) > Math.floor((t - 1) / cycle + phase));
    });
    alternateFrom(incumbent, setups, search);
  }
}
