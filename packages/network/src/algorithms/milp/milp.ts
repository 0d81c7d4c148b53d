import {
  formulateInTime,
  milpPartner,
  NO_LIMITS,
  solveMilp,
  type Outcome,
  type Search,
} from '@demandflex/core/internal';
import { UNSERVED, type Partner, type SharedPlan, type Sources } from '@demandflex/decomposition/internal';
import { noPacking } from '../../shared/pairs/infeasibility.ts';
import type { Allocation, NamedNetwork } from '../../shared/pairs/network.ts';
import { openResources } from '../../shared/pairs/opening.ts';
import { pairOf } from '../../shared/pairs/plan.ts';
import { splitWithLeastLoads } from '../transportation/least-loads.ts';
import { formulate } from './formulation.ts';
import { concaveStretches } from './pair-columns.ts';
import type { PiecewiseLinearNetwork } from '../../shared/pairs/breakpoints.ts';

type Formulation = ReturnType<typeof formulate>;

/**
 * Solves the MILP, and takes only its yes-or-no decisions: shares and sizes are computed again,
 * free of the engine's round-off.
 */
export function solveAsMilp(
  network: NamedNetwork & PiecewiseLinearNetwork,
  search: Search,
  allocate: (sources: Sources) => Allocation,
  start?: Allocation,
): Outcome<Allocation> {
  search.requireLp();
  const formulation = formulateInTime(search, () => formulate(network, 'max'));
  if (!formulation) return { decision: start };
  const { program, opens } = formulation;
  const { status, values, bound, noise } = solveMilp(
    program,
    search,
    start && integersOf(network, formulation, start),
  );
  if (status === 'infeasible') return noPacking(network);
  if (!values) return { bound };
  if (network.split) {
    const open = Uint8Array.from(opens, (column) => (column === undefined ? 1 : values[column]));
    const { portions } = splitWithLeastLoads(network, open, NO_LIMITS);
    return { decision: portions && { portions }, bound, noise };
  }
  return { decision: allocate(sourcesAt(network, formulation, values)), bound, noise };
}

function sourcesAt({ demandCount }: NamedNetwork, { shares }: Formulation, values: Float64Array): Sources {
  const sources = new Int32Array(demandCount).fill(UNSERVED);
  shares.forEach((columns, pair) => {
    if (columns.some((column) => values[column] === 1))
      sources[pair % demandCount] = Math.floor(pair / demandCount);
  });
  return sources;
}

/** The engine's turns beside our own search: seconds before the first, and its length, for each pair and at least. */
const TURNS = { maxPairs: 1000, wait: 0.5, waitPerPair: 2e-3, length: 1 };

/** The MILP as a partner of the Lagrangian search, if there is an engine and the program is small. */
export function milpPartners(
  network: NamedNetwork,
  withBreakpoints: () => NamedNetwork & PiecewiseLinearNetwork,
  search: Search,
  allocate: (sources: Sources) => Allocation,
): Partner[] {
  const pairs = network.value.length;
  if (!search.lp || pairs > TURNS.maxPairs) return [];
  const partner = milpPartner<SharedPlan>(search, {
    wait: Math.max(TURNS.wait, TURNS.waitPerPair * pairs),
    length: TURNS.length,
    formulate(best) {
      const curved = withBreakpoints();
      const formulation = formulate(curved, 'max');
      return {
        program: formulation.program,
        startOf: () => best.plan && integersOf(curved, formulation, allocate(best.plan)),
        offer: (values) => best.consider(sourcesAt(network, formulation, values)),
      };
    },
  });
  return [partner];
}

/** A plan as values of the integer columns: its open resources, and the stretch on which each size lies. */
function integersOf(
  network: PiecewiseLinearNetwork,
  { program, opens, shares }: Formulation,
  plan: Allocation,
) {
  const { breakpoints } = network;
  const values = new Float64Array(program.columns.length);
  openResources(network, plan.portions).forEach((isOpen, resource) => {
    const column = opens[resource];
    if (column !== undefined) values[column] = isOpen;
  });
  for (const portion of network.split ? [] : plan.portions) {
    const pair = pairOf(network, portion);
    const stretch = concaveStretches(breakpoints, pair).findLastIndex(
      ({ from }) => breakpoints.size[from] <= portion.size,
    );
    values[shares[pair][Math.max(0, stretch)]] = 1;
  }
  return values;
}
