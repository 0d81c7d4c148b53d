// The options that force entries in or out and change numbers, on the models that they reach.
import { knapsackProblemSchema } from '@demandflex/core';
import {
  orderSelectionProblemSchema,
  productionPlanningProblemSchema,
  solveProductionPlanning,
} from '@demandflex/deterministic';
import { facilityLocationProblemSchema, solveFacilityLocation } from '@demandflex/network';
import { selectiveNewsvendorProblemSchema } from '@demandflex/stochastic';
import { expect, it } from 'vitest';
import { readProblem } from '@demandflex/tables';
import { overrideOptions } from '@demandflex/tables/internal';

const read = (schema, problem, options) =>
  readProblem(schema, [{ name: 'p.json', content: JSON.stringify(problem) }], options);

const depots = {
  facilities: [{ fixedCost: 1 }, { fixedCost: 5 }, { fixedCost: 20 }],
  customers: [{}, {}, {}],
  cost: [
    [1, 1, 1],
    [2, 2, 2],
    [0, 0, 0],
  ],
};

it.each([
  [{}, 4, ['1']],
  [{ forceOut: ['1'] }, 11, ['2']],
  [{ forceIn: ['3'] }, 20, ['3']],
  [{ forceOut: ['1'], change: { 'facilities.3.fixedCost': 10 } }, 10, ['3']],
])('sites under %j cost %d, and keep the ids that their positions gave', async (options, cost, open) => {
  const { objective, plan } = solveFacilityLocation(
    (await read(facilityLocationProblemSchema, depots, options)).problem,
  );
  expect([objective, plan.facilities.filter((site) => site.open).map(({ id }) => id)]).toEqual([cost, open]);
});

it('a site that is forced out takes no value by customer with it, and stays a customer', async () => {
  const towns = {
    customers: [0, 1, 5].map((x) => ({ x, y: 0 })),
    cost: [1, 2, 3],
    distanceCost: 1,
    maxOpen: 1,
  };
  const { problem, notes } = await read(facilityLocationProblemSchema, towns, { forceOut: ['2'] });
  expect(solveFacilityLocation(problem).objective).toBe(6 + 1 + 5);
  expect(notes.map(({ message }) => message)).toEqual(['Forced out: 2.']);
});

it('a market takes its row and its column of the correlations', async () => {
  const markets = ['a', 'b', 'c'].map((id) => ({ id, price: 5, mean: 10, sd: 1 }));
  const correlation = [
    [1, 0.1, 0.2],
    [0.1, 1, 0.3],
    [0.2, 0.3, 1],
  ];
  const given = { unitCost: 1, expediteCost: 6, markets, correlation };
  const { problem } = await read(selectiveNewsvendorProblemSchema, given, { forceOut: ['b'] });
  expect(problem.correlation.flat()).toEqual([1, 0.2, 0.2, 1]);
});

it('the horizon outlasts the order that ended it', async () => {
  const orders = [1, 4].map((period) => ({ period, quantity: 1, price: 5 }));
  const { problem } = await read(
    orderSelectionProblemSchema,
    { setupCost: 1, holdingCost: 1, orders },
    { forceOut: ['2'] },
  );
  expect(problem).toMatchObject({ periods: 4, orders: [{ id: '1' }] });
});

it('an order that is forced out still costs what declining it does', async () => {
  const lines = [{ product: 'p', period: 1, quantity: 2, price: 10 }];
  const factory = { products: [{ id: 'p', unitCost: 1 }], orders: [{ lines }, { lines, declineCost: 7 }] };
  const { problem } = await read(productionPlanningProblemSchema, factory, { forceOut: ['2'] });
  const { objective, plan } = solveProductionPlanning(problem);
  expect([objective, plan.orders.map(({ accepted }) => accepted)]).toEqual([18 - 7, [true, false]]);
});

it.each([
  [{ forceIn: ['4'] }, '"4" is not among the facilities'],
  [{ forceIn: ['1'], forceOut: ['1'] }, 'forced in as well'],
  [{ change: { 'facilities.1.rent': 1 } }, 'change: expected one of fixedCost'],
  [{ change: { 'facilities.1.capacity': -1 } }, 'change: facilities[0].capacity'],
])('refuses %j', async (options, message) => {
  await expect(read(facilityLocationProblemSchema, depots, options)).rejects.toThrow(message);
});

it('refuses to force where the model cannot', async () => {
  const sack = { capacity: 1, items: [{ value: 1, weight: 1 }] };
  await expect(read(knapsackProblemSchema, sack, { forceIn: ['1'] })).rejects.toThrow('would do nothing');
});

it("a later choice overrides a recipe's", () => {
  const saved = { forceIn: ['a', 'b'], change: { setupCost: 1, unitCost: 2 } };
  const { forceIn, forceOut, change } = overrideOptions(saved, {
    forceOut: ['a'],
    settings: { setupCost: 3 },
  });
  expect([forceIn, forceOut, change]).toEqual([['b'], ['a'], { unitCost: 2 }]);
});

it('a market that is forced out of sales lines leaves the others their own sales and costs', async () => {
  const sales = { a: [9, 1, 5], b: [2, 4, 30], c: [7, 6, 1] };
  const lines = Object.entries(sales).flatMap(([market, units]) =>
    units.map((quantity, day) => `2026-03-0${day + 1},${market},${quantity},5`),
  );
  const files = [{ name: 'sales.csv', content: ['date,market,quantity,price', ...lines].join('\n') }];
  const settings = { unitCost: 1, expediteCost: 6, entryCost: 2 };
  const readWith = (options) =>
    readProblem(selectiveNewsvendorProblemSchema, files, { bucket: 'day', holdout: 1, settings, ...options });
  const forced = await readWith({ forceOut: ['a'] });
  const filtered = await readWith({ where: [{ column: 'market', operator: '!=', value: 'a' }] });
  expect(forced.history.series.map(({ demand }) => demand)).toEqual([sales.b, sales.c]);
  expect([forced.problem, forced.summary.history]).toEqual([filtered.problem, filtered.history]);
});
