import { largeLocation, lineDays, repeatedDepots, repeatedSites } from '../problems/networks.ts';
import type { LimitSet } from './case.ts';

export const largeLocations: LimitSet = ({ seed }) => [
  ...Object.entries({
    'one source': {},
    split: { split: true },
    'at most 42 sites': { maxOpen: 42 },
    'at least 70 sites': { minOpen: 70 },
    'within 0.2': { maxDistance: 0.2 },
  }).map(([name, rules]) => ({
    name: `200 × 5,000, ${name}`,
    limit: 5,
    target: 'gap 2%',
    problem: () => largeLocation(seed, 200, 5000, rules),
  })),
  {
    name: '200 × 3,000, room for 1.2 times the demand',
    limit: 5,
    problem: () => largeLocation(seed, 200, 3000, {}, 1.2),
  },
  { name: '500 × 10,000', limit: 10, target: 'gap 3%', problem: () => largeLocation(seed, 500, 10_000) },
];

export const repeats: LimitSet = ({ seed }) =>
  Object.entries({
    '200 orders on 2 lines for 10 days': () => lineDays(seed, 10, 200),
    '7 sites of 3 kinds, 40 customers': () => repeatedSites(seed, 7, 40, 3),
    '8 sites, 40 customers of 6 kinds': () => repeatedSites(seed, 8, 40, 8, 6),
    'location-eoq, 6 sites of 3 kinds, 24 customers': () => repeatedDepots(seed, 6, 24, 3),
    'location-eoq, 6 sites, 24 customers of 5 kinds': () => repeatedDepots(seed, 6, 24, 6, 5),
    'location-eoq, 6 identical sites, 30 customers': () => repeatedDepots(seed, 6, 30, 1),
  }).map(([name, problem]) => ({ name, limit: 2, target: 'proven', problem }));
