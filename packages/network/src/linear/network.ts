import type { Network } from '../pairs/network.ts';

/** A network in which each pair has a fixed value and a fixed use of its resource's capacity. */
export type LinearNetwork = Pick<
  Network,
  'resourceCount' | 'demandCount' | 'optional' | 'fixedCost' | 'capacity' | 'value' | 'use'
>;
