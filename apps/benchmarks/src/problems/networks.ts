// Location and assignment problems that are large, or full of repeats.
import { drawsOf, times } from './draws.ts';

/** Sites and customers in the unit square, with four times the capacity that is needed. */
export function largeLocation(seed: number, sites: number, count: number, rules: object = {}, cover = 4) {
  const { random, whole } = drawsOf(seed);
  const place = () => ({ x: random(), y: random() });
  const customers = times(count, () => ({ ...place(), demand: whole(5, 35) }));
  const total = customers.reduce((sum, { demand }) => sum + demand, 0);
  const facilities = times(sites, () => ({
    ...place(),
    fixedCost: whole(10_000, 30_000),
    capacity: Math.round(((cover * total) / sites) * (0.6 + 0.8 * random())),
  }));
  return { model: 'facility-location', facilities, customers, distanceCost: 100, ...rules } as const;
}

/** Orders of five sizes, each due on a day, for two identical lines a day. Each day early costs 1. */
export function lineDays(seed: number, days: number, count: number) {
  const { whole } = drawsOf(seed);
  const orders = times(count, () => ({ size: [10, 20, 25, 40, 50][whole(0, 4)], due: whole(1, days - 1) }));
  const total = orders.reduce((sum, { size }) => sum + size, 0);
  return {
    model: 'assignment',
    resources: times(2 * days, () => ({ capacity: 10 * Math.round((0.115 * total) / (2 * days)) })),
    demands: times(count, () => ({})),
    use: orders.map(({ size }) => size),
    cost: times(2 * days, (line) => orders.map(({ due }) => (due >= line >> 1 ? due - (line >> 1) : null))),
  } as const;
}

/** Sites of a few kinds and customers of a few kinds, with decimal demands and little capacity to spare. */
export function repeatedSites(seed: number, sites: number, count: number, siteKinds: number, kinds = count) {
  const { real } = drawsOf(seed);
  const demands = times(kinds, () => real(1, 50));
  const customers = times(count, (customer) => ({ demand: demands[customer % kinds] }));
  const total = customers.reduce((sum, { demand }) => sum + demand, 0);
  const templates = times(siteKinds, () => ({
    site: { fixedCost: real(400, 650), capacity: Math.round((real(1.1, 1.4) * total) / sites) },
    costs: demands.map((demand) => real(demand, 4 * demand)),
  }));
  const chosen = times(sites, (site) => templates[site % siteKinds]);
  return {
    model: 'facility-location',
    facilities: chosen.map(({ site }) => site),
    customers,
    cost: chosen.map(({ costs }) => times(count, (customer) => costs[customer % kinds])),
  } as const;
}

/** The same sites with cycle stock, and every other customer optional. */
export function repeatedDepots(...shape: Parameters<typeof repeatedSites>) {
  const { facilities, customers, cost } = repeatedSites(...shape);
  return {
    model: 'location-eoq',
    facilities: facilities.map(({ fixedCost, capacity }) => ({
      capacity,
      fixedCost: fixedCost / 4,
      setupCost: fixedCost / 2,
      holdingCost: 1,
    })),
    customers: customers.map(({ demand }, at) => ({ demandRate: demand, optional: at % 2 === 0 })),
    profit: cost.map((row) => row.map((amount) => 1.3 * amount)),
  } as const;
}
