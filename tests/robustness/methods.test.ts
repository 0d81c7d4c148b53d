import { expectBrackets, expectClose, expectOptimum } from 'test-support';
import { describe, expect, it } from 'vitest';
import { eachSample, expectSound, lp, MODELS, solveIfFit } from '../cases.testing.ts';

for (const model of MODELS) {
  describe(model.name, () => {
    for (const [method, { exact }] of Object.entries(model.methods)) {
      it(`${method} gives a sound plan, and ${exact ? 'proves' : 'brackets'} the optimum`, () => {
        eachSample(model, ({ problem, optimum }) => {
          const result = solveIfFit(model, problem, { method });
          if (!result) return;
          expectSound(model, problem, result);
          (exact ? expectOptimum : expectBrackets)(result, optimum);
        });
      });

      it(`${method} says only what is true, wherever it is stopped`, () => {
        eachSample(model, ({ problem, optimum }) => {
          for (const patience of [0, 2, 9]) {
            let asked = 0;
            const seen = [];
            const result = solveIfFit(model, problem, {
              method,
              shouldStop: () => asked++ >= patience,
              onProgress: (step) => seen.push(step),
            });
            if (!result) return;
            expectSound(model, problem, result);
            expectBrackets(result, optimum);
            for (const { incumbent, bound } of seen)
              expectBrackets({ sense: result.sense, objective: incumbent, bound }, optimum);
            expect(asked).toBeLessThanOrEqual(patience + 1);
            if (result.status === 'optimal') expectOptimum(result, optimum);
            else if (exact) expect(result.stoppedBy).toBe('caller');
          }
        });
      });
    }

    it('keeps its bound valid under a wide gap', () => {
      eachSample(model, ({ problem, optimum }) => {
        const result = model.solve(problem, { lp, gap: 0.1 });
        expect(result.status).toBe('optimal');
        expect(result.gap).toBeLessThanOrEqual(0.1);
        expectBrackets(result, optimum);
      });
    });

    it('returns no less than its initial plan, even with no time', () => {
      eachSample(model, ({ problem, optimum }) => {
        const result = model.solve(problem, {
          lp,
          timeLimit: 0,
          initialPlan: model.solve(problem, { lp }).plan,
        });
        expectClose(result.objective, optimum);
        expectBrackets(result, optimum);
      });
    });

    if (model.formulate) {
      it('exports a program with the same optimum', () => {
        eachSample(model, ({ problem, optimum }) => {
          const session = lp.load(model.formulate(problem));
          const { objective } = session.solve();
          session.dispose();
          expectClose(objective, optimum, 1e-5);
        });
      });
    }
  });
}
