import { Search } from '@demandflex/core/internal';
import fc from 'fast-check';
import { expectClose, forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { planValue } from '../local-search/allocation.ts';
import type { AssignmentProblem } from '../problem.ts';
import { optimumOf, smallProblems } from './problems.testing.ts';
import { lagrangianHeuristic, lagrangianSearch, type SearchResult } from './search.ts';

function expectSound(problem: AssignmentProblem, { sources, value, bound }: SearchResult, scale: number) {
  const optimum = optimumOf(problem);
  expect(value).toBe(sources ? planValue(problem, sources) : -Infinity);
  expect(bound).toBeGreaterThanOrEqual(optimum - 1e-9 * scale);
}

describe('lagrangianSearch', () => {
  it('proves the optimum, or that there is no plan', () => {
    forAll(
      smallProblems,
      ({ problem, wholeValues, scale }) => {
        const result = lagrangianSearch(problem, new Search({}, { wholeValues }));
        const optimum = optimumOf(problem);
        expectSound(problem, result, scale);
        if (wholeValues || optimum === -Infinity) {
          expect([result.value + 0, result.bound + 0]).toEqual([optimum + 0, optimum + 0]);
        } else {
          expectClose(result.value / scale, optimum / scale);
          expectClose(result.bound / scale, optimum / scale);
        }
      },
      600,
    );
  });

  it('has a valid bound whenever it is stopped', () => {
    forAll(fc.tuple(smallProblems, fc.nat(120)), ([{ problem, wholeValues, scale }, polls]) => {
      const search = new Search({ shouldStop: () => polls-- <= 0 }, { wholeValues });
      expectSound(problem, lagrangianSearch(problem, search), scale);
    });
  });

  it('stays within the gap that it is given', () => {
    forAll(smallProblems, ({ problem, wholeValues, scale }) => {
      const result = lagrangianSearch(problem, new Search({ gap: 0.2 }, { wholeValues }));
      expectSound(problem, result, scale);
      if (result.sources)
        expect(result.bound - result.value).toBeLessThanOrEqual(0.2 * Math.abs(result.value) + 1e-9 * scale);
    });
  });

  it('returns its start when stopped at once', () => {
    forAll(
      smallProblems,
      ({ problem }) => {
        const { sources, value } = lagrangianSearch(problem, new Search());
        expect(
          lagrangianSearch(problem, new Search({ shouldStop: () => true }), sources).value,
        ).toBeGreaterThanOrEqual(value);
      },
      50,
    );
  });
});

describe('lagrangianHeuristic', () => {
  it('brackets the optimum, and finds a plan where there is one', () => {
    forAll(smallProblems, ({ problem, wholeValues, scale }) => {
      const result = lagrangianHeuristic(problem, new Search({}, { wholeValues }));
      expectSound(problem, result, scale);
      expect(result.sources !== undefined).toBe(optimumOf(problem) > -Infinity);
    });
  });
});
