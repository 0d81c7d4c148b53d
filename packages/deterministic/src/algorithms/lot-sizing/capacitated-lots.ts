import type { Outcome, Search } from '@demandflex/core/internal';
import { evaluateProduction } from '../../shared/plant/plan.ts';
import type { Requirements } from '../../shared/plant/problem.ts';
import { produceFor, trimToSupply } from '../../shared/plant/supply.ts';
import { stockProgram } from '../inventory-dp/program.ts';
import { searchStock } from '../inventory-dp/search.ts';
import { fallback } from './fallback.ts';

/** From this horizon on the first full sweep is slow, so a rough one goes first, to have a good plan if stopped. */
const LONG_HORIZON = 5000;

/** Lot sizing with any capacities, with or without backlog, by the inventory dynamic program. */
export function sizeCapacitatedLots(
  requirements: Requirements,
  search: Search,
  start?: Float64Array,
): Outcome<Float64Array> {
  const { plant, demand } = requirements;
  const program = stockProgram(plant, trimToSupply(plant, demand));
  let [decision, bound] = [start, Infinity];
  for (const effort of plant.periods < LONG_HORIZON ? (['exact'] as const) : (['rough', 'exact'] as const)) {
    const incumbent = decision ? -evaluateProduction(plant, decision, demand).total : -Infinity;
    const { moved, ...result } = searchStock(program, search, incumbent, effort);
    const lots = moved && Float64Array.from(program.productionStep, (step) => moved[step]);
    // Sizing the lots afresh clears the round-off that long sums leave in them.
    if (lots) decision = plant.backlogCost ? lots : produceFor(plant, demand, lots);
    if (decision && result.proven) return { decision, proven: true };
    bound = Math.min(bound, result.bound);
  }
  return decision && decision !== start ? { decision, bound } : fallback(requirements, bound);
}
