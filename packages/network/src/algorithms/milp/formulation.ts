import type { Sense } from '@demandflex/core';
import { FIT_TOLERANCE, ProgramBuilder, sum, type Term } from '@demandflex/core/internal';
import { limitsCount } from '@demandflex/decomposition/internal';
import { requiredUse, type NamedNetwork, type Sides } from '../../shared/pairs/network.ts';
import { fitsIn } from '../../shared/pairs/plan.ts';
import { checkProgramSize } from '../../shared/pairs/program-size.ts';
import { addStretches, addWeights, costOf } from './pair-columns.ts';
import type { PiecewiseLinearNetwork } from '../../shared/pairs/breakpoints.ts';

/**
 * The strong formulation: every pair is tied to its resource's opening on its own, and no constant
 * is larger than the data make it. `opens` has no column for a resource whose opening costs
 * nothing and falls under no rule.
 */
export function formulate(network: NamedNetwork & PiecewiseLinearNetwork, sense: Sense) {
  const { resourceIds, demandIds, demandCount, fixedCost, capacity, minLoad, breakpoints } = network;
  const isCounted = limitsCount(network);
  checkProgramSize(breakpoints.start[network.value.length]);
  const program = new ProgramBuilder(sense);
  const shares: number[][] = [];
  const opens = resourceIds.map((resourceId, resource) => {
    const cost = costOf(program, -fixedCost[resource]);
    const isDecided = isCounted || fixedCost[resource] > 0 || minLoad[resource] > 0;
    const open = isDecided
      ? program.binary(`open_${resourceId}`, { cost, lower: network.required[resource] })
      : undefined;
    const limit = capacity[resource];
    const uses: Term[] = [];
    let mostLoad = 0;
    demandIds.forEach((demandId, demand) => {
      const pair = resource * demandCount + demand;
      shares[pair] = [];
      if (network.value[pair] === -Infinity) return;
      if (!network.split && !fitsIn(network, network.use[pair], limit)) return;
      const name = `${resourceId}_${demandId}`;
      const columns = (network.split ? addWeights : addStretches)(program, breakpoints, pair, name);
      shares[pair] = columns.shares;
      for (const term of columns.uses) uses.push(term);
      mostLoad += breakpoints.use[breakpoints.start[pair + 1] - 1];
      if (open !== undefined) program.atMost(`link_${name}`, [...ones(columns.shares), [open, -1]], 0);
    });
    if (open !== undefined && minLoad[resource] > 0)
      program.atLeast(`least_load_${resourceId}`, [...uses, [open, -minLoad[resource]]], 0);
    if (mostLoad <= limit) return open;
    if (open === undefined) program.atMost(`capacity_${resourceId}`, uses, limit);
    else program.atMost(`capacity_${resourceId}`, [...uses, [open, -limit]], 0);
    return open;
  });
  demandIds.forEach((demandId, demand) => {
    const columns = resourceIds.flatMap((_, resource) => shares[resource * demandCount + demand]);
    program.between(`serve_${demandId}`, ones(columns), 1 - network.optional[demand], 1);
  });
  addCountLimits(
    program,
    network,
    opens.filter((open) => open !== undefined),
  );
  addCover(program, network, opens);
  return { program, opens, shares };
}

export const ones = (columns: readonly number[]) => columns.map((column): Term => [column, 1]);

/** `minOpen` and `maxOpen`, where they could bind. */
export function addCountLimits(program: ProgramBuilder, network: Sides, opens: readonly number[]): void {
  if (!limitsCount(network)) return;
  if (network.minOpen > 0) program.atLeast('min_open', ones(opens), network.minOpen);
  if (network.maxOpen < opens.length) program.atMost('max_open', ones(opens), network.maxOpen);
}

/**
 * Two valid inequalities: enough capacity must open, and so must enough resources. They tighten the
 * relaxation.
 */
function addCover(
  program: ProgramBuilder,
  network: PiecewiseLinearNetwork,
  opens: readonly (number | undefined)[],
): void {
  const { capacity } = network;
  const free = sum(capacity.filter((_, resource) => opens[resource] === undefined));
  const all = requiredUse(network);
  const needed = all * (1 - 2 * FIT_TOLERANCE) - free;
  // So small a need is within an engine's tolerance, and its row would cut nothing off.
  if (needed <= 1e-6 * all) return;
  const cover = opens.flatMap((open, resource): Term[] =>
    open === undefined ? [] : [[open, Math.min(capacity[resource], all - free)]],
  );
  if (cover.length === 0) return;
  program.atLeast('total_capacity', cover, needed);
  const largestFirst = cover.map(([, size]) => size).sort((a, b) => b - a);
  let fewest = 0;
  for (let left = needed; left > 0 && fewest < cover.length; fewest++) left -= largestFirst[fewest];
  program.atLeast('fewest_open', ones(cover.map(([open]) => open)), fewest);
}
