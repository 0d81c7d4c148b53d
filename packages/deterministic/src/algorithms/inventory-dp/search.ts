import { Pacer, TOLERANCE, type Search } from '@demandflex/core/internal';
import { Beam, type BeamPlan } from './beam.ts';
import { CompletionBound } from './completion-bound.ts';
import { stockRange, type StockProgram } from './program.ts';

const TUNING = {
  /** The pieces that the first beam keeps after each step. */
  firstWidth: 16,
  /** Each further pass widens the beam, and if need be refines the completion bound, by this factor. */
  growth: 4,
  /**
   * The completion bound starts with this many exact pieces, and this many more for each step of a period.
   */
  firstExactPieces: { base: 64, perStep: 4 },
};

/** The widest beam: with its work buffers, about 150 MB. */
const MAX_WIDTH = 2 ** 17;
const PIECES_PER_CHECK = 10_000;

export interface StockResult {
  /** What each step moves in the best plan found; absent if none beat the incumbent. */
  moved?: Float64Array;
  bound: number;
  proven: boolean;
}

/**
 * Solves a stock program exactly, for any real quantities, by dynamic programming on piecewise-linear
 * functions of the stock (Chen, Hearn and Lee 1994).
 *
 * A backward sweep with all orders divisible bounds what the remaining steps can earn. Forward sweeps with
 * ever wider beams then find plans, until nothing that a beam dropped could beat the best. The time is
 * O(steps × pieces); the pieces are few in practice, and exponentially many at worst.
 *
 * @param incumbent The value of a plan that the caller has, or -Infinity.
 * @param isQuick Ends after the first, narrowest beam.
 */
export function searchStock(
  program: StockProgram,
  search: Search,
  incumbent = -Infinity,
  isQuick = false,
): StockResult {
  if (search.shouldStop()) return { bound: Infinity, proven: false };
  const range = stockRange(program);
  const beam = new Beam(program, range);
  const pacer = new Pacer(search, PIECES_PER_CHECK);
  const stepsPerPeriod = program.steps.length / Math.max(1, program.productionStep.length);
  let exactPieces =
    TUNING.firstExactPieces.base + Math.ceil(TUNING.firstExactPieces.perStep * stepsPerPeriod);
  let width = TUNING.firstWidth;
  let completion: CompletionBound | undefined;
  let best: BeamPlan | undefined;
  let bound = Infinity;
  let noise = TOLERANCE.total * Math.abs(Number.isFinite(incumbent) ? incumbent : 0);
  // If the optimum is a whole number, only a plan that reaches the next one above the incumbent is of use.
  const threshold = () =>
    Math.max(incumbent + noise, search.wholeValues ? search.tighten(incumbent) + 0.5 : -Infinity);
  const end = (reason: 'stopped' | 'too-large') => {
    if (reason === 'too-large') search.stopForMemory();
    return { moved: best?.moved, bound, proven: false };
  };

  for (; width <= MAX_WIDTH; width *= TUNING.growth) {
    if (!completion) {
      completion = new CompletionBound(program, range, exactPieces);
      const status = completion.build(pacer);
      if (status !== 'built') return end(status);
      bound = Math.min(bound, beam.rootBound(completion, pacer));
      search.report({ bound });
    }
    const pass = beam.pass(completion, width, threshold(), pacer);
    if (typeof pass === 'string') return end(pass);
    if (pass.plan) {
      best = pass.plan;
      incumbent = best.value;
      noise = TOLERANCE.total * turnover(program, best);
    }
    bound = Math.min(bound, Math.max(incumbent, pass.dropped));
    search.report({ incumbent, bound });
    if (bound <= threshold() || search.prunes(bound, search.tighten(incumbent)))
      return { moved: best?.moved, bound, proven: true };
    if (isQuick) return end('stopped');

    // A wider beam is no help if the bound that ranks its pieces is too loose.
    if (completion.isCoarse(width < exactPieces ? pass.plan?.stock : undefined)) {
      exactPieces *= TUNING.growth;
      completion = undefined;
    }
  }
  return end('too-large');
}

/** The size of the terms in a plan's value, which may cancel. */
function turnover({ steps, offset }: StockProgram, { value, moved }: BeamPlan): number {
  return steps.reduce(
    (total, { unitCost }, index) => total + Math.abs(unitCost * moved[index]),
    Math.abs(value) + Math.abs(offset),
  );
}
