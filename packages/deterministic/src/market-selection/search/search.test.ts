import { createRandom, NO_LIMITS, Search } from '@demandflex/core/internal';
import fc from 'fast-check';
import { expectBrackets, expectClose, expectOptimum, forAll, subsets } from 'test-support';
import { describe, expect, it } from 'vitest';
import { candidatesOf } from '../candidates.ts';
import { Incumbent } from '../incumbent.ts';
import { solveMarketSelection, type MarketSelectionProblem } from '../index.ts';
import { anyProblem, enumerate, hardProblem } from '../markets.testing.ts';
import { prepare, schema } from '../problem.ts';
import { plantSupplier } from '../supplier.ts';
import { childNode, rootNode, type Branch } from './node.ts';
import { probeMarkets, probeSetups } from './probing.ts';
import { Relaxation } from './relaxation.ts';
import { Tree } from './tree.ts';

const method = 'branch-and-bound';
const dataOf = (problem: MarketSelectionProblem) => prepare(schema.parse(problem));

describe('the run relaxation', () => {
  it('bounds the optimum at any split, and its probes are the bounds of the branches', () => {
    forAll(
      fc.tuple(anyProblem, fc.nat()),
      ([problem, seed]) => {
        const [data, random] = [dataOf(problem), createRandom(seed)];
        const root = rootNode(data, candidatesOf(data));
        root.split.forEach((share, at) => (root.split[at] = 2 * share * random()));
        const relaxation = new Relaxation(data, root, NO_LIMITS);
        relaxation.load(root, 1);
        expect(relaxation.solve()).toBeGreaterThanOrEqual(enumerate(problem) - 1e-9);

        const [markets, setups] = [probeMarkets(relaxation), probeSetups(relaxation)];
        const expectBound = (branch: Branch, probed = NaN) => {
          relaxation.load(childNode(root, new Int8Array(root.free.length), branch), 1);
          expectClose(Math.max(-1e100, probed), Math.max(-1e100, relaxation.solve()));
        };
        root.free.forEach((market, k) => {
          expectBound({ market, selected: true }, markets?.yes[k]);
          expectBound({ market, selected: false }, markets?.no[k]);
        });
        for (let stage = 1; stage <= data.width; stage++) {
          expectBound({ stage, setup: true }, setups.yes[stage]);
          expectBound({ stage, setup: false }, setups.no[stage]);
        }
      },
      100,
    );
  });
});

describe('branch-and-bound', () => {
  it('matches enumeration, with and without a heuristic start', () => {
    forAll(
      anyProblem,
      (problem) => {
        const optimum = enumerate(problem);
        expectOptimum(solveMarketSelection(problem, { method }), optimum);
        const [data, search] = [dataOf(problem), new Search()];
        const incumbent = new Incumbent(data, plantSupplier(data.plant), search);
        expect(new Tree(data, candidatesOf(data), incumbent, search).explore()).toBeUndefined();
        expectClose(incumbent.value, optimum);
      },
      400,
    );
  });

  it('matches the dynamic program on problems where it must branch', () => {
    let branched = 0;
    for (let seed = 0; seed < 16; seed++) {
      const problem = hardProblem(seed, 150, 50, 7);
      let nodes = 0;
      const result = solveMarketSelection(problem, {
        method,
        shouldStop: (progress) => (nodes = progress.nodes) < 0,
      });
      expectOptimum(result, solveMarketSelection(problem, { method: 'short-spans' }).objective ?? NaN);
      if (nodes > 2) branched++;
    }
    expect(branched).toBeGreaterThan(0);
  });

  it('has a plan and a valid bound wherever it is stopped', () => {
    const problem = hardProblem(3, 150, 50, 7);
    const optimum = solveMarketSelection(problem, { method: 'short-spans' }).objective ?? NaN;
    for (let limit = 0, stopped = true; stopped; limit += 13) {
      let calls = 0;
      const result = solveMarketSelection(problem, { method, shouldStop: () => calls++ >= limit });
      expect(result.plan).not.toBeNull();
      expect(result.bound).not.toBeNull();
      expectBrackets(result, optimum);
      stopped = result.stoppedBy === 'caller';
    }
  });

  it('proves that nothing pays where many plans tie at zero but for round-off', () => {
    const markets = [...subsets(6)].map((periods) => {
      const demand = periods.flatMap((isIn) => (isIn ? [0.1, 0.1] : [0, 0]));
      return { demand, revenue: 0.3 * demand.reduce((a, b) => a + b) };
    });
    expectOptimum(
      solveMarketSelection({ markets, setupCost: 32 * 0.1 * 0.5, holdingCost: 0.1 }, { method }),
      0,
    );
  });

  it('finds a gain of one unit among billions', () => {
    const problem = hardProblem(2, 40, 12, 12);
    const giant = { demand: Array.from({ length: 12 }, () => 0), revenue: 9e10 };
    const result = solveMarketSelection({ ...problem, markets: [...problem.markets, giant] }, { method });
    expect([result.objective, result.bound]).toEqual([9e10 + enumerate(problem), 9e10 + enumerate(problem)]);
  });

  it('stops for memory, with a plan, on a horizon with too many runs', () => {
    const result = solveMarketSelection(hardProblem(1, 5, 4001, 4001), { method });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'memory-limit' });
  });
});
