import { NO_LIMITS, sum } from '@demandflex/core/internal';
import { forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { shiftedValues, smallProblems } from '../lagrangian/problems.testing.ts';
import { UNSERVED, type AssignmentProblem } from '../problem.ts';
import { planValue } from './allocation.ts';
import { completePlan } from './complete.ts';
import { improveLocally } from './improve.ts';

/** Facilities that take at most `room` demands, at these costs. */
function located(fixedCosts: number[], costs: number[][], room = Infinity): AssignmentProblem {
  const demandCount = costs[0].length;
  const resources = costs.map((row, index) => ({
    fixedCost: fixedCosts[index],
    value: (demands: readonly number[]) =>
      demands.length > room ? -Infinity : -sum(demands.map((demand) => row[demand])),
    price: () => expect.unreachable('Local search needs no prices.'),
  }));
  const allowed = Uint8Array.from(costs.flat(), (cost) => (cost < Infinity ? 1 : 0));
  return { demandCount, resources, allowed, optional: new Uint8Array(demandCount), floor: -1000 };
}

describe('completePlan', () => {
  it('says whether it made a feasible plan, from nothing or from an overload', () => {
    forAll(smallProblems, ({ problem }) => {
      for (const source of new Set([UNSERVED, problem.resources.length - 1])) {
        const sources = new Int32Array(problem.demandCount).fill(source);
        expect(completePlan(problem, sources, NO_LIMITS)).toBe(planValue(problem, sources) > -Infinity);
      }
    });
  });

  it('moves a demand aside for one that fits nowhere else', () => {
    const sources = Int32Array.of(0, UNSERVED);
    expect(
      completePlan(
        located(
          [0, 0],
          [
            [1, 1],
            [5, Infinity],
          ],
          1,
        ),
        sources,
        NO_LIMITS,
      ),
    ).toBe(true);
    expect([...sources]).toEqual([1, 0]);
  });
});

describe('improveLocally', () => {
  it('never loses, and ends where no shift gains', () => {
    forAll(smallProblems, ({ problem, scale }) => {
      const sources = new Int32Array(problem.demandCount).fill(UNSERVED);
      if (!completePlan(problem, sources, NO_LIMITS)) return;
      const before = planValue(problem, sources);
      improveLocally(problem, sources, NO_LIMITS);
      const after = planValue(problem, sources) + 1e-7 * Math.max(1, scale);
      for (const value of [before, ...shiftedValues(problem, sources)])
        expect(value).toBeLessThanOrEqual(after);
    });
  });

  it.each([
    [
      'swaps two demands',
      located(
        [0, 0],
        [
          [5, 1],
          [1, 5],
        ],
        1,
      ),
      [0, 1],
      -2,
    ],
    [
      'opens a facility',
      located(
        [0, 10],
        [
          [7, 7, 0],
          [0, 0, 9],
        ],
      ),
      [0, 0, 0],
      -10,
    ],
    [
      'closes a facility',
      located(
        [0, 10],
        [
          [3, 3, 0],
          [0, 0, 9],
        ],
      ),
      [1, 1, 0],
      -6,
    ],
    [
      'swaps facilities',
      located(
        [10, 10],
        [
          [4, 4, 0],
          [0, 0, 2],
        ],
      ),
      [0, 0, 0],
      -12,
    ],
  ])('%s', (_, problem, start, value) => {
    expect(improveLocally(problem, Int32Array.from(start), NO_LIMITS)).toBe(value);
  });
});
