import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../model/run.ts';
import { Incumbent } from './incumbent.ts';
import { NodeQueue } from './node-queue.ts';
import { Search } from './search.ts';
import { Tree } from './tree.ts';

const ORDERS = ['best-first', 'depth-first', 'plunging'] as const;
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Subset sum, one item a level, with a bound so weak that the tree is large. A plan is its own value. */
function subsetSum(weights, capacity, search, order, { bytes = 0, isCutShort = () => false } = {}) {
  const incumbent = new Incumbent(search);
  const nodeAt = (depth, load) => ({ depth, load, bound: load + total(weights.slice(depth)) });
  const tree = new Tree(search, {
    root: nodeAt(0, 0),
    order,
    incumbent,
    bytes: () => bytes,
    expand({ depth, load }) {
      if (load > capacity || isCutShort()) return [];
      incumbent.offer(load, load);
      return depth < weights.length
        ? [nodeAt(depth + 1, load + weights[depth]), nodeAt(depth + 1, load)]
        : [];
    },
  });
  return { tree, incumbent };
}

it('proves nothing once a part above the cutoff has been discarded', () => {
  const incumbent = new Incumbent(new Search({ gap: 0.1 }));
  incumbent.offer('plan', 100);
  incumbent.discard(105);
  expect(incumbent.outcome(-Infinity)).toEqual({ decision: 'plan', proven: true });
  incumbent.discard(120);
  expect(incumbent.outcome(-Infinity)).toEqual({ decision: 'plan', bound: 120 });
});

const optimumOf = (weights, capacity) =>
  Math.max(
    ...weights
      .reduce((loads, weight) => [...new Set([...loads, ...loads.map((load) => load + weight)])], [0])
      .filter((load) => load <= capacity),
  );

const cases = fc.record({
  weights: fc.array(
    fc.nat(40).map((quarters) => quarters / 4),
    { maxLength: 9 },
  ),
  capacity: fc.nat(30),
  order: fc.constantFrom(...ORDERS),
  count: fc.nat(30),
});
const forAll = (check) => fc.assert(fc.property(cases, check), { seed: 1, numRuns: 300 });

describe('a tree', () => {
  it('finds the optimum in any order, however often it is paused', () =>
    forAll(({ weights, capacity, order, count }) => {
      const { tree, incumbent } = subsetSum(weights, capacity, new Search({ gap: 0 }), order);
      for (let pauseAt = 0; tree.run(() => tree.nodes > pauseAt) > -Infinity;) pauseAt += count + 1;
      expect(incumbent.outcome(-Infinity)).toEqual({ decision: optimumOf(weights, capacity), proven: true });
    }));

  it('keeps a valid bound under a gap', () =>
    forAll(({ weights, capacity, order }) => {
      const search = new Search({ gap: 0.3 });
      const { tree, incumbent } = subsetSum(weights, capacity, search, order);
      const bound = incumbent.bound(tree.run());
      expect(bound).toBeGreaterThanOrEqual(optimumOf(weights, capacity));
      expect(bound).toBeLessThanOrEqual(1.3 * incumbent.value);
      expect(Math.max(incumbent.value, search.prunedBound)).toBe(bound);
    }));

  it('keeps a valid bound when it is stopped, between nodes or within one', () =>
    forAll(({ weights, capacity, order, count }) => {
      const optimum = optimumOf(weights, capacity);
      const search = new Search({
        shouldStop({ bound }) {
          expect(bound).toBeGreaterThanOrEqual(optimum);
          return count-- <= 0;
        },
      });
      const isCutShort = () => search.shouldStop();
      const { tree, incumbent } = subsetSum(weights, capacity, search, order, { isCutShort });
      expect(incumbent.bound(tree.run())).toBeGreaterThanOrEqual(optimum);
    }));

  it('expands a root that has no bound, even with no time', () => {
    const search = new Search({ timeLimit: 0 });
    const branching = { root: { bound: Infinity }, order: 'best-first', expand: () => [{ bound: 7 }] };
    const tree = new Tree(search, { ...branching, incumbent: new Incumbent(search) });
    expect([tree.run(), tree.nodes]).toEqual([7, 1]);
  });
});

describe('the memory limit', () => {
  const weights = Array.from({ length: 14 }, (_, item) => 10 + ((item * item) % 7) + item / 16);
  const capacity = 111.9;

  function solve(order, bytes) {
    const seen = { best: -Infinity, nodes: 0 };
    const method = (_, search) => {
      const { tree, incumbent } = subsetSum(weights, capacity, search, order, { bytes });
      return incumbent.outcome(tree.run());
    };
    const solver = {
      name: 'subset-sum',
      sense: 'max',
      evaluate: (_, load) => ({ objective: load, plan: { load, breakdown: { load } }, violations: [] }),
      features: {},
      methods: { tree: { summary: '', exact: true, supports: [], run: method } },
      auto: () => 'tree',
    };
    const shouldStop = ({ incumbent, nodes }) => void Object.assign(seen, { best: incumbent, nodes });
    return { ...run(solver, {}, { shouldStop }, performance.now()).result, seen };
  }

  it.each(ORDERS)('ends a %s search with the best plan so far and a valid bound', (order) => {
    const { seen, ...result } = solve(order, 40 * 2 ** 20);
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'memory-limit' });
    expect(result.plan.load).toBe(total(weights.slice(0, 5)));
    expect(result.objective).toBeGreaterThanOrEqual(seen.best);
    expect(result.bound).toBeGreaterThanOrEqual(optimumOf(weights, capacity));
  });

  it('is not reached where turning depth-first is enough', () => {
    // Best-first order would hold hundreds of these nodes, and there is room for 64.
    const result = solve('best-first', 4 * 2 ** 20);
    expect(result).toMatchObject({ status: 'optimal', objective: optimumOf(weights, capacity) });
  });
});

it.each([
  ['best-first', 'dbcea'],
  ['depth-first', 'cdeab'],
  ['plunging', 'cadbe'],
])('a %s queue serves its nodes in that order, and the newest of equals first', (order, expected) => {
  const queue = new NodeQueue(() => 1);
  const bounds = { a: 1, b: 5, c: 3, d: 5, e: 2 };
  for (const names of ['ab', 'cde'])
    queue.add(
      [...names].map((name) => ({ name, bound: bounds[name] })),
      order,
    );
  for (let rank = 0; rank < expected.length; rank++) {
    expect(queue.bound).toBe(Math.max(...[...expected.slice(rank)].map((name) => bounds[name])));
    expect(queue.take().name).toBe(expected[rank]);
  }
  expect([queue.bound, queue.bytes, queue.take()]).toEqual([-Infinity, 0, undefined]);
});

describe('a bound that is NaN', () => {
  it('is never pruned, and proves nothing if it is discarded or left open', () => {
    const search = new Search();
    const incumbent = new Incumbent(search);
    incumbent.offer('plan', 1);
    expect([incumbent.prunes(NaN), search.prunes(NaN, 1), search.prunes(5, NaN)]).toEqual([
      false,
      false,
      false,
    ]);
    expect(incumbent.outcome(NaN)).toEqual({ decision: 'plan', bound: Infinity });
    incumbent.discard(NaN);
    expect([incumbent.outcome(-Infinity), search.prunedBound]).toEqual([
      { decision: 'plan', bound: Infinity },
      Infinity,
    ]);
  });

  it.each(ORDERS)('hides no plan from a %s tree', (order) => {
    const search = new Search();
    const incumbent = new Incumbent(search);
    const leaves = [2, NaN, 3, 1].map((bound) => ({ bound, value: bound || 9 }));
    const expand = ({ value }) => (incumbent.offer(value, value) && value === 0 ? leaves : []);
    new Tree(search, { root: { bound: Infinity, value: 0 }, order, incumbent, expand }).run();
    expect(incumbent.value).toBe(9);
  });
});
