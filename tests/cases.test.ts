import { InputError } from '@demandflex/core';
import { expectOptimum } from 'test-support';
import { describe, expect, it } from 'vitest';
import { casesOf, expectSound, lp, MODELS } from './cases.testing.ts';

for (const model of MODELS) {
  describe(model.name, () => {
    it.each(casesOf(model))('$name', ({ problem, expect: { status, objective = Infinity, path } }) => {
      if (status === 'invalid') {
        expect(() => model.solve(problem)).toThrow(InputError);
        expect(() => model.solve(problem)).toThrow(
          expect.objectContaining({ path: expect.stringContaining(path) }),
        );
        return;
      }
      const result = model.solve(problem, { lp });
      expectOptimum(result, objective);
      expectSound(model, problem, result);
    });
  });
}
