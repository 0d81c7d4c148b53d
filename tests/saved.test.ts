// Problems and plans as a release saved them. Every later release must open them whole.
import { expectClose } from 'test-support';
import { describe, expect, it } from 'vitest';
import { lp, MODELS, readLines } from './cases.testing.ts';

/** Matches a saved value: numbers to within round-off, and objects that may since have gained fields. */
function like(saved) {
  if (typeof saved === 'number') return expect.closeTo(saved, 6 - Math.log10(Math.abs(saved) || 1));
  if (Array.isArray(saved)) return saved.map(like);
  if (typeof saved !== 'object' || saved === null) return saved;
  return expect.objectContaining(
    Object.fromEntries(Object.entries(saved).map(([key, value]) => [key, like(value)])),
  );
}

for (const model of MODELS) {
  describe(model.name, () => {
    it.each(readLines(`saved/${model.name}.jsonl`))(
      'opens saved problem and plan %#',
      ({ problem, result }) => {
        expect(model.evaluate(problem, result.plan)).toEqual(
          like({ feasible: true, objective: result.objective, plan: result.plan }),
        );
        expectClose(model.solve(problem, { lp, initialPlan: result.plan }).objective, result.objective);
      },
    );
  });
}
