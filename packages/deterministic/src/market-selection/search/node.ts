import { FREE, IN, OUT } from '@demandflex/core/internal';
import type { Candidates } from '../candidates.ts';
import { demandOf, marginOf } from '../markets.ts';
import type { PlantMarkets } from '../problem.ts';
import { unitCostsOf } from '../unit-costs.ts';

/**
 * The production runs that are still allowed, as the arcs of a graph of stages. Stage t + 1 is period t.
 * Stage 0 comes before the horizon, and its runs make nothing: they put off the first setup. A run from
 * one stage to a later one is a setup that supplies all periods from the first, up to but not the second.
 */
export interface Runs {
  /** The runs from stage s are those from `from[s]` up to `from[s + 1]`, shortest first. */
  from: Int32Array;
  /** The stage at which each run ends. */
  end: Int32Array;
}

/** A part of the search, with the multipliers that bound it. */
export interface Node {
  /** The markets that are not yet decided. */
  free: Int32Array;
  /** By market, those that are decided in. */
  selected: Uint8Array;
  runs: Runs;
  /** Each free market's revenue, split over the stages in any way: `[stage][free market]`. */
  split: Float64Array;
}

/** The runs of this many periods take 100 MB. */
const MAX_SEARCH_PERIODS = 4000;

export function fitsInMemory({ width }: PlantMarkets): boolean {
  return width <= MAX_SEARCH_PERIODS;
}

/** All runs, and each revenue split in proportion to demand. Markets that lose even with free setups are out. */
export function rootNode(data: PlantMarkets, candidates: Candidates): Node {
  const stages = data.width + 1;
  const lowest = unitCostsOf(data.plant);
  const free = candidates.free.filter((market) => marginOf(data, market, lowest) > 0);
  const split = new Float64Array(stages * free.length);
  free.forEach((market, k) => {
    const demand = demandOf(data, market);
    const unitMargin = marginOf(data, market, lowest) / demand.reduce((total, units) => total + units);
    demand.forEach((units, t) => {
      split[(t + 1) * free.length + k] = units > 0 ? units * (lowest[t] + unitMargin) : 0;
    });
  });
  const runs = { from: new Int32Array(stages + 1), end: new Int32Array((stages * (stages + 1)) / 2) };
  for (let stage = 0, run = 0; stage < stages; stage++) {
    for (let end = stage + 1; end <= stages; end++) runs.end[run++] = end;
    runs.from[stage + 1] = run;
  }
  return { free, selected: candidates.settled, runs, split };
}

/** One side of a branch. */
export type Branch = { market: number; selected: boolean } | { stage: number; setup: boolean };

/** A copy of the node with a verdict on each free market (`IN`, `OUT` or `FREE`), and a branch taken. */
export function childNode(parent: Node, verdicts: Int8Array, branch?: Branch): Node {
  const selected = parent.selected.slice();
  const kept: number[] = [];
  parent.free.forEach((market, k) => {
    const branched = branch && 'market' in branch && branch.market === market;
    const verdict = branched ? (branch.selected ? IN : OUT) : verdicts[k];
    if (verdict === IN) selected[market] = 1;
    if (verdict === FREE) kept.push(k);
  });
  const stages = parent.runs.from.length - 1;
  const split = new Float64Array(stages * kept.length);
  for (let stage = 0, at = 0; stage < stages; stage++) {
    for (const k of kept) split[at++] = parent.split[stage * parent.free.length + k];
  }
  const runs = { from: parent.runs.from.slice(), end: parent.runs.end.slice(0, parent.runs.from[stages]) };
  if (branch && 'stage' in branch) {
    const { stage, setup } = branch;
    keepRuns(runs, (start, run) =>
      setup ? start >= stage || runs.end[run] <= stage : start !== stage && runs.end[run] !== stage,
    );
  }
  return { free: Int32Array.from(kept, (k) => parent.free[k]), selected, runs, split };
}

/** Removes, in place, the runs that fail the test, which sees each run under its old number. */
export function keepRuns({ from, end }: Runs, keeps: (start: number, run: number) => boolean): void {
  let kept = 0;
  for (let start = 0, run = 0; start < from.length - 1; start++) {
    for (; run < from[start + 1]; run++) if (keeps(start, run)) end[kept++] = end[run];
    from[start + 1] = kept;
  }
}

export function bytesOf({ free, selected, runs, split }: Node): number {
  return (
    free.byteLength + selected.byteLength + runs.from.byteLength + runs.end.byteLength + split.byteLength
  );
}
