// The rules of opening: required resources, limits on the count, and least loads.
import { formatNumber, range, sum } from '@demandflex/core/internal';
import { addIdle, type OpeningRules } from '@demandflex/decomposition/internal';
import { pickRows, type NamedSides, type Network, type Portion, type Sides } from './network.ts';

/** Adds the resources that must be open idle to those that serve. One with a least load cannot be. Changes `open`. */
export const openIdle = (
  network: OpeningRules & Pick<Sides, 'fixedCost'> & Partial<Sides>,
  open: Uint8Array,
) =>
  addIdle(network, open, (resource) =>
    network.minLoad?.[resource] ? Infinity : network.fixedCost[resource],
  );

/** The fixed costs of the open resources; Infinity if they are too few or too many. */
export function openingCost({ fixedCost, minOpen, maxOpen }: Sides, open: Uint8Array): number {
  const count = sum(open);
  return count < minOpen || count > maxOpen
    ? Infinity
    : sum(fixedCost.filter((_, resource) => open[resource]));
}

/** True if opening one more resource can never make a plan infeasible. */
export const mayOpenAll = ({ maxOpen, resourceCount, minLoad }: Sides) =>
  maxOpen >= resourceCount && minLoad.every((load) => load === 0);

export const withoutOpeningRules = <Data extends Sides>(network: Data): Data => ({
  ...network,
  required: new Uint8Array(network.resourceCount),
  minOpen: 0,
  maxOpen: Infinity,
});

/** The network of the open resources alone, whose fixed costs are spent. */
export function openPart(network: Network, open: Uint8Array): Network {
  const opened = range(open.length).filter((resource) => open[resource]);
  return withoutOpeningRules({ ...pickRows(network, opened), fixedCost: new Float64Array(opened.length) });
}

/** The resources that are open in a plan. */
export function openResources(network: Sides, portions: readonly Portion[]): Uint8Array {
  const open = new Uint8Array(network.resourceCount);
  for (const { resource } of portions) open[resource] = 1;
  return openIdle(network, open);
}

/** "1 facility is" or "3 facilities are". */
export const counted = ({ words }: NamedSides, count: number) =>
  `${formatNumber(count)} ${count === 1 ? `${words.resource} is` : `${words.resources} are`}`;

/** What is wrong with this many open resources, if anything. */
export function countViolations(network: NamedSides, count: number): string[] {
  const { minOpen, maxOpen } = network;
  if (count > maxOpen) return [`${counted(network, count)} open, and at most ${maxOpen} may be.`];
  return count < minOpen ? [`${counted(network, count)} open, and at least ${minOpen} must be.`] : [];
}
