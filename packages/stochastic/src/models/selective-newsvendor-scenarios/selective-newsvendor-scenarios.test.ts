import { createRandom } from '@demandflex/core/internal';
import { loadHighs } from '@demandflex/lp-adapter/highs';
import fc from 'fast-check';
import { amount, expectClose, expectOptimum, forAll, rarely, subsets } from 'test-support';
import { describe, expect, it } from 'vitest';
import {
  evaluateSelectiveNewsvendorScenarios as evaluate,
  explainSelectiveNewsvendorScenarios as explain,
  solveSelectiveNewsvendorScenarios as solve,
} from './index.ts';

const lp = await loadHighs();
const supply = { unitCost: 10, salvageValue: 4, expediteCost: 25 };
const total = (values) => values.reduce((a, b) => a + b, 0);

const problems = fc.integer({ min: 1, max: 6 }).chain((count) => {
  const each = (value) => fc.array(value, { minLength: count, maxLength: count });
  const market = fc.record({
    price: amount(16).map((x) => 8 + x),
    demand: each(amount(60)),
    entryCost: amount(100),
    required: rarely,
  });
  return fc
    .tuple(
      fc.record({
        markets: fc.array(market, { maxLength: 6 }),
        unitCost: fc.constant(10),
        salvageValue: amount(12).map((x) => 9.5 - x),
        expediteCost: amount(30).map((x) => 10.5 + x),
        riskAversion: amount(1),
        tailShare: amount(1).map((share) => share || 1e-3),
      }),
      fc.oneof(fc.constant({}), fc.record({ stock: amount(150) }), fc.record({ maxStock: amount(150) })),
      each(fc.nat(3)),
    )
    .map(([problem, limit, weights]) => ({
      ...problem,
      ...limit,
      probabilities: weights.map((weight) => (total(weights) ? weight / total(weights) : 1 / count)),
    }));
});

/** The objective from its definition. */
function objectiveOf(problem, chosen, stock) {
  const { unitCost, salvageValue, expediteCost, riskAversion, tailShare, probabilities } = problem;
  const outcomes = probabilities.map((chance, s) => {
    const demand = total(chosen.map((market) => market.demand[s]));
    const earned = total(chosen.map((market) => market.price * market.demand[s] - market.entryCost));
    const mismatch = salvageValue * Math.max(0, stock - demand) - expediteCost * Math.max(0, demand - stock);
    return { chance, profit: earned - unitCost * stock + mismatch };
  });
  let [left, tail] = [tailShare, 0];
  for (const { chance, profit } of outcomes.toSorted((a, b) => a.profit - b.profit)) {
    tail += (Math.min(left, chance) * profit) / tailShare;
    left -= Math.min(left, chance);
  }
  return (
    (1 - riskAversion) * total(outcomes.map(({ chance, profit }) => chance * profit)) + riskAversion * tail
  );
}

/** Every subset, each with a ternary search for its stock. */
function enumerate(problem) {
  let best = -Infinity;
  for (const subset of subsets(problem.markets.length)) {
    if (problem.markets.some(({ required }, k) => required && !subset[k])) continue;
    const at = (stock) =>
      objectiveOf(
        problem,
        problem.markets.filter((_, k) => subset[k]),
        stock,
      );
    let [low, high] = [problem.stock ?? 0, problem.stock ?? problem.maxStock ?? 7 * 60];
    while (high - low > 1e-10) {
      const third = (high - low) / 3;
      if (at(low + third) > at(high - third)) high -= third;
      else low += third;
    }
    best = Math.max(best, at(low));
  }
  return best;
}

describe('selective-newsvendor-scenarios', () => {
  it('finds the optimum of enumeration, by each method', () => {
    forAll(
      problems,
      (problem) => {
        const optimum = enumerate(problem);
        expectOptimum(solve(problem, { gap: 0 }), optimum);
        expectOptimum(solve(problem, { method: 'milp', lp }), optimum);
      },
      60,
    );
  });

  it('finds the optimum of enumeration among copies of a few markets', () => {
    forAll(
      fc.tuple(problems, fc.array(fc.tuple(fc.nat(1), amount(20)), { minLength: 4, maxLength: 7 })),
      ([problem, picks]) => {
        const kinds = problem.markets;
        const markets = kinds.length
          ? picks.map(([kind, entryCost]) => ({ ...kinds[kind % kinds.length], entryCost, required: false }))
          : [];
        expectOptimum(solve({ ...problem, markets }, { gap: 0 }), enumerate({ ...problem, markets }));
      },
      20,
    );
  });

  it('agrees with the MILP where many markets are close to breaking even', () => {
    forAll(
      fc.tuple(fc.nat(), amount(1)),
      ([seed, riskAversion]) => {
        const random = createRandom(seed);
        const markets = Array.from({ length: 18 }, () => ({
          price: 11 + 2 * random(),
          demand: Array.from({ length: 12 }, () => Math.round(100 * random() ** 2)),
        }));
        const problem = { ...supply, markets, riskAversion, tailShare: 0.2 };
        expectOptimum(solve(problem), solve(problem, { method: 'milp', lp }).objective);
      },
      5,
    );
  });

  it('gives the profit in each scenario, the chance of a loss and the mean of the tail', () => {
    const markets = [{ price: 14, demand: [0, 50, 100, 120], entryCost: 20 }];
    const problem = {
      ...supply,
      markets,
      probabilities: [0.1, 0.2, 0.3, 0.4],
      riskAversion: 0.5,
      tailShare: 0.2,
    };
    const { objective, plan } = evaluate(problem, { markets: [{ id: '1', selected: true }], stock: 100 });
    expect(plan.scenarios.map(({ profit }) => profit)).toEqual([-620, -120, 380, 160]);
    expectClose(plan.lossChance, 0.3);
    expectClose(plan.expectedProfit, 92);
    expectClose(plan.tailProfit, -370);
    expectClose(objective, -139);
  });

  it('prunes ties with no gap', () => {
    const markets = Array.from({ length: 60 }, (_, k) => ({ price: 10, demand: [0.1 * k, 0.1 * k] }));
    expectOptimum(solve({ ...supply, markets, riskAversion: 0.3 }, { gap: 0, timeLimit: 20 }), 0);
  });

  it('decides small markets beside one that a huge cost rules out', () => {
    const markets = [
      { price: 12, demand: [5], entryCost: 1e14 },
      { price: 12, demand: [1] },
      { price: 9, demand: [1] },
    ];
    expectOptimum(solve({ ...supply, markets }), 2);
  });

  it('explains a hedge: each of two opposite markets may cost up to what both earn', () => {
    const markets = [
      [100, 0],
      [0, 100],
    ].map((demand) => ({ price: 12, demand }));
    const { reasons } = explain({ ...supply, markets, riskAversion: 1, tailShare: 0.5 });
    for (const { breakEven } of reasons) expectClose(breakEven, 200);
  });

  it('lists the rules that a plan breaks', () => {
    const markets = [{ price: 12, demand: [5], required: true }];
    expect(evaluate({ ...supply, markets, maxStock: 3 }, { markets: [], stock: 4 }).violations).toHaveLength(
      2,
    );
  });

  it.each([
    [{ stock: 1, maxStock: 2 }, 'maxStock'],
    [{ tailShare: 0 }, 'tailShare'],
    [{ riskAversion: 1.5 }, 'riskAversion'],
    [{ probabilities: [1] }, 'probabilities'],
    [{ probabilities: [0.5, 0.6] }, 'probabilities'],
  ])('refuses %j', (fields, path) => {
    const problem = { ...supply, markets: [{ price: 12, demand: [1, 2] }], ...fields };
    expect(() => solve(problem)).toThrow(expect.objectContaining({ path }));
  });
});
