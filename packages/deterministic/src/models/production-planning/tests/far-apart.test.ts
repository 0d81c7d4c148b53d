import { expectBrackets, expectOptimum } from 'test-support';
import { describe, it } from 'vitest';
import { solveProductionPlanning } from '../index.ts';

const line = (period, quantity, price) => ({ product: 'A', period, quantity, price });

describe('the search that needs no engine, on numbers that are far apart', () => {
  it('does not excuse a lost profit as the round-off of a prohibitive cost of declining', () => {
    const problem = {
      periods: 5,
      products: [{ id: 'A', holdingCost: 0.75, initialInventory: 14 }],
      orders: [
        {
          lines: [line(2, 2, 0), { ...line(4, 2.42, 3.53), latest: 5 }, line(2, 11.37, 17.06)],
          required: true,
          declineCost: 1e14,
        },
      ],
    };
    expectBrackets(solveProductionPlanning(problem, { method: 'hybrid' }), 191.0698);
  });

  it('nor where the first bound is itself huge', () => {
    const problem = {
      periods: 2,
      products: [{ id: 'A', unitCost: 4, holdingCost: 2 }],
      resources: [{ capacity: 27 }, { capacity: [30, 10], overtime: [0, 5], overtimeCost: 0 }],
      usage: [
        { product: 'A', resource: '1', perUnit: 0.02, perSetup: 5 },
        { product: 'A', resource: '2', perUnit: 2 },
      ],
      orders: [
        { lines: [{ ...line(2, 15, 20), earliest: 1 }], fixedCost: 15.79, declineCost: 1e14 },
        { lines: [line(1, 2, 11.98)], fixedCost: 11, declineCost: 15.31 },
        { lines: [line(2, 15, 20), line(1, 8, 10.71)], partial: true },
      ],
    };
    const required = problem.orders.with(0, { ...problem.orders[0], declineCost: 0, required: true });
    const { objective } = solveProductionPlanning({ ...problem, orders: required });
    expectBrackets(solveProductionPlanning(problem, { method: 'hybrid' }), objective);
  });

  it('nor as that of a prohibitive cost of holding', () => {
    const problem = {
      periods: 3,
      products: [
        { id: 'A', unitCost: [3, 1.34, 1], holdingCost: [1.72, 3, 1e14], demand: [7, 8, 2] },
        {
          id: 'B',
          setupCost: [0, 21, 20],
          unitCost: [0, 0.39, 1],
          holdingCost: 1,
          demand: [6.22, 1.81, 3.26],
        },
        { id: 'C', unitCost: [2.15, 3, 4], demand: [1.53, 2, 7.27], initialInventory: 10, batchMultiple: 6 },
      ],
      orders: [],
    };
    expectBrackets(solveProductionPlanning(problem), -54.95);
  });

  it('branches on a trace of a setup beside a huge order', () => {
    const problem = {
      periods: 2,
      products: [
        { id: 'A', setupCost: 40, unitCost: 1 },
        { id: 'B', setupCost: 30, unitCost: 1 },
      ],
      components: [{ product: 'A', component: 'B', quantity: 1 }],
      orders: [{ lines: [line(1, 10, 20)] }, { lines: [line(2, 1e9, 1)] }],
    };
    expectOptimum(solveProductionPlanning(problem), 110);
  });
});
