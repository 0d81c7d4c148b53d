import { formulateInTime, solveMilp, type Method } from '@demandflex/core/internal';
import { selectionOf } from '../../../shared/pooling/plan.ts';
import { formulate } from '../formulate.ts';
import type { Selection } from '../plan.ts';
import type { ScenarioMarkets } from '../problem.ts';

export const milp: Method<ScenarioMarkets, Selection> = {
  summary: 'A MILP with one or two rows for each scenario, on the LP engine',
  exact: true,
  supports: [],
  run(markets, search, initial) {
    search.requireLp();
    const program = formulateInTime(search, () => formulate(markets));
    if (!program) return { decision: { selected: selectionOf(markets.forced) } };
    const start = initial && program.columns.map((_, column) => initial.selected[column] ?? 0);
    const { values, bound, noise } = solveMilp(program, search, start);
    const selected = values
      ? new Uint8Array(values.subarray(0, markets.ids.length))
      : selectionOf(markets.forced);
    return { decision: { selected }, bound, noise };
  },
};
