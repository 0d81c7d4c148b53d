import { ProgramBuilder, sum, type Term } from '@demandflex/core/internal';
import type { Sense } from '@demandflex/core';
import { requiredUse, type NamedNetwork } from '../pairs/network.ts';
import { fitsIn } from '../pairs/plan.ts';
import type { PointNetwork, Points } from './points.ts';

/** The columns of one pair: those that add up to its share, and those that take capacity. */
interface PairColumns {
  shares: number[];
  uses: Term[];
}

/**
 * The strong formulation: every pair is tied to its resource's opening on its own, and no constant
 * is larger than the data make it. A split pair has a weight for each of its points. An unsplit one
 * has a binary for each straight piece, which is the convex hull of a curve of any shape.
 */
export function formulate(network: NamedNetwork & PointNetwork, sense: Sense) {
  const { resourceIds, demandIds, demandCount, fixedCost, capacity, points } = network;
  const program = new ProgramBuilder(sense);
  const sign = sense === 'max' ? 1 : -1;
  const shares: number[][] = [];
  const cover: Term[] = [];
  const needed = requiredUse(network);
  const opens = resourceIds.map((resourceId, resource) => {
    const open =
      fixedCost[resource] > 0
        ? program.binary(`open_${resourceId}`, { cost: -sign * fixedCost[resource] })
        : undefined;
    const uses: Term[] = [];
    let mostLoad = 0;
    demandIds.forEach((demandId, demand) => {
      const pair = resource * demandCount + demand;
      shares[pair] = [];
      if (points.start[pair] === points.start[pair + 1]) return;
      if (!network.split && !fitsIn(network, network.use[pair], capacity[resource])) return;
      const name = `${resourceId}_${demandId}`;
      const columns = (network.split ? addWeights : addPieces)(program, points, pair, name, sign);
      shares[pair] = columns.shares;
      uses.push(...columns.uses);
      mostLoad += points.use[points.start[pair + 1] - 1];
      if (open !== undefined) program.atMost(`link_${name}`, [...ones(columns.shares), [open, -1]], 0);
    });
    if (mostLoad > capacity[resource]) {
      const limit = capacity[resource];
      if (open === undefined) program.atMost(`capacity_${resourceId}`, uses, limit);
      else program.atMost(`capacity_${resourceId}`, [...uses, [open, -limit]], 0);
    }
    if (open !== undefined) cover.push([open, Math.min(capacity[resource], needed)]);
    return open;
  });
  demandIds.forEach((demandId, demand) => {
    const columns = resourceIds.flatMap((_, resource) => shares[resource * demandCount + demand]);
    program.between(`serve_${demandId}`, ones(columns), 1 - network.optional[demand], 1);
  });
  // The rows above imply this one, but an engine derives its best cuts from it.
  const uncovered = needed - sum(capacity.filter((_, resource) => opens[resource] === undefined));
  if (uncovered > 1e-6 * needed && cover.length > 0) program.atLeast('total_capacity', cover, uncovered);
  return { program, opens, shares };
}

export const ones = (columns: readonly number[]) => columns.map((column): Term => [column, 1]);

function addWeights(
  program: ProgramBuilder,
  points: Points,
  pair: number,
  name: string,
  sign: number,
): PairColumns {
  const columns: PairColumns = { shares: [], uses: [] };
  for (let point = points.start[pair], count = 1; point < points.start[pair + 1]; point++, count++) {
    const weight = program.variable(`share_${name}_${count}`, { cost: sign * points.value[point], upper: 1 });
    columns.shares.push(weight);
    columns.uses.push([weight, points.use[point]]);
  }
  return columns;
}

function addPieces(
  program: ProgramBuilder,
  points: Points,
  pair: number,
  name: string,
  sign: number,
): PairColumns {
  const { use, value } = points;
  const columns: PairColumns = { shares: [], uses: [] };
  const [first, last] = [points.start[pair], points.start[pair + 1] - 1];
  for (let point = first; point === first || point < last; point++) {
    const piece = `${name}_${point - first + 1}`;
    const chosen = program.binary(`assign_${piece}`, { cost: sign * value[point] });
    columns.shares.push(chosen);
    columns.uses.push([chosen, use[point]]);
    if (point === last || value[point + 1] <= value[point]) continue;
    const along = program.variable(`grow_${piece}`, {
      cost: sign * (value[point + 1] - value[point]),
      upper: 1,
    });
    columns.uses.push([along, use[point + 1] - use[point]]);
    program.atMost(
      `piece_${piece}`,
      [
        [along, 1],
        [chosen, -1],
      ],
      0,
    );
  }
  return columns;
}
