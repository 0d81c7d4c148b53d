import { fits, range, sortDescending } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import type { Network } from '../../shared/pairs/network.ts';

/**
 * Gives each demand, the largest first, its best open resource with room. Those that fit where `wanted` has
 * them go there first, but no optional one goes before a required one. A required one may be left out. O(open pairs).
 */
export function assignGreedily(
  network: Network,
  open: Uint8Array,
  sizes: Float64Array,
  wanted?: Sources,
): Sources {
  const { demandCount, optional, capacity, value, use } = network;
  const opened = range(open.length).filter((resource) => open[resource]);
  const load = new Float64Array(open.length);
  const sources = new Int32Array(demandCount).fill(UNSERVED);
  const order = range(demandCount);
  sortDescending(order, sizes);
  const place = (demand: number, resource: number) => {
    sources[demand] = resource;
    load[resource] += use[resource * demandCount + demand];
  };
  const hasRoom = (demand: number, resource: number) =>
    fits(load[resource] + use[resource * demandCount + demand], capacity[resource]);
  for (const group of [order.filter((at) => !optional[at]), order.filter((at) => optional[at])]) {
    for (const demand of group) {
      const source = wanted?.[demand] ?? UNSERVED;
      if (source !== UNSERVED && hasRoom(demand, source)) place(demand, source);
    }
    for (const demand of group.filter((at) => sources[at] === UNSERVED)) {
      let [best, source] = [optional[demand] ? 0 : -Infinity, UNSERVED];
      for (let at = 0; at < opened.length; at++) {
        const worth = value[opened[at] * demandCount + demand];
        if (worth <= best || !hasRoom(demand, opened[at])) continue;
        best = worth;
        source = opened[at];
      }
      if (source !== UNSERVED) place(demand, source);
    }
  }
  return sources;
}

/** Brings each open resource up to its least load if it can, with the demands that lose least for their size. Changes `sources`. */
export function fillLeastLoads(network: Network, open: Uint8Array, sources: Sources): Sources {
  const { demandCount, minLoad, capacity, value, use } = network;
  const at = (pairs: Float64Array, resource: number, demand: number) =>
    resource === UNSERVED ? 0 : pairs[resource * demandCount + demand];
  const load = new Float64Array(open.length);
  sources.forEach((source, demand) => source !== UNSERVED && (load[source] += at(use, source, demand)));
  for (const resource of range(open.length).filter((site) => open[site] && load[site] < minLoad[site])) {
    const rate = Float64Array.from(
      sources,
      (source, demand) =>
        (at(value, resource, demand) - at(value, source, demand)) / at(use, resource, demand),
    );
    const order = range(demandCount).filter(
      (demand) => sources[demand] !== resource && Number.isFinite(rate[demand]),
    );
    sortDescending(order, rate);
    for (const demand of order) {
      if (load[resource] >= minLoad[resource]) break;
      const [source, size] = [sources[demand], at(use, resource, demand)];
      const left = source === UNSERVED ? 0 : load[source] - at(use, source, demand);
      if (!fits(load[resource] + size, capacity[resource]) || (source !== UNSERVED && left < minLoad[source]))
        continue;
      if (source !== UNSERVED) load[source] = left;
      load[resource] += size;
      sources[demand] = resource;
    }
  }
  return sources;
}
