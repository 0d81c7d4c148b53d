import { NO_LIMITS, solveMilp, type Outcome, type Search } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import { noPacking } from '../pairs/infeasibility.ts';
import type { Allocation, NamedNetwork } from '../pairs/network.ts';
import { shareDemands } from '../sharing/share-demands.ts';
import { formulate } from './formulation.ts';
import type { PointNetwork } from './points.ts';

/**
 * Solves the MILP, and takes only its yes-or-no decisions: shares and sizes are computed again,
 * free of the engine's round-off.
 */
export function solvePoints(
  network: NamedNetwork & PointNetwork,
  search: Search,
  allocate: (sources: Sources) => Allocation,
): Outcome<Allocation> {
  const { demandCount } = network;
  const { program, opens, shares } = formulate(network, 'max');
  const { status, values, bound, noise } = solveMilp(program, search);
  if (status === 'infeasible') return noPacking(network);
  if (!values) return { bound };
  if (network.split) {
    const open = Uint8Array.from(opens, (column) => (column === undefined ? 1 : values[column]));
    const { portions } = shareDemands(network, open, NO_LIMITS);
    return { decision: portions && { portions }, bound, noise };
  }
  const sources = new Int32Array(demandCount).fill(UNSERVED);
  shares.forEach((columns, pair) => {
    if (columns.some((column) => values[column] === 1))
      sources[pair % demandCount] = Math.floor(pair / demandCount);
  });
  return { decision: allocate(sources), bound, noise };
}
