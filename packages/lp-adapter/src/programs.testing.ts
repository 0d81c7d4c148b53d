import { createRandom, ProgramBuilder } from '@demandflex/core/internal';

/** 36 at (2, 6), with duals 0, 1.5 and 1. */
export function workshop(sense: 'max' | 'min' = 'max', integer = false) {
  const sign = sense === 'max' ? 1 : -1;
  const program = new ProgramBuilder(sense);
  const doors = program.variable('doors', { cost: 3 * sign, integer });
  const windows = program.variable('windows', { cost: 5 * sign, integer });
  program.atMost('frames', [[doors, 1]], 4);
  program.atMost('wood', [[windows, 2]], 12);
  program.atMost(
    'glass',
    [
      [doors, 3],
      [windows, 2],
    ],
    18,
  );
  return program;
}

/** A market split problem: feasible at once, and far beyond proof in any test's time. */
export function marketSplit() {
  const random = createRandom(3);
  const program = new ProgramBuilder('min');
  const items = Array.from({ length: 50 }, (_, item) => program.binary(`item ${item}`));
  for (let row = 0; row < 6; row++) {
    const terms = items.map((item) => [item, Math.floor(100 * random())] as const);
    const half = Math.floor(terms.reduce((total, [, weight]) => total + weight, 0) / 2);
    const [short, over] = ['short', 'over'].map((name) => program.variable(name, { cost: 1 }));
    program.equal('split', [...terms, [short, 1], [over, -1]], half);
  }
  return program;
}
