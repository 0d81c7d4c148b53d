import { formulateInTime, solveMilp, type Method } from '@demandflex/core/internal';
import {
  alternateFromCycles,
  alternateFromRandomStarts,
} from '../../../algorithms/market-search/alternation.ts';
import type { MarketIncumbent } from '../../../algorithms/market-search/incumbent.ts';
import {
  startOf,
  tooManyRoutes,
  type SelectionProgram,
} from '../../../algorithms/market-search/commodities.ts';
import { totalsOf, type Selection } from '../../../shared/markets/markets.ts';
import { formulate } from '../formulation.ts';
import type { WarehouseMarkets } from '../problem.ts';
import { WarehouseSupplier } from '../supplier.ts';
import { startingIncumbent } from './start.ts';

/**
 * Offers the plan of a solved program. Its markets and warehouse setups suffice: the rest follows from them
 * exactly.
 */
export function offerSolution(
  incumbent: MarketIncumbent,
  data: WarehouseMarkets,
  model: SelectionProgram,
  values: Float64Array,
): void {
  const selected = Uint8Array.from(model.selects, (column) => values[column]);
  const { revenue, demand } = totalsOf(data, selected);
  const supplier = new WarehouseSupplier(data);
  const cost = supplier.improve(
    demand,
    model.setups.slice(data.width).map((column) => values[column]),
  );
  incumbent.offer({ selected, production: supplier.production }, revenue - cost);
}

/** The multi-commodity program, started from the alternating heuristic. */
export const milp: Method<WarehouseMarkets, Selection> = {
  summary: 'A mixed-integer program, for any input; it needs an LP engine',
  exact: true,
  supports: [],
  run(data, search, start) {
    search.requireLp();
    const incumbent = startingIncumbent(data, search, start);
    alternateFromCycles(incumbent, search);
    alternateFromRandomStarts(incumbent, search);
    if (tooManyRoutes(data, data.periods, true)) search.stopForMemory();
    if (search.shouldStop()) return incumbent.unproven();

    const model = formulateInTime(search, () => formulate(data));
    if (!model) return incumbent.unproven();
    const { values, bound, noise } = solveMilp(model.program, search, startOf(model, incumbent.plan));
    if (values) offerSolution(incumbent, data, model, values);
    return { ...incumbent.unproven(bound), noise };
  },
};
