import type { Limits } from '@demandflex/core/internal';
import type { AssignmentProblem } from '../problem.ts';
import { reducedValue, type Column, type Kind, type Prices } from './columns.ts';

/** The search ends after looking at this many entries of columns, so that it is the same on every machine. */
const MAX_WORK = 5e6;

/** A column, or with no `column` an unserved demand, and what taking it loses against the LP. */
interface Option {
  readonly column?: Column;
  readonly demands: readonly number[];
  readonly loss: number;
}

interface Level {
  /** The options that go with those taken above, by rising loss. */
  readonly options: readonly Option[];
  /** Those of them that serve the demand with the fewest, and are yet to be tried: the best last. */
  readonly untried: Option[];
  readonly loss: number;
  taken?: Option;
}

/**
 * The restricted-master heuristic: looks for whole columns that serve each demand once and lose less
 * than `allowance` against the LP at `prices`. A depth-first exact-cover search with a fixed budget.
 * Calls `onFound` with each such set, each losing less than the last.
 */
export function searchRestrictedMaster(
  problem: AssignmentProblem,
  kinds: readonly Kind[],
  master: { columns: readonly Column[]; prices: Prices; allowance: number },
  limits: Limits,
  onFound: (columns: Column[]) => void,
): void {
  const { columns, prices } = master;
  let { allowance } = master;
  const served = new Uint8Array(problem.demandCount);
  const spare = kinds.map(({ resources }) => resources.length);
  const counts = new Int32Array(problem.demandCount);
  const levels: Level[] = [];
  let work = 0;

  const mark = ({ column, demands }: Option, taken: 0 | 1) => {
    for (const demand of demands) served[demand] = taken;
    if (column) spare[column.kind] += taken ? -1 : 1;
  };
  const descend = (candidates: readonly Option[], loss: number) => {
    counts.fill(0);
    const options = candidates.filter((option) => {
      const { column, demands } = option;
      work += demands.length;
      if (loss + option.loss >= allowance || (column && spare[column.kind] === 0)) return false;
      if (demands.some((demand) => served[demand])) return false;
      for (const demand of demands) counts[demand]++;
      return true;
    });
    let scarcest = -1;
    counts.forEach((count, demand) => {
      if (!served[demand] && (scarcest < 0 || count < counts[scarcest])) scarcest = demand;
    });
    work += counts.length;
    if (scarcest >= 0) {
      levels.push({
        options,
        loss,
        untried: options.filter(({ demands }) => demands.includes(scarcest)).reverse(),
      });
    } else if (loss < allowance) {
      allowance = loss;
      onFound(levels.flatMap(({ taken }) => taken?.column ?? []));
    }
  };

  const unserved = [...problem.optional.keys()].filter((demand) => problem.optional[demand]);
  const options: Option[] = [
    ...columns.map((column) => ({
      column,
      demands: column.demands,
      loss: Math.max(0, -reducedValue(column, prices)),
    })),
    ...unserved.map((demand) => ({ demands: [demand], loss: Math.max(0, prices.demands[demand]) })),
  ];
  descend(
    options.sort((a, b) => a.loss - b.loss),
    0,
  );
  while (levels.length > 0 && work < MAX_WORK && !limits.shouldStop()) {
    const level = levels[levels.length - 1];
    if (level.taken) mark(level.taken, 0);
    level.taken = level.untried.pop();
    if (!level.taken) {
      levels.pop();
      continue;
    }
    mark(level.taken, 1);
    descend(level.options, level.loss + level.taken.loss);
  }
}
