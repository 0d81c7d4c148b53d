import { largeMarkets, warehouses } from '../problems/markets.ts';
import type { LimitSet } from './case.ts';

export const manyMarkets: LimitSet = ({ seed }) => [
  {
    name: '2,000×104, capacity 0.5 D',
    limit: 5,
    target: 'gap 0.5%',
    problem: () => largeMarkets(seed, 2000, 104, 0.5),
  },
  { name: '2,000×104, capacity 1.2 D', limit: 5, problem: () => largeMarkets(seed, 2000, 104, 1.2) },
  { name: '1,000×52, capacity and setup 3 D', limit: 5, problem: () => largeMarkets(seed, 1000, 52, 3, 3) },
  { name: '200×10×52, with a warehouse', limit: 5, problem: () => warehouses(seed, 200, 10, 52) },
];
