// What a solve tells and hears on its way.
import { loadHighs } from '@demandflex/lp-adapter/highs';
import fc from 'fast-check';
import { forAll } from 'test-support';
import { expect, it, vi } from 'vitest';
import { createRandom } from '../numeric/random.ts';
import { Search } from '../search/search.ts';
import { formulateInTime, ProgramBuilder } from './builder.ts';
import { objectiveOf, violation } from './fit.ts';
import { solveMilp } from './milp.ts';

const lp = await loadHighs();

/** Items under three capacities. One in five may be taken in part. */
function packing(seed, count, unit = 1) {
  const random = createRandom(seed);
  const program = new ProgramBuilder('max');
  const weights = [0, 1, 2].map(() => Array.from({ length: count }, () => 1 + Math.floor(99 * random())));
  for (let item = 0; item < count; item++) {
    const cost = unit * weights.reduce((total, row) => total + row[item], 20 * random());
    program.variable('take', { cost, upper: 1, integer: item % 5 > 0 });
  }
  for (const row of weights) program.atMost('capacity', row.entries(), 15 * count);
  return program;
}

it('every point that is passed on holds, and no bound is below the optimum', () => {
  let bounds = 0;
  forAll(
    fc.tuple(fc.nat(), fc.constantFrom(1e-6, 1, 1e9)),
    ([seed, unit]) => {
      const program = packing(seed, 12, unit);
      const watch = { onPoint: vi.fn(), onBound: vi.fn() };
      const { values } = solveMilp(program, new Search({ lp, gap: 0 }), undefined, { watch });
      const optimum = objectiveOf(program, values);
      for (const [bound] of watch.onBound.mock.calls) expect(bound).toBeGreaterThanOrEqual(optimum);
      for (const [point] of watch.onPoint.mock.calls)
        expect(program.rows.map((row) => violation(row, point))).toEqual([0, 0, 0]);
      expect(objectiveOf(program, watch.onPoint.mock.lastCall[0]) / optimum).toBeCloseTo(1, 8);
      bounds += watch.onBound.mock.calls.length;
    },
    4,
  );
  expect(bounds).toBeGreaterThan(0);
});

it('a large program is given up while it is built or scaled, and never reaches the engine', () => {
  let rows = 0;
  const formulate = () => {
    const program = new ProgramBuilder('max');
    const terms = Array.from({ length: 1000 }, () => [program.binary('take', { cost: 1 }), 1] as const);
    for (rows = 0; rows < 200; rows++) program.atMost('some', terms, 5);
    return program;
  };
  expect(formulateInTime(new Search({ shouldStop: () => true }), formulate)).toBeUndefined();
  expect(rows).toBeLessThan(200);

  let calls = 0;
  const search = new Search({
    lp: { name: 'unused', load: expect.unreachable },
    shouldStop: () => ++calls > 1,
  });
  expect(solveMilp(formulate(), search)).toMatchObject({ status: 'stopped', bound: undefined });
  expect(search.stoppedBy).toBe('caller');
});
