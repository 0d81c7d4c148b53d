import { formulateInTime, solveMilp, type Method } from '@demandflex/core/internal';
import { MarketIncumbent } from '../../../algorithms/market-search/incumbent.ts';
import { startOf } from '../../../algorithms/market-search/commodities.ts';
import { capacitatedSupplier, productionFrom } from '../../../algorithms/market-search/supplier.ts';
import { totalsOf, type Selection } from '../../../shared/markets/markets.ts';
import { bindingCapacity } from '../features.ts';
import { formulate } from '../formulation.ts';
import { evaluate } from '../plan.ts';
import type { PlantMarkets } from '../problem.ts';
import { solveUnlimited } from './capacitated/unlimited.ts';
import { offerBestPrefix } from './special-cases/sorting.ts';

/** Each demand is a coefficient of the program. */
const MAX_COEFFICIENTS = 2_000_000;

/**
 * The engine chooses markets and setups, from a greedy start; the quantities follow from those exactly.
 * A problem with a capacity is first solved without it, which gives a bound and may settle it with no engine.
 */
export const milp: Method<PlantMarkets, Selection> = {
  summary: 'A mixed-integer program, for any input, capacity included; it needs an LP engine',
  exact: true,
  supports: [bindingCapacity],
  relaxes: [bindingCapacity],
  run(data, search, start) {
    search.expectLp();
    const incumbent = new MarketIncumbent(data, capacitatedSupplier(data.plant), search, start);
    if (start) incumbent.offer(start, evaluate(data, start).objective);
    const unlimited = data.capacityBinds ? solveUnlimited(data, incumbent, search) : undefined;
    if (unlimited?.fits) return { ...incumbent.unproven(), method: unlimited.method };
    offerBestPrefix(incumbent, search);
    if (data.demand.length > MAX_COEFFICIENTS) search.stopForMemory();
    if (search.shouldStop()) return incumbent.unproven();

    const model = formulateInTime(search, () => formulate(data));
    if (!model) return incumbent.unproven();
    const {
      values,
      bound = Infinity,
      noise,
    } = solveMilp(model.program, search, startOf(model, incumbent.plan));
    if (values) {
      const selected = Uint8Array.from(model.selects, (column) => values[column]);
      const setups = model.setups.map((column) => values[column]);
      const plan = {
        selected,
        production: productionFrom(data.plant, totalsOf(data, selected).demand, setups),
      };
      const { objective, violations } = evaluate(data, plan);
      if (violations.length === 0) incumbent.offer(plan, objective);
    }
    return { ...incumbent.unproven(bound), noise };
  },
};
