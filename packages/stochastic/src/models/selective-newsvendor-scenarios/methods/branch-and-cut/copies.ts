import { FREE, IN } from '@demandflex/core/internal';
import type { ScenarioMarkets } from '../../problem.ts';

/**
 * Markets with the same price and demands. Of such copies some best plan serves those that are cheapest to enter,
 * so the search need only decide how many. Without that it would try every way to pick them.
 */
export class Copies {
  /** The variables of each kind that has several, the cheapest first. */
  private readonly kinds: number[][];

  /** @param free The market behind each variable. */
  constructor({ price, demand, entryCost }: ScenarioMarkets, free: readonly number[]) {
    const compare = (first: number, second: number) => {
      const [a, b] = [free[first], free[second]];
      if (price[a] !== price[b]) return price[a] - price[b];
      const scenario = demand[a].findIndex((units, at) => units !== demand[b][at]);
      return scenario < 0 ? 0 : demand[a][scenario] - demand[b][scenario];
    };
    const sorted = [...free.keys()].sort((a, b) => compare(a, b) || entryCost[free[a]] - entryCost[free[b]]);
    const kinds: number[][] = [];
    sorted.forEach((variable, at) => {
      if (at > 0 && compare(sorted[at - 1], variable) === 0) kinds[kinds.length - 1].push(variable);
      else kinds.push([variable]);
    });
    this.kinds = kinds.filter((kind) => kind.length > 1);
  }

  /** The same total share of each kind, given to its free copies in order, so that at most one is fractional. */
  inOrder(shares: Float64Array, fixed: Int8Array): Float64Array {
    const ordered = this.kinds.length > 0 ? shares.slice() : shares;
    for (const kind of this.kinds) {
      const open = kind.filter((variable) => fixed[variable] === FREE);
      const total = open.reduce((sum, variable) => sum + shares[variable], 0);
      open.forEach((variable, place) => (ordered[variable] = Math.max(0, Math.min(1, total - place))));
    }
    return ordered;
  }

  /** Settles a market, and with it the free copies before it if it is in, or those after it if it is out. */
  settle(fixed: Int8Array, variable: number, state: number): Int8Array {
    const settled = fixed.with(variable, state);
    const kind = this.kinds.find((members) => members.includes(variable)) ?? [variable];
    const place = kind.indexOf(variable);
    for (const other of state === IN ? kind.slice(0, place) : kind.slice(place + 1))
      if (settled[other] === FREE) settled[other] = state;
    return settled;
  }
}
