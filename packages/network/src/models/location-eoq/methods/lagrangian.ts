import type { Method } from '@demandflex/core/internal';
import { lagrangianSearch } from '@demandflex/decomposition/internal';
import { sourcesOf, toOutcome, wholePortions } from '../../../algorithms/single-sourcing/methods.ts';
import type { Allocation } from '../../../shared/pairs/network.ts';
import { DesignSearch } from '../../../algorithms/facility-branching/branch-and-bound.ts';
import { LoadDesign } from './design.ts';
import { hasIdenticalSites, IdenticalSites } from './identical-sites.ts';
import type { EoqNetwork } from '../problem.ts';
import { eoqProblem, hasBindingCapacity } from './binding-capacity.ts';

/** Branching on customers goes on for so many nodes or seconds, and until it has a plan. Then another search takes over. */
const OPENING = {
  beforeLoads: { nodes: 500, seconds: Infinity },
  /** Identical sites make pricing a subset-sum problem, which with fractional rates may never reach a node. */
  beforePacking: { nodes: 10, seconds: 0.1 },
};

/**
 * The same method, which turns to branching on loads where capacities bind and the search does not end soon,
 * or to packing if all sites are identical.
 */
export function withLoadBranching(plain: Method<EoqNetwork, Allocation>): Method<EoqNetwork, Allocation> {
  return {
    ...plain,
    run(network, search, start) {
      if (!hasBindingCapacity(network)) return plain.run(network, search, start);
      const isPacking = hasIdenticalSites(network);
      const most = isPacking ? OPENING.beforePacking : OPENING.beforeLoads;
      const opening = search.nested({
        gap: search.gap,
        shouldStop({ incumbent, bound, nodes, seconds }) {
          search.report({ incumbent: incumbent ?? undefined, bound: bound ?? undefined, nodes });
          return (nodes >= most.nodes || seconds >= most.seconds) && incumbent !== null;
        },
      });
      const { sources, value, bound } = lagrangianSearch(
        eoqProblem(network),
        opening,
        start && sourcesOf(network, start),
      );
      const first = { allocation: sources && wholePortions(network, sources), value, bound };
      if (!opening.stoppedBy || !sources || search.shouldStop()) return toOutcome(network, search, first);
      const found = isPacking
        ? new IdenticalSites(network, search).solve(sources, bound)
        : new DesignSearch(new LoadDesign(network, search), search, first).solve();
      return toOutcome(network, search, found);
    },
  };
}
