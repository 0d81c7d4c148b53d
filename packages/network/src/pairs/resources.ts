import { sum } from '@demandflex/core/internal';
import type { AssignmentProblem, Resource } from '@demandflex/decomposition/internal';
import { byDemand, rowOf, type Network } from './network.ts';

/** What a model says of one of its resources, beyond what the network holds. */
export interface PricedResource extends Pick<Resource, 'value' | 'price'> {
  /** No feasible set costs the resource more, beyond its fixed cost and its pairs' values. */
  readonly mostCost: number;
  /** Every other number that the pricer reads. Resources that agree in all are interchangeable. */
  readonly traits: readonly ArrayLike<number>[];
}

/** The network as the engines see it, with one pricer for each resource. O(pairs). */
export function assignmentProblem(
  network: Network,
  describe: (resource: number) => PricedResource,
): AssignmentProblem {
  const { demandCount, optional, fixedCost, capacity, value, use } = network;
  const described = Array.from(fixedCost, (_, resource) => describe(resource));
  const kinds = kindsOf(
    described.map(({ traits }, resource) => [
      [fixedCost[resource], capacity[resource]],
      rowOf(network, value, resource),
      rowOf(network, use, resource),
      ...traits,
    ]),
  );
  const losses = byDemand(network, value, 'least').map((worst, demand) =>
    optional[demand] ? Math.min(0, worst) : worst,
  );
  return {
    demandCount,
    optional,
    allowed: new Uint8Array(value.length).map((_, pair) => Number(value[pair] > -Infinity)),
    floor: sum(losses) - sum(fixedCost) - sum(described.map(({ mostCost }) => mostCost)),
    resources: described.map((priced, resource) => ({
      value: priced.value,
      price: priced.price,
      fixedCost: fixedCost[resource],
      kind: kinds[resource],
      ...(capacity[resource] < Infinity && {
        capacity: capacity[resource],
        use: rowOf(network, use, resource),
      }),
    })),
  };
}

/** For each resource, the first that has the same numbers. A checksum keeps the comparisons few. */
function kindsOf(resources: readonly (readonly ArrayLike<number>[])[]): number[] {
  const byChecksum = new Map<number, number[]>();
  return resources.map((arrays, resource) => {
    let checksum = 0;
    for (const numbers of arrays) {
      for (let at = 0; at < numbers.length; at++)
        if (Number.isFinite(numbers[at])) checksum += numbers[at] / (at + Math.PI);
    }
    const candidates = byChecksum.get(checksum) ?? [];
    const twin = candidates.find((other) =>
      arrays.every((numbers, at) => areEqual(numbers, resources[other][at])),
    );
    if (twin === undefined) byChecksum.set(checksum, [...candidates, resource]);
    return twin ?? resource;
  });
}

function areEqual(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  for (let at = 0; at < first.length; at++) if (!Object.is(first[at], second[at])) return false;
  return first.length === second.length;
}
