import { loadGlpk } from '@demandflex/lp-adapter/glpk';
import { loadHighs } from '@demandflex/lp-adapter/highs';
import { describe, expect, it } from 'vitest';
import { expectBrackets, expectClose, expectOptimum, forAll } from 'test-support';
import { evaluateProductionPlanning, solveProductionPlanning } from '../index.ts';
import { plainOptimum } from './oracle.testing.ts';
import { factories } from './problems.testing.ts';

const [lp, glpk] = await Promise.all([loadHighs(), loadGlpk()]);

function expectWithin(result, optimum) {
  if (Number.isFinite(optimum)) expectBrackets(result, optimum);
  else expect(result.plan).toBeNull();
}

describe('against the textbook program', () => {
  it('milp finds the optimum on both engines, and its plan is read back at the same value', () => {
    forAll(
      factories({ maxProducts: 4 }),
      (problem) => {
        const optimum = plainOptimum(problem, glpk);
        expectOptimum(solveProductionPlanning(problem, { method: 'milp', lp: glpk }), optimum);
        const result = solveProductionPlanning(problem, { method: 'milp', lp });
        expectOptimum(result, optimum);
        if (!result.plan) return void expect(result.reason).toMatch(/period \d|Group/);
        const evaluation = evaluateProductionPlanning(problem, JSON.parse(JSON.stringify(result.plan)));
        expect(evaluation.violations).toEqual([]);
        expectClose(evaluation.objective, result.objective, 1e-12);
      },
      80,
    );
  });

  it('auto proves the optimum with an engine, and without one', () => {
    forAll(
      factories(),
      (problem) => {
        const optimum = plainOptimum(problem, glpk);
        expectOptimum(solveProductionPlanning(problem, { lp }), optimum);
        expectOptimum(solveProductionPlanning(problem), optimum);
      },
      50,
    );
  });

  it.each(['fix-and-optimise', 'insertion'])('%s keeps to its side of the optimum', (method) => {
    forAll(
      factories(),
      (problem) =>
        expectWithin(solveProductionPlanning(problem, { method, lp }), plainOptimum(problem, glpk)),
      30,
    );
  });
});
