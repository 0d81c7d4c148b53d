// The methods that every model has, written once over the model's pricer.
import type { Feature, Limits, Outcome, Search } from '@demandflex/core/internal';
import {
  engineMethods,
  limitsCount,
  searchOutcome,
  UNSERVED,
  type AssignmentProblem,
  type Partner,
  type Sources,
} from '@demandflex/decomposition/internal';
import { useAt, type ImplicitNetwork } from '../../shared/pairs/implicit.ts';
import { openingRules } from '../../shared/pairs/features.ts';
import { noPacking } from '../../shared/pairs/infeasibility.ts';
import type {
  Allocation,
  NamedNetwork,
  NamedSides,
  Network,
  Portion,
  Sides,
} from '../../shared/pairs/network.ts';

/** What a model with one source for each demand gives to the searches of `decomposition`. */
export interface Sourcing<Data> {
  problem(data: Data): AssignmentProblem;
  /** The model's features that `problem` expresses; none by default. */
  supports?: readonly Feature<Data>[];
  /** The portions of these sources, where their sizes have to be chosen. */
  allocate?(data: Data, sources: Sources): Allocation;
  /** A quick plan of the model's own, for the heuristic to improve. */
  construct?(data: Data, limits: Limits): Sources | undefined;
  /** The methods that take turns with the Lagrangian search. A heuristic gets those that need no engine. */
  partners?(data: Data, search: Search, isExact: boolean): Partner[];
}

/** The best plan that a search found, and its bound, which is -Infinity if no plan exists. */
export interface Found {
  allocation?: Allocation;
  value: number;
  bound: number;
}

/** With fewer pairs than this, a search has a plan of its own within milliseconds. */
const LEAST_CONSTRUCTED = 20_000;

export function sourcingMethods<Data extends NamedNetwork>(sourcing: Sourcing<Data>) {
  const { problem, allocate = wholePortions, construct, partners, supports = [] } = sourcing;
  const methods = engineMethods<Data, Allocation>(
    (engine, isExact) => ({
      supports,
      run(data, search, start) {
        const isSmall = data.value.length < LEAST_CONSTRUCTED;
        const begin = isSmall || limitsCount(data) ? undefined : construct;
        const first = start ? sourcesOf(data, start) : begin?.(data, search);
        const { sources, value, bound } = engine(
          problem(data),
          search,
          first,
          partners?.(data, search, isExact),
        );
        return toOutcome(data, search, { allocation: sources && allocate(data, sources), value, bound });
      },
    }),
    'A constructed plan, improved by local search, with a Lagrangian bound',
  );
  const ruled = [...supports, openingRules];
  return {
    ...methods,
    lagrangian: { ...methods.lagrangian, supports: ruled },
    heuristic: { ...methods.heuristic, supports: ruled },
  };
}

export function toOutcome(network: NamedSides, search: Search, found: Found): Outcome<Allocation> {
  return searchOutcome(search, { ...found, decision: found.allocation }, () => noPacking(network));
}

/** Each demand served whole by its source, at the size of the pair's `use`. */
export function wholePortions(network: Network | ImplicitNetwork, sources: Sources): Allocation {
  const portions: Portion[] = [];
  sources.forEach((resource, demand) => {
    if (resource !== UNSERVED)
      portions.push({ resource, demand, share: 1, size: useAt(network, resource, demand) });
  });
  return { portions };
}

export function sourcesOf({ demandCount }: Sides, { portions }: Allocation): Sources {
  const sources = new Int32Array(demandCount).fill(UNSERVED);
  for (const { demand, resource } of portions) sources[demand] = resource;
  return sources;
}

/** Each demand's source of the largest share. */
export function mainSources(sides: Sides, { portions }: Allocation): Sources {
  return sourcesOf(sides, { portions: portions.toSorted((a, b) => a.share - b.share) });
}
