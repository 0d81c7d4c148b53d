import { capacitatedOrders, windowOrders } from '../problems/generators.ts';
import type { Orders } from '../problems/types.ts';
import type { LimitSet } from './case.ts';

function ofOneSize(book: Orders, quantity: number): Orders {
  return { ...book, orders: book.orders.map((order) => ({ ...order, quantity })) };
}

export const tightOrders: LimitSet = ({ seed }) =>
  [
    { name: '365 × 20,000', problem: () => capacitatedOrders(seed, 20_000, 365) },
    { name: '12 × 80, windows', problem: () => windowOrders(seed, 80, 12) },
    { name: '52 × 2,000, windows', problem: () => windowOrders(seed, 2000, 52) },
    { name: '365 × 20,000, windows', problem: () => windowOrders(seed, 20_000, 365) },
    { name: '365 × 200,000, windows', problem: () => windowOrders(seed, 200_000, 365) },
    { name: '6 × 60, windows, each for 37 units', problem: () => ofOneSize(windowOrders(seed, 60, 6), 37) },
  ].map((entry) => ({ ...entry, limit: 5, target: 'gap 0.5%' }));
