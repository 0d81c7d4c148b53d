// The ways to split a problem whose flow pays for part of a setup, or divides a whole order.
import { IN, OUT, TOLERANCE } from '@demandflex/core/internal';
import { timingCost } from '../../plan.ts';
import type { OrderFlow } from './flow.ts';
import type { OrderNetwork } from './network.ts';

/**
 * One side of a branch: a setup's state, limits on the total that goes to a node, or the options left to some
 * orders, counted from their first.
 */
export type Decision =
  | { period: number; state: number }
  | { node: number; least: number; most: number }
  | { orders: number[]; from: number; to: number };

export interface Branch {
  /** A period; after those an order; after those a node. */
  key: number;
  sides: [Decision, Decision];
  /** The share of the setup or the order that each side has to move. */
  moved: [number, number];
}

export function setupBranches(flow: OrderFlow): Branch[] {
  const branches: Branch[] = [];
  for (let period = 0; period < flow.setups.length; period++) {
    const share = flow.setupShare(period);
    if (share === 0 || share === 1) continue;
    const [open, closed] = [IN, OUT].map((state) => ({ period, state }));
    branches.push({ key: period, sides: [open, closed], moved: [1 - share, share] });
  }
  return branches;
}

/**
 * What a period delivers, or what is declined, is a whole number of units. Where orders are of one size, a branch
 * on an order would only have the next one divided in its place.
 */
export function countBranches({ network, passed }: OrderFlow): Branch[] {
  const { unit, outside, negligible, quantity } = network;
  const branches: Branch[] = [];
  for (let node = 0; node <= outside && unit > 0; node++) {
    const count = passed[node] / unit;
    if (Math.abs(count - Math.round(count)) <= TOLERANCE.integrality + negligible / unit) continue;
    const whole = Math.floor(count);
    const more = { node, least: (whole + 1) * unit, most: Infinity };
    const fewer = { node, least: 0, most: whole * unit };
    const key = outside + quantity.length + node;
    branches.push({ key, sides: [more, fewer], moved: [whole + 1 - count, count - whole] });
  }
  return branches;
}

/** The orders in groups that differ in nothing but their prices, each from the highest price down. */
export function alikeOrders({ book, outside, quantity, firstOption, node }: OrderNetwork): number[][] {
  const groups = new Map<string, number[]>();
  quantity.forEach((units, order) => {
    if (units === 0) return;
    let key = String(units);
    for (let at = firstOption[order]; at < firstOption[order + 1]; at++)
      key += ` ${node[at]}:${node[at] < outside ? timingCost(book, order, node[at]) : 0}`;
    const group = groups.get(key);
    if (group) group.push(order);
    else groups.set(key, [order]);
  });
  return [...groups.values()].map((group) => group.sort((a, b) => book.price[b] - book.price[a]));
}

/**
 * Some best plan has the orders of a group use their options in order, since declining is the last option. So
 * a branch says how many of a group go before a cut in its options, and no two sides differ only by a swap.
 */
export function orderBranches(flow: OrderFlow, groups: readonly number[][]): Branch[] {
  const { units, network } = flow;
  const { firstOption, quantity, negligible, outside } = network;
  const branches: Branch[] = [];
  for (const group of groups) {
    const size = quantity[group[0]];
    const options = firstOption[group[0] + 1] - firstOption[group[0]];
    for (let cut = 1, before = 0; cut < options; cut++) {
      for (const order of group) before += units[firstOption[order] + cut - 1];
      const count = Math.round(before / size);
      if (Math.abs(before - count * size) <= negligible * group.length) continue;
      const whole = Math.floor(before / size);
      const share = before / size - whole;
      const early = { orders: group.slice(0, whole + 1), from: 0, to: cut };
      const late = { orders: group.slice(whole), from: cut, to: options };
      branches.push({ key: outside + group[0], sides: [early, late], moved: [1 - share, share] });
      break;
    }
  }
  return branches;
}
