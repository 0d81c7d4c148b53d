import { fits, NO_LIMITS, range, sum } from '@demandflex/core/internal';
import fc from 'fast-check';
import { amount, expectClose, forAll, subsets } from 'test-support';
import { describe, expect, it } from 'vitest';
import { KnapsackPricer, KnapsackWorkspace } from './knapsack-pricer.ts';

const knapsacks = (weight: fc.Arbitrary<number>, capacity: fc.Arbitrary<number>) =>
  fc.record({
    items: fc.array(
      fc.record({
        value: amount(20),
        dual: amount(12),
        use: weight,
        state: fc.constantFrom('free', 'free', 'free', 'free', 'assigned', 'out'),
      }),
      { maxLength: 9, size: 'max' },
    ),
    capacity,
    limit: fc.constantFrom(0.5, 3, 100),
    spare: fc.constant(Infinity),
  });
const whole = knapsacks(fc.nat(12), fc.nat(30));
const others = fc.oneof(knapsacks(amount(12), amount(30)), knapsacks(fc.nat(12e6), fc.nat(30e6)));
type Case = typeof whole extends fc.Arbitrary<infer Value> ? Value : never;

/** The pricer's answers beside those of a plain one that tries every subset. */
function compare({ items, capacity, limit, spare }: Case) {
  const having = (state: string) => range(items.length).filter((item) => items[item].state === state);
  const duals = Float64Array.from(items, ({ dual, state }) => (state === 'free' ? dual : 0));
  const worth = (taken: boolean[]) => {
    const isAllowed = items.every(
      ({ state }, item) => state === 'free' || taken[item] === (state === 'assigned'),
    );
    const load = sum(items.map(({ use }, item) => (taken[item] ? use : 0)));
    return isAllowed && fits(load, capacity) && load >= capacity - spare
      ? sum(items.map(({ value }, item) => (taken[item] ? value - duals[item] : 0)))
      : -Infinity;
  };
  const all = [...subsets(items.length)].map((taken) => ({ taken, price: worth(taken) }));
  const best = (item: number, isTaken: boolean) =>
    Math.max(...all.filter(({ taken }) => taken[item] === isTaken).map(({ price }) => price));

  const resource = {
    value: Float64Array.from(items, ({ value }) => value),
    use: Float64Array.from(items, ({ use }) => use),
    capacity,
  };
  const pricer = new KnapsackPricer(resource, new KnapsackWorkspace(items.length), NO_LIMITS);
  const picks = { demands: new Int32Array(items.length), count: 0 };
  pricer.restrict(having('free'), having('assigned'), Math.max(0, capacity - spare));
  pricer.price(duals.toReversed(), picks);
  const price = pricer.price(duals, picks);
  const optimum = Math.max(...all.map(({ price }) => price));
  if (optimum === -Infinity) {
    expect(price).toBe(optimum);
    return [];
  }
  expectClose(price, optimum);
  expectClose(
    worth(
      items.map(
        ({ state }, item) => state === 'assigned' || picks.demands.subarray(0, picks.count).includes(item),
      ),
    ),
    optimum,
  );
  const reducedCosts = new Float64Array(items.length);
  pricer.reducedCosts(duals, limit, reducedCosts);
  const clamp = (reducedCost: number) => Math.max(-limit, Math.min(limit, reducedCost));
  return Array.from(having('free'), (item, k) => ({
    found: clamp(reducedCosts[k]),
    exact: clamp(best(item, true) - best(item, false)),
  }));
}

describe('KnapsackPricer', () => {
  it('gives exact prices and reduced costs for whole uses', () => {
    forAll(whole, (knapsack) => compare(knapsack).forEach(({ found, exact }) => expectClose(found, exact)));
  });

  it('gives exact prices and reduced costs where the knapsack must be nearly full', () => {
    const full = knapsacks(fc.integer({ min: 2, max: 12 }), fc.nat(30));
    forAll(fc.tuple(full, fc.nat(2)), ([knapsack, spare]) =>
      compare({ ...knapsack, spare }).forEach(({ found, exact }) => expectClose(found, exact)),
    );
  });

  it('gives exact prices, and never overstates a reduced cost, for fractional and huge uses', () => {
    forAll(others, (knapsack) => {
      for (const { found, exact } of compare(knapsack)) {
        expect(found).toBeGreaterThanOrEqual(Math.min(0, exact) - 1e-8);
        expect(found).toBeLessThanOrEqual(Math.max(0, exact) + 1e-8);
      }
    });
  });
});
