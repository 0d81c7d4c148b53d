import fc from 'fast-check';
import { expectBrackets, expectOptimum, forAll, rarely } from 'test-support';
import { describe, it } from 'vitest';
import { solveLotSizingPricing } from '../../models/lot-sizing-pricing/index.ts';
import { solveLotSizing } from '../../models/lot-sizing/index.ts';
import { ownMethodsFor } from '../../models/order-selection/books.testing.ts';
import { solveOrderSelection } from '../../models/order-selection/index.ts';
import { sometimes } from '../../shared/plant/oracle.testing.ts';

const PERIODS = 4;
const byPeriod = (value) => fc.array(value, { minLength: PERIODS, maxLength: PERIODS });
const ordinary = (most: number) =>
  fc.oneof(
    fc.nat(most),
    fc.nat(10 * most).map((tenths) => tenths / 10),
  );
const cost = (most: number) =>
  fc.oneof({ weight: 6, arbitrary: ordinary(most) }, fc.constantFrom(1e6, 1e9, 1e12, 1e15, 1e30));

/** Quantities count in multiples of `unit`, so that enumeration has no round-off in them. */
const plants = fc.record({
  unit: fc.constantFrom(1, 1, 0.1, 0.7, 1 / 3, 1000),
  setupCost: byPeriod(cost(20)),
  unitCost: byPeriod(cost(3)),
  holdingCost: byPeriod(cost(2)),
  capacity: sometimes(byPeriod(fc.nat(7))),
  initialInventory: fc.nat(7),
});

function inUnits({ unit, capacity, initialInventory, ...costs }) {
  return {
    ...costs,
    capacity: capacity?.map((most) => most * unit),
    initialInventory: initialInventory * unit,
  };
}

/** Tries every lot at every stock. It only adds costs, so none of them cancels. */
function leastCost(plant, demand: number[]): number {
  const { unit, setupCost, unitCost, holdingCost, backlogCost, capacity } = plant;
  const total = demand.reduce((all, units) => all + units);
  let costs = new Map([[plant.initialInventory, 0]]);
  demand.forEach((units, t) => {
    const next = new Map();
    for (const [before, paid] of costs) {
      for (let lot = 0; lot <= Math.min(capacity?.[t] ?? total, Math.max(0, total - before)); lot++) {
        const stock = before + lot - units;
        if (stock < 0 && (!backlogCost || t === PERIODS - 1)) continue;
        const carried = stock < 0 ? -stock * backlogCost[t] : stock * holdingCost[t];
        const all = paid + (lot > 0 ? setupCost[t] : 0) + unit * (lot * unitCost[t] + carried);
        next.set(stock, Math.min(all, next.get(stock) ?? Infinity));
      }
    }
    costs = next;
  });
  return Math.min(...costs.values());
}

function bestProfit(plant, orders, partial: boolean): number {
  let revenues = new Map([[Array(PERIODS).fill(0).join(), 0]]);
  for (const { period, latest, quantity, price, lateCost, required } of orders) {
    const size = partial ? 1 : quantity;
    for (let placed = 0; placed < quantity; placed += size) {
      const next = new Map(required ? [] : revenues);
      for (const [key, earned] of revenues) {
        for (let t = period; t <= latest; t++) {
          const demand = key.split(',').map((units, at) => Number(units) + (at === t - 1 ? size : 0));
          const all = earned + plant.unit * size * (price - (t - period) * lateCost);
          next.set(demand.join(), Math.max(all, next.get(demand.join()) ?? -Infinity));
        }
      }
      revenues = next;
    }
  }
  return Math.max(
    ...[...revenues].map(([key, earned]) => earned - leastCost(plant, key.split(',').map(Number))),
  );
}

describe('the stock search, with prohibitive costs of every kind', () => {
  it('sizes lots as enumeration does', () => {
    const check = ([plant, demand, backlogCost]) => {
      const problem = { ...inUnits(plant), backlogCost, demand: demand.map((units) => units * plant.unit) };
      const optimum = leastCost({ ...plant, backlogCost }, demand);
      for (const method of ['auto', 'stock-search'])
        expectOptimum(solveLotSizing(problem, { method }), optimum);
    };
    forAll(fc.tuple(plants, byPeriod(fc.nat(5)), sometimes(byPeriod(cost(3)))), check, 200);
  });

  it.each([0, 2])('selects orders as enumeration does, if they may be %i periods late', (delay) => {
    const order = fc
      .record({
        period: fc.integer({ min: 1, max: PERIODS }),
        late: fc.nat(delay),
        quantity: fc.nat(4),
        price: ordinary(12),
        lateCost: cost(2),
        required: rarely,
      })
      .map(({ late, ...rest }) => ({ ...rest, latest: Math.min(PERIODS, rest.period + late) }));
    const check = ([plant, orders, partial]) => {
      const scaled = orders.map((entry) => ({ ...entry, quantity: entry.quantity * plant.unit }));
      const book = { ...inUnits(plant), partial, orders: scaled };
      const optimum = bestProfit(plant, orders, partial);
      for (const method of ownMethodsFor(book)) {
        const result = solveOrderSelection(book, { method });
        if (method.startsWith('stock') || result.status !== 'feasible') expectOptimum(result, optimum);
        else expectBrackets(result, optimum);
      }
      if (optimum > -Infinity) expectBrackets(solveOrderSelection(book, { method: 'heuristic' }), optimum);
    };
    forAll(fc.tuple(plants, fc.array(order, { maxLength: 5, size: 'max' }), fc.boolean()), check, 80);
  });

  it('sets prices as it does when those costs are merely too high to pay', () => {
    const line = fc.record({ intercept: ordinary(20), slope: fc.constantFrom(0.7, 1, 2) });
    const check = ([{ setupCost, unitCost, holdingCost }, capacity, demand]) => {
      const cappedAt = (most: number) => {
        const cap = (costs) => costs.map((each) => Math.min(each, most));
        const costs = { setupCost: cap(setupCost), unitCost: cap(unitCost), holdingCost: cap(holdingCost) };
        return solveLotSizingPricing({ ...costs, capacity, demand });
      };
      expectOptimum(cappedAt(Infinity), cappedAt(1000).objective);
    };
    forAll(fc.tuple(plants, byPeriod(ordinary(10)), byPeriod(line)), check, 60);
  });
});
