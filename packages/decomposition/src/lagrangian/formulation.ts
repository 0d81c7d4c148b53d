import { sum, type Limits } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '../problem.ts';
import { FacilityPricer } from './facility-pricer.ts';
import { KnapsackPricer, KnapsackWorkspace } from './knapsack-pricer.ts';
import { narrow, UNDECIDED, type Node } from './node.ts';
import { ResourcePricer, type LagrangianProblem, type NodePricer } from './pricer.ts';

/** The problem as the search sees it: demands, licences included, each to be given to one owner. */
export interface Formulation {
  readonly problem: LagrangianProblem;
  /** The real demands, then a licence for each resource with a fixed cost. */
  readonly rowCount: number;
  /** For each resource the number of its licence, or -1. */
  readonly licence: Int32Array;
  /** One for each resource, then that of the total-capacity knapsack if there is one. */
  readonly pricers: readonly NodePricer[];
  /** Nothing if some demand has no possible owner. */
  readonly root: Node | undefined;
}

/**
 * The licences of closed facilities go to an owner of their own. Where capacities are known it is a
 * knapsack, with room for just the capacity that the required demands can spare; elsewhere they
 * simply go unserved.
 */
export function formulate(problem: LagrangianProblem, limits: Limits): Formulation {
  const { demandCount, resources, allowed, optional } = problem;
  let rowCount = demandCount;
  const licence = Int32Array.from(resources, ({ fixedCost }) => (fixedCost > 0 ? rowCount++ : -1));
  const scratch = { demands: new Int32Array(rowCount), count: 0 };
  const pricers = resources.map((resource, index) => {
    const pricer = problem.nodePricer?.(index, limits) ?? new ResourcePricer(resource, demandCount, limits);
    return licence[index] < 0
      ? pricer
      : new FacilityPricer(pricer, resource.fixedCost, licence[index], scratch);
  });
  const closer = closingKnapsack(problem, licence, rowCount, limits);
  if (closer) pricers.push(closer);

  const pairs = new Int32Array(allowed.length + 2 * rowCount);
  const start = new Int32Array(pricers.length + 2);
  let count = 0;
  for (let owner = 0; owner <= pricers.length; owner++) {
    if (owner < resources.length) {
      for (let demand = 0; demand < demandCount; demand++)
        if (allowed[owner * demandCount + demand]) pairs[count++] = demand;
      if (licence[owner] >= 0) pairs[count++] = licence[owner];
    }
    if (owner === pricers.length) {
      for (let demand = 0; demand < demandCount; demand++) if (optional[demand]) pairs[count++] = demand;
    }
    if (owner === resources.length) for (let row = demandCount; row < rowCount; row++) pairs[count++] = row;
    start[owner + 1] = count;
  }
  const whole = { source: new Int32Array(rowCount).fill(UNDECIDED), pairs: pairs.subarray(0, count), start };
  return { problem, rowCount, licence, pricers, root: narrow(whole, new Uint8Array(count).fill(1)) };
}

/** The plan that gives each demand to this owner. */
export function sourcesOf({ problem }: Formulation, owners: Int32Array): Sources {
  return owners
    .slice(0, problem.demandCount)
    .map((owner) => (owner < problem.resources.length ? owner : UNSERVED));
}

/** The owner of each demand and licence in this plan. */
export function ownersOf({ problem, rowCount, licence, pricers }: Formulation, sources: Sources): Int32Array {
  const owners = new Int32Array(rowCount).fill(problem.resources.length);
  sources.forEach((source, demand) => {
    owners[demand] = source === UNSERVED ? pricers.length : source;
    if (source !== UNSERVED && licence[source] >= 0) owners[licence[source]] = source;
  });
  return owners;
}

function closingKnapsack(
  problem: LagrangianProblem,
  licence: Int32Array,
  rowCount: number,
  limits: Limits,
): NodePricer | undefined {
  const { demandCount, resources, allowed, optional } = problem;
  if (rowCount === demandCount) return undefined;
  const least = new Float64Array(demandCount).fill(Infinity);
  resources.forEach(({ use }, index) => {
    for (let demand = 0; demand < demandCount; demand++) {
      if (optional[demand]) least[demand] = 0;
      else if (allowed[index * demandCount + demand])
        least[demand] = Math.min(least[demand], use?.[demand] ?? 0);
    }
  });
  const needed = sum(least);
  const capacities = resources.map(({ capacity = Infinity }) => Math.min(capacity, needed));
  const alwaysOpen = sum(capacities.filter((_, index) => licence[index] < 0));
  if (needed === Infinity || needed <= alwaysOpen || capacities.every((capacity) => capacity === needed))
    return undefined;

  const use = new Float64Array(rowCount);
  licence.forEach((row, index) => row >= 0 && (use[row] = capacities[index]));
  // Each open facility may be overfilled by the tolerance of `fits`.
  const capacity = Math.max(0, sum(capacities) - needed * (1 - 1e-8));
  return new KnapsackPricer(
    { value: new Float64Array(rowCount), use, capacity },
    new KnapsackWorkspace(resources.length),
    limits,
  );
}
