import { formulateInTime, ProgramBuilder, solveMilp, type Method } from '@demandflex/core/internal';
import { fallback } from '../../../algorithms/lot-sizing/fallback.ts';
import { addSetups, addStockBalance } from '../../../shared/plant/milp.ts';
import type { Requirements } from '../../../shared/plant/problem.ts';
import { needsNoTinyInexactQuantity } from '../../../shared/plant/resolution.ts';
import { produceFor, trimToSupply } from '../../../shared/plant/supply.ts';
import { capacity, backlog } from '../features.ts';

/** The textbook formulation (Geunes 2012, section 1.2.3), with the remaining demand in place of a big M. */
export function formulate({ plant, demand }: Requirements) {
  const program = new ProgramBuilder('min');
  const setups = addSetups(program, plant);
  const use = { outflow: setups.map(() => []), fixed: demand, most: demand };
  return { program, setups, made: addStockBalance(program, plant, setups, use) };
}

export const milp: Method<Requirements, Float64Array> = {
  summary: 'A mixed-integer program, for any input; it needs an LP engine',
  exact: true,
  supports: [capacity, backlog],
  unfit: ({ plant, demand }) => needsNoTinyInexactQuantity(plant, demand),
  run(requirements, search, start) {
    search.requireLp();
    const { plant, demand } = requirements;
    const model = formulateInTime(search, () => formulate({ plant, demand: trimToSupply(plant, demand) }));
    if (!model) return fallback(requirements);
    const { program, setups, made } = model;
    const guess = start && new Float64Array(program.columns.length);
    if (guess) setups.forEach((setup, t) => (guess[setup] = Number(start[t] > 0)));
    const { values, bound, noise } = solveMilp(program, search, guess);
    if (!values) return fallback(requirements, bound);
    const lots = Float64Array.from(made, (units, t) => values[setups[t]] * values[units]);
    return { decision: plant.backlogCost ? lots : produceFor(plant, demand, lots), bound, noise };
  },
};
