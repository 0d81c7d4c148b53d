// Assignment and location.
import {
  assignmentModel,
  facilityLocationModel,
  flexibleAssignmentModel,
  locationEoqModel,
  locationLotSizingModel,
  locationNewsvendorModel,
  locationPricingModel,
} from '@demandflex/network/internal';
import { times } from '../../problems/draws.ts';
import { totalOf, type Family, type Has } from '../family.ts';
import type { Draws } from '../flavours.ts';
import { drawSites, SITE_VARIANTS } from './sites.ts';

const assignment: Family = {
  model: assignmentModel,
  sizes: [
    [4, 20],
    [10, 60],
  ],
  variants: ['optional', 'one-size', 'one-size+optional', 'forbidden'],
  handWritten: ['one-size'],
  draw({ list, size, rate, room, chance, rounded }, [resources, count], has) {
    const row = () => list(count, () => size(5, 25));
    const first = row();
    const use = list(resources, () => (has('one-size') ? first : row()));
    const values = list(resources, (resource) =>
      list(count, (at) =>
        has('forbidden') && resource > 0 && chance(0.25) ? null : rounded(use[resource][at] * rate(1, 4)),
      ),
    );
    const share = has('optional') ? room(0.4, 0.7, 1) : room(1.03, 1.1, 1.4);
    const capacity = rounded((share * totalOf(use.flat(), Number)) / resources ** 2);
    return {
      resources: times(resources, () => ({ capacity })),
      demands: times(count, () => (has('optional') ? { optional: true } : {})),
      use,
      [has('optional') ? 'profit' : 'cost']: values,
    };
  },
};

const flexibleAssignment: Family = {
  model: flexibleAssignmentModel,
  sizes: [
    [3, 12],
    [6, 30],
  ],
  variants: ['fixed-costs', 'optional', 'curves', 'split', 'split+fixed-costs'],
  handWritten: ['fixed-costs'],
  draw({ list, size, amount, rate, room, rounded }, [resources, count], has) {
    const pairs = (draw: (resource: number, demand: number) => number) =>
      list(resources, (resource) => list(count, (demand) => draw(resource, demand)));
    const min = pairs(() => size(75, 125));
    const share = room(1.05, 1.2, 1.5) * (has('fixed-costs') ? 1.6 : 1) * (has('optional') ? 0.6 : 1);
    return {
      resources: list(resources, () => ({
        capacity: rounded((share * 115 * count) / resources),
        fixedCost: has('fixed-costs') ? amount(300, 900) : 0,
      })),
      demands: list(count, () => ({
        optional: has('optional'),
        ...(has('curves') &&
          !has('split') && {
            revenue: [0, 100, 120, 160].map((x, point) => [x, point && amount(50 * point, 50 * point + 50)]),
          }),
      })),
      min,
      max: pairs((resource, demand) => min[resource][demand] + size(15, 35)),
      fixedUse: pairs(() => size(10, 20)),
      fixedProfit: pairs(() => amount(30, 50)),
      unitProfit: pairs(() => rate(2, 5)),
      split: has('split'),
    };
  },
};

/** Sites that would hold a few times the demand, and the cost or profit of serving each customer whole. */
function drawDepots(draws: Draws, shape: number[], has: Has) {
  const { list, size, amount, rate, room, rounded } = draws;
  const [sites, count] = shape;
  const { freight, ...placed } = drawSites(draws, shape, has, 10);
  const demands = list(count, () => size(5, 35));
  const mean = ((has('max-open') ? room(2.7, 3.2, 5) : room(1.4, 2.5, 5)) * totalOf(demands, Number)) / sites;
  const prices = list(count, () => rate(4, 12));
  const unitCosts = has('scattered') ? list(sites, () => list(count, () => rate(5, 10))) : freight;
  const values = unitCosts.map((row) =>
    row.map((cost, at) => rounded(demands[at] * (has('optional') ? prices[at] - cost : cost))),
  );
  return {
    ...placed,
    demands,
    depots: list(sites, () => ({
      fixedCost: amount(200, 500),
      ...(!has('unlimited') && { capacity: size(0.8 * mean, 1.2 * mean) }),
      ...(has('min-load') && { minLoad: rounded(0.7 * mean) }),
    })),
    values: { [has('optional') ? 'profit' : 'cost']: values },
  };
}

const facilityLocation: Family = {
  model: facilityLocationModel,
  sizes: [
    [8, 24],
    [16, 50],
  ],
  variants: [
    ...SITE_VARIANTS,
    'optional',
    'min-load',
    'split',
    'split+scattered',
    'split+optional',
    'split+min-load',
    'split+max-open',
    'unlimited+scattered',
    'unlimited+max-open',
    'unlimited+min-load',
  ],
  handWritten: ['split', 'scattered', 'unlimited', 'max-open'],
  draw(draws, shape, has) {
    const { facilities, customers, rules, demands, depots, values } = drawDepots(draws, shape, has);
    return {
      facilities: facilities(depots),
      customers: customers(demands.map((demand) => ({ demand, optional: has('optional') }))),
      split: has('split'),
      ...values,
      ...rules,
    };
  },
};

const locationEoq: Family = {
  model: locationEoqModel,
  sizes: [
    [5, 15],
    [8, 30],
  ],
  variants: [...SITE_VARIANTS, 'optional', 'unlimited'],
  draw(draws, shape, has) {
    const { facilities, customers, rules, demands, depots, values } = drawDepots(draws, shape, has);
    return {
      facilities: facilities(
        depots.map((depot) => ({ ...depot, fixedCost: depot.fixedCost / 2, setupCost: 100, holdingCost: 1 })),
      ),
      customers: customers(demands.map((demandRate) => ({ demandRate, optional: has('optional') }))),
      ...values,
      ...rules,
    };
  },
};

const locationNewsvendor: Family = {
  model: locationNewsvendorModel,
  sizes: [
    [5, 15],
    [10, 50],
  ],
  variants: [...SITE_VARIANTS, 'optional'],
  draw(draws, shape, has) {
    const { list, size, amount, rate, rounded } = draws;
    const { facilities, customers, rules, freight } = drawSites(draws, shape, has, 4);
    const buyers = list(shape[1], () => ({
      mean: size(50, 250),
      sd: size(10, 60),
      optional: has('optional'),
    }));
    return {
      facilities: facilities(
        list(shape[0], () => ({
          unitCost: rate(9, 11),
          salvageValue: 4,
          expediteCost: 30,
          fixedCost: amount(200, 800),
        })),
      ),
      customers: customers(buyers),
      price: list(shape[1], () => rate(12, 18)),
      assignmentCost: freight.map((row) => row.map((cost, at) => rounded(cost * buyers[at].mean))),
      ...rules,
    };
  },
};

const locationLotSizing: Family = {
  model: locationLotSizingModel,
  sizes: [
    [4, 10, 6],
    [12, 30, 12],
  ],
  variants: [...SITE_VARIANTS, 'free-sites'],
  handWritten: ['free-sites'],
  draw(draws, shape, has) {
    const { list, size, amount, rate, room } = draws;
    const [sites, count, periods] = shape;
    const { facilities, customers, rules, freight } = drawSites(draws, shape, has, room(3, 8, 20));
    const plants = list(sites, () => ({
      fixedCost: has('free-sites') ? 0 : amount(300, 900),
      setupCost: times(periods, () => amount(100, 400)),
      unitCost: times(periods, () => rate(4, 6)),
      holdingCost: 0.6,
    }));
    return {
      facilities: facilities(plants),
      customers: customers(list(count, () => ({ demand: times(periods, () => size(5, 35)) }))),
      shippingCost: freight,
      ...rules,
    };
  },
};

const locationPricing: Family = {
  model: locationPricingModel,
  sizes: [
    [8, 24],
    [20, 80],
  ],
  variants: [...SITE_VARIANTS, 'uniform', 'mill'],
  draw(draws, shape, has) {
    const { list, size, amount, rate } = draws;
    const { facilities, customers, rules, freight } = drawSites(draws, shape, has, 10);
    return {
      facilities: facilities(list(shape[0], () => ({ fixedCost: amount(300, 900), unitCost: rate(4, 6) }))),
      customers: customers(list(shape[1], () => ({ intercept: size(60, 140), slope: rate(4, 6) }))),
      shippingCost: freight,
      pricing: has('mill') ? 'mill' : has('uniform') ? 'uniform' : 'per-market',
      ...rules,
    };
  },
};

export const NETWORKS = [
  assignment,
  flexibleAssignment,
  facilityLocation,
  locationEoq,
  locationNewsvendor,
  locationLotSizing,
  locationPricing,
];
