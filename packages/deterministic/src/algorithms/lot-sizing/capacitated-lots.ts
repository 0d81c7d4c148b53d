import type { Outcome, Search } from '@demandflex/core/internal';
import { evaluateProduction } from '../../shared/plant/plan.ts';
import type { Requirements } from '../../shared/plant/problem.ts';
import { produceFor, trimToSupply } from '../../shared/plant/supply.ts';
import { stockProgram } from '../inventory-dp/program.ts';
import { searchStock } from '../inventory-dp/search.ts';
import { fallback } from './fallback.ts';

/** Lot sizing with any capacities, with or without backlog, by the inventory dynamic program. */
export function sizeCapacitatedLots(
  requirements: Requirements,
  search: Search,
  start?: Float64Array,
): Outcome<Float64Array> {
  const { plant, demand } = requirements;
  const program = stockProgram(plant, trimToSupply(plant, demand));
  const incumbent = start ? -evaluateProduction(plant, start, demand).total : -Infinity;
  const { moved, bound, proven } = searchStock(program, search, incumbent);
  const lots = moved && Float64Array.from(program.productionStep, (step) => moved[step]);
  // Sizing the lots afresh clears the round-off that long sums leave in them.
  const decision = lots && !plant.backlogCost ? produceFor(plant, demand, lots) : (lots ?? start);
  if (!decision || !(lots || proven)) return fallback(requirements, bound);
  return proven ? { decision, proven } : { decision, bound };
}
