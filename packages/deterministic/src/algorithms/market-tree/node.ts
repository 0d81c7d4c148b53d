import { FREE, IN, OUT, sum } from '@demandflex/core/internal';
import type { Candidates } from '../market-search/candidates.ts';
import { demandOf, marginOf, type Markets } from '../../shared/markets/markets.ts';
import { cellsOf, forEachCell, type Cells } from './cells.ts';
import { keepRuns, type Network, type Runs } from './network.ts';

/** A part of the search, with the multipliers that bound it. */
export interface Node {
  /** The markets that are not yet decided. */
  free: Int32Array;
  /** By market, those that are decided in. */
  selected: Uint8Array;
  /** For each shared setup: `IN`, `OUT` or `FREE`. */
  shared: Int8Array;
  runs: Runs;
  cells: Cells;
  /** By cell: each free market's revenue, split in any way. Then the tolls of the shared setups. */
  split: Float64Array;
}

/**
 * All runs, and each revenue split so that every unit has the same margin over its lowest cost.
 * Markets that lose even at those costs are out. The node takes the network's runs for its own.
 */
export function rootNode(
  data: Markets,
  candidates: Candidates,
  { runs, shared }: Network,
  lowest: Float64Array,
): Node {
  const stages = data.width + 1;
  const free = candidates.free.filter((market) => marginOf(data, market, lowest) > 0);
  const unitMargin = Float64Array.from(
    free,
    (market) => marginOf(data, market, lowest) / sum(demandOf(data, market)),
  );
  const cells = cellsOf(free, candidates, stages);
  const split = new Float64Array(cells.owner.length + shared.cost.length * shared.users);
  forEachCell(cells, (cell, k, stage) => {
    split[cell] = data.demand[free[k] * data.width + stage - 1] * (lowest[stage - 1] + unitMargin[k]);
  });
  return {
    free,
    selected: candidates.settled,
    shared: new Int8Array(shared.cost.length),
    runs,
    cells,
    split,
  };
}

/** One side of a branch. */
export type Branch =
  | { market: number; selected: boolean }
  | { stage: number; setup: boolean }
  | { shared: number; setup: boolean };

/** A copy of the node with a verdict on each free market (`IN`, `OUT` or `FREE`), and a branch taken. */
export function childNode(
  parent: Node,
  candidates: Candidates,
  { stage: stageOf }: Network,
  verdicts: Int8Array,
  branch?: Branch,
): Node {
  const selected = parent.selected.slice();
  const states = verdicts.slice();
  if (branch && 'market' in branch) states[parent.free.indexOf(branch.market)] = branch.selected ? IN : OUT;
  parent.free.forEach((market, k) => (selected[market] = Number(states[k] === IN)));
  const free = parent.free.filter((_, k) => states[k] === FREE);
  const stages = parent.cells.lastFrom.length;
  const cells = cellsOf(free, candidates, stages);
  const { owner } = parent.cells;
  const split = new Float64Array(cells.owner.length + parent.split.length - owner.length);
  for (let cell = 0, kept = 0; cell < parent.split.length; cell++) {
    if (cell >= owner.length || states[owner[cell]] === FREE) split[kept++] = parent.split[cell];
  }
  const shared = parent.shared.slice();
  if (branch && 'shared' in branch) shared[branch.shared] = branch.setup ? IN : OUT;
  const runs = { from: parent.runs.from.slice(), end: parent.runs.end.slice(0, parent.runs.from.at(-1)) };
  if (branch && 'stage' in branch) {
    const { stage, setup } = branch;
    keepRuns(runs, (start, run) => {
      const [first, next] = [stageOf[start], stageOf[runs.end[run]]];
      return setup ? first >= stage || next <= stage : first !== stage && next !== stage;
    });
  }
  return { free, selected, shared, runs, cells, split };
}

export function bytesOf({ free, selected, runs, cells, split }: Node): number {
  return sum(
    [free, selected, runs.from, runs.end, cells.from, cells.lastFrom, cells.owner, split].map(
      (array) => array.byteLength,
    ),
  );
}
