import { formulateInTime, ProgramBuilder, solveMilp, type Method } from '@demandflex/core/internal';
import { addCountLimits, ones } from '../../../algorithms/milp/formulation.ts';
import { sourcesOf } from '../../../algorithms/single-sourcing/methods.ts';
import { openingRules } from '../../../shared/pairs/features.ts';
import { noPacking } from '../../../shared/pairs/infeasibility.ts';
import type { Allocation } from '../../../shared/pairs/network.ts';
import { checkProgramSize, tooLarge } from '../../../shared/pairs/program-size.ts';
import type { PlantNetwork } from '../problem.ts';
import { PlantDesign } from './design.ts';

const shareCount = ({ period, resourceCount }: PlantNetwork) =>
  resourceCount * period.reduce((total, t) => total + t + 1, 0);

/**
 * The facility-location form: a share for each demand, plant and setup that could make it. Shares need
 * not be whole, since each demand has a cheapest source. The first columns are `PlantDesign`'s variables.
 */
export function formulate(network: PlantNetwork): ProgramBuilder {
  checkProgramSize(shareCount(network));
  const { resourceIds, demandIds, demandCount, plants, period, quantity, value } = network;
  const program = new ProgramBuilder('min');
  const opens = resourceIds.map((id, facility) =>
    program.binary(`open_${id}`, { cost: network.fixedCost[facility], lower: network.required[facility] }),
  );
  addCountLimits(program, network, opens);
  const setups = resourceIds.map((id, facility) =>
    Array.from(plants[facility].setupCost, (cost, t) => program.binary(`setup_${id}_${t + 1}`, { cost })),
  );
  demandIds.forEach((demandId, demand) => {
    const shares = plants.flatMap(({ unitCost, holdingCost }, facility) => {
      const shipping = -value[facility * demandCount + demand];
      if (shipping === Infinity) return [];
      const name = `${resourceIds[facility]}_${demandId}`;
      const own: number[] = [];
      for (let made = period[demand], holding = 0; made >= 0; holding += holdingCost[--made]) {
        const cost = shipping + quantity[demand] * (unitCost[made] + holding);
        const share = program.variable(`share_${name}_${made + 1}`, { cost, upper: 1 });
        program.atMost(
          `made_${name}_${made + 1}`,
          [
            [share, 1],
            [setups[facility][made], -1],
          ],
          0,
        );
        own.push(share);
      }
      program.atMost(`link_${name}`, [...ones(own), [opens[facility], -1]], 0);
      return own;
    });
    program.equal(`serve_${demandId}`, ones(shares), 1);
  });
  return program;
}

export const milp: Method<PlantNetwork, Allocation> = {
  summary: 'A mixed-integer program; it needs an LP engine',
  exact: true,
  supports: [openingRules],
  unfit: (network) => tooLarge(shareCount(network)),
  run(network, search, start) {
    search.requireLp();
    const program = formulateInTime(search, () => formulate(network));
    if (!program) return { decision: start };
    const design = new PlantDesign(network);
    const first = new Uint8Array(program.columns.length);
    if (start) design.replan(sourcesOf(network, start), first);
    const { status, values, bound, noise } = solveMilp(program, search, start && first);
    if (status === 'infeasible') return noPacking(network);
    if (!values) return { bound };
    const on = new Uint8Array(values.subarray(0, design.variableCount));
    return { decision: design.realise(on, -Infinity).allocation, bound, noise };
  },
};
