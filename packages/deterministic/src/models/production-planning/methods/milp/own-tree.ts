import { sum, type Search, type Term } from '@demandflex/core/internal';
import { ProgramTree } from '../../../../algorithms/branch-and-cut/program-tree.ts';
import { Relaxation } from '../../../../algorithms/branch-and-cut/relaxation.ts';
import type { Factory } from '../../data.ts';
import { Ledger } from '../../ledger.ts';
import type { BestSchedule } from '../best-schedule.ts';
import { NONE, type Columns } from './columns.ts';
import { formulate, programSize } from './formulation.ts';
import { brokenCuts, setupCuts } from './setup-cuts.ts';
import { toSchedule } from './solution.ts';

/** Past these, an engine's sparse pivots are much quicker than our dense ones. */
const LARGEST = { columns: 500, rows: 400 };

/** The search of the whole program that needs no engine; nothing if it is large, or some quantity in it has no limit. */
export function ownTree(data: Factory, search: Search, best: BestSchedule): ProgramTree | undefined {
  if (programSize(data) > LARGEST.columns) return undefined;
  const columns = formulate(data, { known: best.value, cuts: false });
  const { program } = columns;
  addTotalMultiples(columns);
  const relaxation = program.rows.length <= LARGEST.rows && Relaxation.of(program, search);
  if (!relaxation) return undefined;
  const cuts = setupCuts(columns, Infinity);
  return new ProgramTree(
    {
      program,
      relaxation,
      separate: (values) => brokenCuts(cuts, values),
      offer: (values) => best.consider(toSchedule(columns, values)),
      sizeOfBest: () =>
        best.plan ? sum(Object.values(new Ledger(data, best.plan).breakdown).map(Math.abs)) : 0,
    },
    search,
    best,
  );
}

/**
 * An integer for the multiples of a product that are made in all, to branch on. A fraction that is barred from
 * one period only moves to another, but the surplus of a rounded total has to be paid for.
 */
function addTotalMultiples({ program, data, batch }: Columns): void {
  data.products.batchMultiple.forEach((multiple, product) => {
    const batches = batch.subarray(product * data.periods, (product + 1) * data.periods);
    const terms = Array.from(batches, (column): Term => [column, 1]).filter(([column]) => column !== NONE);
    if (multiple === 0 || terms.length < 2) return;
    program.equal('multiples', [...terms, [program.variable('multiples', { integer: true }), -1]], 0);
  });
}
