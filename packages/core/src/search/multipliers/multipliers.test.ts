import { expect, it } from 'vitest';
import { StepSize, Subgradient } from './subgradient.ts';
import { Volume } from './volume.ts';

// A knapsack under two limits, of which only the first binds. Its LP takes item 0 and half of item 1.
const values = [10, 6, 2];
const rows = [
  [2, 2, 2],
  [1, 1, 1],
];
const limits = [3, 5];
const [LP_BOUND, BEST_PLAN] = [13, 10];
const space = { scale: Float64Array.of(1, 1), floor: new Float64Array(2) };

function relax(multipliers, excess, taken = []) {
  let bound = multipliers[0] * limits[0] + multipliers[1] * limits[1];
  excess.set(limits.map((limit) => -limit));
  values.forEach((value, item) => {
    const gain = value - multipliers[0] * rows[0][item] - multipliers[1] * rows[1][item];
    taken[item] = Number(gain > 0);
    bound += taken[item] * gain;
    rows.forEach((row, index) => (excess[index] += taken[item] * row[item]));
  });
  return bound;
}

it('subgradient steps reach the LP bound, and keep to the floor', () => {
  const multipliers = Float64Array.of(0, 4);
  const subgradient = new Subgradient(space, 0.7);
  const size = new StepSize({ firstStep: 1, patience: 4, shrinkage: 0.6 });
  for (let step = 0; step < 200; step++) {
    const bound = relax(multipliers, subgradient.excess);
    size.record(bound);
    subgradient.step(multipliers, size.fall(bound, BEST_PLAN));
  }
  expect(size.best).toBeCloseTo(LP_BOUND, 2);
  expect(multipliers[1]).toBe(0);
});

it('the volume algorithm nears the LP bound, and estimates the LP solution', () => {
  const multipliers = Float64Array.of(0, 4);
  const [taken, share] = [[], [0, 0, 0]];
  const volume = new Volume(
    {
      ...space,
      solve: (trial, excess) => relax(trial, excess, taken),
      average: (weight) => taken.forEach((on, item) => (share[item] += weight * (on - share[item]))),
    },
    { averaging: 0.05, firstStep: 0.5, longestStep: 2, shrinkage: 0.98 },
  );
  volume.start(multipliers);
  for (let step = 0; step < 300; step++) volume.step(multipliers, BEST_PLAN);
  expect(volume.bound).toBeLessThan(1.01 * LP_BOUND);
  expect(relax(multipliers, new Float64Array(2))).toBe(volume.bound);
  [1, 0.5, 0].forEach((level, item) => expect(share[item]).toBeCloseTo(level, 1));
});
