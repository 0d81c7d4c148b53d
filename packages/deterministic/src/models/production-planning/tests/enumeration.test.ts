import { loadHighs } from '@demandflex/lp-adapter/highs';
import fc from 'fast-check';
import { amount, expectOptimum, forAll, rarely, seriesOf, subsets } from 'test-support';
import { describe, expect, it } from 'vitest';
import { solveLotSizing } from '../../lot-sizing/index.ts';
import { solveMarketSelection } from '../../market-selection/index.ts';
import { solveOrderSelection } from '../../order-selection/index.ts';
import { solveProductionPlanning } from '../index.ts';

const lp = await loadHighs();
const whole = (max) => fc.integer({ min: 0, max });
const exactly = (value, length) => fc.array(value, { minLength: length, maxLength: length });

describe('against enumeration', () => {
  // A is made from B over two periods. Batches come in multiples, and the line holds few, so all can be tried.
  const product = fc.record({
    setupCost: amount(10),
    unitCost: amount(2),
    holdingCost: amount(4),
    initialInventory: whole(6),
    batchMultiple: fc.constantFrom(2, 3),
    minBatch: whole(4),
  });
  const line = fc.record({
    product: fc.constantFrom('A', 'B'),
    period: fc.constantFrom(1, 2),
    quantity: whole(6),
    price: amount(10),
  });
  const order = fc.record({
    lines: fc.array(line, { maxLength: 2 }),
    required: rarely,
    declineCost: amount(5),
  });
  const plants = fc.record({
    a: product,
    b: product,
    uses: whole(2),
    capacity: whole(10),
    orders: fc.array(order, { maxLength: 3 }),
  });

  function profitOf({ a, b, uses, capacity, orders }, accepted, batches) {
    const stock = { A: a.initialInventory, B: b.initialInventory };
    let profit = 0;
    for (const [t, [madeA, madeB]] of batches.entries()) {
      if (madeA + madeB > capacity) return -Infinity;
      stock.A += madeA;
      stock.B += madeB - uses * madeA;
      for (const { product, period, quantity, price } of orders.flatMap(({ lines }, k) =>
        accepted[k] ? lines : [],
      )) {
        if (period !== t + 1) continue;
        stock[product] -= quantity;
        profit += quantity * price;
      }
      if (stock.A < 0 || stock.B < 0) return -Infinity;
      for (const [costs, made, held] of [
        [a, madeA, stock.A],
        [b, madeB, stock.B],
      ])
        profit -= (made > 0 ? costs.setupCost : 0) + costs.unitCost * made + costs.holdingCost * held;
    }
    return orders.reduce(
      (total, { required, declineCost }, k) => total - (accepted[k] ? 0 : required ? Infinity : declineCost),
      profit,
    );
  }

  it('milp, and auto with no engine, find the best of all batches and all sets of orders', () => {
    forAll(
      plants,
      (plant) => {
        const sizes = ({ minBatch, batchMultiple }) =>
          [...Array(11).keys()].filter(
            (units) => units === 0 || (units >= minBatch && units % batchMultiple === 0),
          );
        const pairs = sizes(plant.a).flatMap((madeA) => sizes(plant.b).map((madeB) => [madeA, madeB]));
        let optimum = -Infinity;
        for (const accepted of subsets(plant.orders.length))
          for (const first of pairs)
            for (const second of pairs)
              optimum = Math.max(optimum, profitOf(plant, accepted, [first, second]));
        const problem = {
          periods: 2,
          products: [
            { id: 'A', ...plant.a },
            { id: 'B', ...plant.b },
          ],
          components: [{ product: 'A', component: 'B', quantity: plant.uses }],
          resources: [{ capacity: plant.capacity }],
          usage: ['A', 'B'].map((id) => ({ product: id, resource: '1', perUnit: 1 })),
          orders: plant.orders,
        };
        expectOptimum(solveProductionPlanning(problem, { method: 'milp', lp }), optimum);
        expectOptimum(solveProductionPlanning(problem), optimum);
      },
      80,
    );
  });
});

describe('against the single-product models', () => {
  const PERIODS = 4;
  const plants = fc.record({
    setupCost: seriesOf(amount(40), PERIODS),
    unitCost: seriesOf(amount(4), PERIODS),
    holdingCost: seriesOf(amount(2), PERIODS),
    capacity: seriesOf(amount(30), PERIODS),
  });
  const demands = exactly(amount(12), PERIODS);

  /** Both the hand-over and the model's own program must give the other model's optimum. */
  function expectSame({ objective }, { capacity, ...costs }, product, orders?) {
    const problem = {
      periods: PERIODS,
      products: [{ ...costs, ...product }],
      resources: [{ capacity }],
      usage: [{ product: '1', resource: '1', perUnit: 1 }],
      orders,
    };
    const handed = solveProductionPlanning(problem, { lp });
    expect(handed.method).toBe('single-product');
    expectOptimum(handed, objective ?? Infinity);
    expectOptimum(solveProductionPlanning(problem, { method: 'milp', lp }), objective ?? Infinity);
  }

  it('agrees with lot-sizing', () => {
    forAll(
      fc.tuple(plants, demands, amount(20)),
      ([plant, demand, initialInventory]) =>
        expectSame(solveLotSizing({ ...plant, demand, initialInventory }), plant, {
          demand,
          initialInventory,
        }),
      30,
    );
  });

  it('agrees with order-selection', () => {
    const order = fc
      .record({
        period: fc.integer({ min: 1, max: PERIODS }),
        quantity: amount(20),
        price: amount(12),
        late: whole(2),
        lateCost: amount(2),
        required: rarely,
      })
      .map(({ late, ...rest }) => ({ ...rest, latest: rest.period + late }));
    forAll(
      fc.tuple(plants, fc.array(order, { maxLength: 5 }), fc.boolean(), amount(10)),
      ([plant, orders, partial, initialInventory]) =>
        expectSame(
          solveOrderSelection({ ...plant, periods: PERIODS, orders, partial, initialInventory }, { lp }),
          plant,
          { initialInventory },
          orders.map(({ required, ...line }) => ({ required, partial, lines: [{ ...line, product: '1' }] })),
        ),
      40,
    );
  });

  it('agrees with market-selection', () => {
    const market = fc.record({ demand: demands, price: amount(12), required: rarely });
    forAll(
      fc.tuple(plants, fc.array(market, { minLength: 1, maxLength: 4 })),
      ([plant, markets]) => {
        const withRevenue = markets.map(({ demand, price, required }) => ({
          demand,
          required,
          revenue: price * demand.reduce((a, b) => a + b),
        }));
        const orders = markets.map(({ demand, price, required }) => ({
          required,
          lines: demand.map((quantity, t) => ({ product: '1', period: t + 1, quantity, price })),
        }));
        expectSame(solveMarketSelection({ ...plant, markets: withRevenue }, { lp }), plant, {}, orders);
      },
      30,
    );
  });

  it('is named by them when they meet one of its fields', () => {
    const plant = { setupCost: 1, holdingCost: 1 };
    expect(() => solveLotSizing({ ...plant, demand: [1], minBatch: 5 })).toThrow(
      'minBatch: unknown field here; for minBatch, use the model production-planning',
    );
    expect(() => solveOrderSelection({ ...plant, orders: [{ lines: [] }] })).toThrow(
      /^orders\[0\]\.lines: .*production-planning/,
    );
    expect(() => solveLotSizing({ ...plant, demand: [1], capacty: 5 })).toThrow('Did you mean "capacity"?');
  });
});
