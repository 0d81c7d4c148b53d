import fc from 'fast-check';
import { amount, expectOptimum, forAll, seriesOf, subsets } from 'test-support';
import { describe, expect, it } from 'vitest';
import {
  at,
  itMatches,
  listOf,
  maybe,
  pairOf,
  resourcesOf,
  shaped,
  total,
} from '../../shared/pairs/network.testing.ts';
import { evaluateLocationLotSizing, locationLotSizingModel, solveLocationLotSizing } from './index.ts';

const problems = fc.constantFrom(0, 1, 2, 3, 3, 3).chain((periods) => {
  const series = (max) => seriesOf(amount(max), periods);
  const plant = fc.record({
    fixedCost: maybe(amount(60)),
    setupCost: series(60),
    holdingCost: series(4),
    unitCost: maybe(series(4)),
  });
  return shaped(3, 4, (m, n) =>
    fc.record({
      facilities: resourcesOf(plant, m),
      customers: listOf(fc.record({ demand: listOf(amount(20), periods) }), n),
      shippingCost: maybe(pairOf(amount(8), m, n)),
    }),
  );
});

/** Tries every set of setups, with each demand made at the cheapest of them. */
function optimumOf({ facilities, customers, shippingCost }) {
  const periods = customers[0]?.demand.length ?? 0;
  const inPeriod = (series = 0, t) => (Array.isArray(series) ? series[t] : series);
  const lots = facilities.flatMap((plant, facility) =>
    Array.from({ length: periods }, (_, t) => ({ plant, facility, t })),
  );
  const unitCost = ({ plant, facility, t: made }, customer, t) => {
    let cost = made > t ? NaN : inPeriod(plant.unitCost, made) + at(shippingCost, facility, customer);
    for (let held = made; held < t; held++) cost += inPeriod(plant.holdingCost, held);
    return Number.isNaN(cost) ? Infinity : cost;
  };
  const costs = [...subsets(lots.length)].map((isOn) => {
    const used = lots.filter((_, lot) => isOn[lot]);
    const supply = (units, customer, t) =>
      units && units * Math.min(...used.map((lot) => unitCost(lot, customer, t)));
    return (
      total(
        [...new Set(used.map((lot) => lot.facility))],
        (facility) => facilities[facility].fixedCost ?? 0,
      ) +
      total(used, ({ plant, t }) => inPeriod(plant.setupCost, t)) +
      total(
        customers.flatMap(({ demand }, customer) => demand.map((units, t) => supply(units, customer, t))),
        Number,
      )
    );
  });
  return Math.min(...costs);
}

describe('location-lot-sizing matches enumeration', () =>
  itMatches(locationLotSizingModel, problems, optimumOf, { runs: 48 }));

describe('location-lot-sizing', () => {
  const small = {
    facilities: [
      { id: 'early', setupCost: 10, holdingCost: 1, unitCost: [1, 9, 9] },
      { id: 'late', setupCost: 10, holdingCost: 1, unitCost: [9, 9, 1] },
    ],
    customers: [{ id: 'town', demand: [10, 0, 10] }],
  };

  it('finds the optimum of enumeration beside a copy of a plant', () => {
    forAll(
      problems.filter(({ facilities }) => facilities.length === 2),
      (problem) => {
        const { facilities, customers, shippingCost } = problem;
        const rates = facilities.map((_, facility) =>
          customers.map((_, customer) => {
            const rate = at(shippingCost, facility, customer);
            return Number.isFinite(rate) ? rate : null;
          }),
        );
        const copied = {
          customers,
          facilities: [...facilities, facilities[0]],
          shippingCost: [...rates, rates[0]],
        };
        expectOptimum(solveLocationLotSizing(copied), optimumOf(copied));
      },
      25,
    );
  });

  it('lets a customer change its source between periods', () => {
    const { objective, plan } = solveLocationLotSizing(small);
    expect(objective).toBe(40);
    expect(plan.assignments.map(({ period, facility }) => [period, facility])).toEqual([
      [1, 'early'],
      [3, 'late'],
    ]);
  });

  it('prices and checks production of the caller’s own', () => {
    const assignments = [1, 3].map((period) => ({ customer: 'town', period, facility: 'early' }));
    const making = (production) =>
      evaluateLocationLotSizing(small, {
        assignments,
        periods: [{ facility: 'early', period: 1, production }],
      });
    expect(making(20)).toMatchObject({ objective: 50, feasible: true });
    expect(making(15).violations).toEqual([expect.stringMatching(/^Facility early: .*3/)]);
  });

  it('names the demand that has no source', () => {
    expect(solveLocationLotSizing({ ...small, shippingCost: [null] }).reason).toContain(
      'Customer town in period 1',
    );
  });

  it.each([
    [{ customers: [{ demand: [1, 2, 3] }, { demand: [1] }] }, 'customers[1].demand'],
    [{ customers: [{ demand: [1, 2] }] }, 'facilities[0].unitCost'],
    [{ customers: [{ demand: Array(2001).fill(1) }] }, 'customers[0].demand'],
  ])('refuses bad input %#', (change, path) => {
    expect(() => solveLocationLotSizing({ ...small, ...change })).toThrow(expect.objectContaining({ path }));
  });
});
