import { fits, range, TOLERANCE, type Search } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import type { Network } from '../../shared/pairs/network.ts';
import { openPart } from '../../shared/pairs/opening.ts';
import { GreedyOpening } from '../opening/greedy.ts';
import { capacityPrices } from './capacity-prices.ts';
import { EjectionChains } from './ejection-chains.ts';

/** The most times that one call moves resources and assigns again. */
const MAX_ROUNDS = 8;

/**
 * Local search under a limit on the count of open resources. It alternates between assigning the demands to
 * the open ones and moving each group of demands to its best resource (Maranzana 1964; Mulvey and Beck 1984).
 */
export class Relocation {
  private readonly opening: GreedyOpening;

  constructor(private readonly network: Network) {
    this.opening = new GreedyOpening(network);
  }

  /** Changes `sources`, which need not be feasible. False if it reached no plan. */
  improve(sources: Sources, effort: number, search: Search): boolean {
    const served = new Float64Array(this.network.resourceCount);
    for (const source of sources) if (source !== UNSERVED) served[source]++;
    const open = this.opening.choose(served, search);
    if (!assignAmong(this.network, open, sources, effort, search)) return false;
    for (let round = 0; round < MAX_ROUNDS && this.relocate(open, sources) && !search.shouldStop(); round++)
      assignAmong(this.network, open, sources, effort, search);
    return true;
  }

  /** Moves the demands of each open resource together, to the closed one that does best by them. O(pairs). */
  private relocate(open: Uint8Array, sources: Sources): boolean {
    const { demandCount, value, use, capacity, fixedCost, required } = this.network;
    let hasMoved = false;
    for (const origin of range(open.length).filter((resource) => open[resource] && !required[resource])) {
      const group = range(demandCount).filter((demand) => sources[demand] === origin);
      const worthAt = (resource: number) => {
        let [worth, load] = [-fixedCost[resource], 0];
        for (let k = 0; k < group.length; k++) {
          worth += value[resource * demandCount + group[k]];
          load += use[resource * demandCount + group[k]];
        }
        return fits(load, capacity[resource]) ? worth : -Infinity;
      };
      let [target, best] = [origin, worthAt(origin)];
      best += TOLERANCE.sum * Math.abs(best);
      for (let resource = 0; resource < open.length; resource++) {
        const worth = open[resource] ? -Infinity : worthAt(resource);
        if (worth > best) [target, best] = [resource, worth];
      }
      if (target === origin) continue;
      [open[origin], open[target], hasMoved] = [0, 1, true];
      for (const demand of group) sources[demand] = target;
    }
    return hasMoved;
  }
}

/** Ejection chains among the open resources, whose fixed costs are spent. If they fail, `sources` stay. */
export function assignAmong(
  network: Network,
  open: Uint8Array,
  sources: Sources,
  effort: number,
  search: Search,
): boolean {
  const opened = range(open.length).filter((resource) => open[resource]);
  const part = openPart(network, open);
  const own = sources.map((source) => opened.indexOf(source));
  const chains = new EjectionChains(part, capacityPrices(part, search), search.seed);
  if (!chains.improve(own, effort, search)) return false;
  own.forEach((at, demand) => (sources[demand] = at === UNSERVED ? UNSERVED : opened[at]));
  return true;
}
