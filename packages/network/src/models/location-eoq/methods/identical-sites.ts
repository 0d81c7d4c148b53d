import { fits, Incumbent, range, sum, TOLERANCE, Tree, type Search } from '@demandflex/core/internal';
import { planValue, type Sources } from '@demandflex/decomposition/internal';
import { pooledProblem, type PooledNetwork } from '../../../algorithms/concave-pricing/pricer.ts';
import { wholePortions, type Found } from '../../../algorithms/single-sourcing/methods.ts';
import { kindsOf } from '../../../shared/pairs/symmetry.ts';
import { SiteFilling } from './site-filling.ts';

/** Packing recurses once for each customer, so the stack sets a limit. */
const MAX_CUSTOMERS = 1000;

/** The optional customers before `next` are decided. */
interface Node {
  next: number;
  /** The latest that is served, and those before it. */
  served?: { customer: number; before: Node['served'] };
  load: number;
  earned: number;
  bound: number;
}

export function hasIdenticalSites(network: PooledNetwork): boolean {
  const kinds = kindsOf(network, (facility) => [[network.poolingCost[facility]]]);
  return network.demandCount <= MAX_CUSTOMERS && kinds.every((kind) => kind === 0);
}

/**
 * Where all sites are identical, a customer earns the same at each, and the costs depend on the loads alone.
 * So this chooses whom to serve as a knapsack does, against the least cost of the total load, and then packs them.
 */
export class IdenticalSites {
  private readonly filling: SiteFilling;
  private readonly incumbent: Incumbent<Sources>;
  private readonly required: number[];
  /** The optional customers that could gain, by falling value for a unit of load. */
  private readonly choices: number[];
  private readonly valueOf: (sources: Sources) => number;

  constructor(
    private readonly network: PooledNetwork,
    private readonly search: Search,
  ) {
    const { demandCount, optional, value, weight, capacity } = network;
    const problem = pooledProblem(network);
    const all = [...range(demandCount)];
    this.valueOf = (sources) => planValue(problem, sources);
    this.filling = new SiteFilling(network, search);
    this.incumbent = new Incumbent(search);
    this.required = all.filter((customer) => !optional[customer]);
    this.choices = all
      .filter((customer) => optional[customer] && value[customer] > 0 && fits(weight[customer], capacity[0]))
      .sort((a, b) => weight[a] / value[a] - weight[b] / value[b] || value[b] - value[a]);
  }

  /** Improves on a feasible plan. `bound` is one that is known to hold. */
  solve(start: Sources, bound: number): Found {
    const { network, search, incumbent, required } = this;
    incumbent.offer(start, this.valueOf(start));
    const totalOf = (amounts: Float64Array) => sum(required.map((customer) => amounts[customer]));
    const root = this.bounded({
      next: 0,
      load: totalOf(network.weight),
      earned: totalOf(network.value),
      bound,
    });
    const open = new Tree(search, {
      root,
      order: 'plunging',
      incumbent,
      expand: (node) => this.expand(node),
    }).run();
    const allocation = wholePortions(network, incumbent.plan ?? start);
    return { allocation, value: incumbent.value, bound: incumbent.bound(open) };
  }

  private expand(node: Node): Node[] {
    const { choices } = this;
    const { value, weight } = this.network;
    if (node.next === choices.length) {
      this.pack(node);
      return [];
    }
    const customer = choices[node.next];
    const serving = {
      ...node,
      next: node.next + 1,
      served: { customer, before: node.served },
      load: node.load + weight[customer],
      earned: node.earned + value[customer],
    };
    // Of identical customers, the first are served first.
    const isAlike = (other: number) => value[other] === value[customer] && weight[other] === weight[customer];
    let { next } = serving;
    while (next < choices.length && isAlike(choices[next])) next++;
    return [serving, { ...node, next }].map((child) => this.bounded(child)).sort((a, b) => b.bound - a.bound);
  }

  /** Lets one customer be served in part. The best load is then where a customer or a site is complete. */
  private bounded(node: Node): Node {
    const { choices, filling } = this;
    const { value, weight } = this.network;
    const { fullLoad } = filling;
    let { load, earned } = node;
    let best = earned - filling.leastCost(load);
    for (let at = node.next; at < choices.length; at++) {
      const [size, gain] = [weight[choices[at]], value[choices[at]]];
      // No customer is larger than a site, so at most one site is completed on the way.
      const full = fullLoad * (Math.floor(load / fullLoad) + 1);
      if (full < load + size)
        best = Math.max(best, earned + (gain * (full - load)) / size - filling.leastCost(full));
      load += size;
      earned += gain;
      best = Math.max(best, earned - filling.leastCost(load));
    }
    return { ...node, bound: Math.min(node.bound, best) };
  }

  private pack({ served, earned, bound }: Node): void {
    const { incumbent } = this;
    const customers = [...this.required];
    for (let link = served; link; link = link.before) customers.push(link.customer);
    // Packings that tie with the best plan differ from it by round-off, and there may be very many.
    const roundOff = TOLERANCE.total * (Math.abs(earned) + Math.abs(bound));
    this.filling.pack(customers, {
      ceiling: () => earned - incumbent.cutoff - roundOff,
      offer: (sources) => incumbent.offer(sources.slice(), this.valueOf(sources)),
    });
    incumbent.discard(Math.min(bound, incumbent.cutoff));
  }
}
