import type { Limits } from '@demandflex/core/internal';
import type { Priced, Pricing } from './pricing.ts';

/** The most steps, and the lengths of the first and last in typical values, from no bound and from a parent's. */
const COLD = { steps: 150, first: 0.3, last: 0.003 };
const WARM = { steps: 40, first: 0.06, last: 0.003 };

/** Duals, and the Lagrangian bound that they give. */
export interface Centre {
  readonly duals: Float64Array;
  readonly bound: number;
}

/**
 * Subgradient steps of falling length. They cost no LP, fill the pool, and spare column generation
 * its slow start, in which the master's duals are far from any good ones. `isEnough` ends them early.
 */
export function warmUp(
  pricing: Pricing,
  start: Centre,
  typicalValue: number,
  limits: Limits,
  isEnough: (bound: number) => boolean,
): Centre & Priced {
  const { steps: mostSteps, first, last } = start.bound === Infinity ? COLD : WARM;
  let { duals } = start;
  const steps = Math.min(mostSteps, 3 * duals.length);
  const direction = new Float64Array(duals.length);
  let priced = pricing.price(duals, limits);
  let best = { ...priced, duals };
  for (let step = 0; step < steps && !isEnough(best.bound) && !limits.shouldStop(); step++) {
    priced.excess.forEach((slope, demand) => (direction[demand] = 0.5 * (direction[demand] + slope)));
    const meanSquare = direction.reduce((total, slope) => total + slope * slope, 0) / duals.length;
    if (meanSquare < 1e-12) break;
    const length = (typicalValue * first * (last / first) ** (step / steps)) / Math.sqrt(meanSquare);
    duals = duals.map((dual, demand) => dual + length * direction[demand]);
    priced = pricing.price(duals, limits);
    if (priced.bound < best.bound) best = { ...priced, duals };
  }
  return best;
}
