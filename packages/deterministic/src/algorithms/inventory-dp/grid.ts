import { commonDivisor, decimalScale, Pacer, range, type Limits } from '@demandflex/core/internal';
import { stockRange, type StockProgram, type StockStep } from './program.ts';

/** The most stock levels, summed over the steps, whose choices may be stored: 200 MB. */
export const MAX_GRID_STATES = 50_000_000;
const STATES_PER_CHECK = 200_000;

/** A unit that every quantity is a whole multiple of, and the highest level after each number of steps. */
export interface Grid {
  unit: number;
  top: Float64Array;
  /** The levels of all steps together: the work and the memory that a solution takes. */
  states: number;
}

/** The coarsest decimal grid that holds the program's quantities, if there is one. */
export function findGrid(program: StockProgram): Grid | undefined {
  // Sums of decimals come with round-off in their last digits.
  const amounts = Float64Array.from(
    [program.opening, ...program.steps.map(({ amount }) => amount)],
    (amount) => Number(amount.toPrecision(14)),
  );
  const all = range(amounts.length);
  const scale = decimalScale(amounts, all, all.length);
  if (scale === 0) return undefined;
  const unit = (commonDivisor(amounts, all, all.length, scale) || 1) / scale;
  const { most, toTake } = stockRange(program);
  const top = most.map((stock, done) => Math.max(0, Math.round(Math.min(stock, toTake[done]) / unit)));
  return { unit, top, states: top.reduce((total, level) => total + level + 1, 0) };
}

/**
 * Solves a feasible stock program with no backlog by dynamic programming over the levels of a grid, in
 * O(states). For fixed setups the divisible steps form a network flow, so they stay on the grid too.
 * Returns what each step moves, or nothing if stopped.
 */
export function solveOnGrid(
  program: StockProgram,
  { unit, top }: Grid,
  limits: Limits,
): Float64Array | undefined {
  const { steps, opening, leftoverCost } = program;
  const levels = top.reduce((most, level) => Math.max(most, level), 0) + 1;
  const window = new Int32Array(levels);
  let before = new Float64Array(levels);
  let after = new Float64Array(levels);
  // Counted in levels, since a prohibitive cost would magnify any round-off in what is left over.
  const openingLevel = Math.round(opening / unit);
  for (let level = 0; level <= top[0]; level++) after[level] = -leftoverCost * unit * (openingLevel - level);

  const sources: Int32Array[] = [];
  const pacer = new Pacer(limits, STATES_PER_CHECK);
  for (const [index, step] of steps.entries()) {
    [before, after] = [after, before];
    const source = new Int32Array(top[index + 1] + 1);
    const table = { before: before.subarray(0, top[index] + 1), after, source };
    if (step.kind === 'divisible') movePart(step, unit, table, window);
    else moveWhole(step, unit, table);
    sources.push(source);
    if (pacer.stopsAfter(source.length)) return undefined;
  }

  const moved = new Float64Array(steps.length);
  for (let index = steps.length - 1, level = 0; index >= 0; level = sources[index--][level]) {
    const { amount } = steps[index];
    const change = level - sources[index][level];
    moved[index] = change === Math.round(amount / unit) ? amount : change * unit;
  }
  return moved;
}

/** The best value at each level before and after a step, and the level that each came from. */
interface Table {
  before: Float64Array;
  after: Float64Array;
  source: Int32Array;
}

function moveWhole(
  { kind, amount, unitCost }: StockStep,
  unit: number,
  { before, after, source }: Table,
): void {
  const size = Math.round(-amount / unit);
  const gain = -unitCost * amount;
  const holding = kind === 'carry' ? unitCost * unit : 0;
  const mayStay = kind === 'whole';
  for (let level = 0; level < source.length; level++) {
    const from = level + size;
    const value = from < before.length ? before[from] + gain - holding * level : -Infinity;
    const stays = mayStay && before[level] >= value;
    after[level] = stays ? before[level] : value;
    source[level] = stays ? level : from;
  }
}

/** `window` holds the levels within reach that no later one beats, best first. */
function movePart(step: StockStep, unit: number, { before, after, source }: Table, window: Int32Array): void {
  const size = Math.round(step.amount / unit);
  const cost = step.unitCost * unit;
  const below = Math.max(0, size);
  const above = Math.max(0, -size);
  let head = 0;
  let tail = 0;
  let next = 0;
  for (let level = 0; level < source.length; level++) {
    for (; next <= level + above && next < before.length; window[tail++] = next++) {
      while (tail > head && before[window[tail - 1]] - cost * (next - window[tail - 1]) <= before[next])
        tail--;
    }
    while (window[head] < level - below) head++;
    const from = window[head];
    const value = before[from] - step.fixedCost - cost * (level - from);
    const stays = level < before.length && before[level] >= value;
    after[level] = stays ? before[level] : value;
    source[level] = stays ? level : from;
  }
}
