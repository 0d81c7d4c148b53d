// Why an entry is declined. The causes are read off the problem and the plan, so they take no search.
import { fits, isExact } from '@demandflex/core/internal';
import { declinedTable } from '@demandflex/tables/internal';
import { rowsOf, type Solved } from '../input.ts';
import { entriesOf, numberIn, type Choice } from '../wording/choices.ts';
import { listed } from '../wording/names.ts';

type Fields = Record<string, unknown>;

/** Gives the function that tells the cause of an entry of the list, from the entry and its place there. */
export function causeFinder(input: Solved, list: string): (entry: Choice, index: number) => string {
  const ofFactory = new Map(
    declinedTable(input.problem, input.result)?.orders.map(({ id, cause }) => [id, cause]),
  );
  const given = entriesOf(input, list);
  const isTooLarge = sizeTest(input, list);
  const plainCause = marginTest(input);
  const otherwise = isExact(input.result) ? tradeOff(input, list) : 'no better plan with it was found';
  return (entry, index) => {
    const fields = given[index] ?? {};
    if (ofFactory.has(entry.id)) return ofFactory.get(entry.id) ?? otherwise;
    if (isTooLarge(fields)) return 'it is too large for the capacity';
    return plainCause(entry, fields) ?? otherwise;
  };
}

/** Finds an entry that fits in no plan, even with no company but the required ones. */
function sizeTest(input: Solved, list: string): (entry: Fields) => boolean {
  const problem = input.problem as Fields;
  const required = entriesOf(input, list).filter((entry) => entry.required);
  const capacities = rowsOf<{ capacity?: number }>(input, 'periods').map(
    ({ capacity = Infinity }) => capacity,
  );
  if (problem.partial || capacities[0] === Infinity) return () => false;

  /** What an entry needs, and from which period on; periods count from 0. */
  const needsOf = (entry: Fields): [period: number, units: number][] => {
    if (Array.isArray(entry.demand))
      return list === 'markets' && capacities.length > 0 ? [...(entry.demand as number[]).entries()] : [];
    const last = Math.min(numberIn(entry.latest, entry.period) ?? 1, capacities.length || 1);
    const least = (numberIn(entry.min) ?? 0) + (numberIn(entry.fixedUse) ?? 0);
    return [[last - 1, numberIn(entry.quantity, entry.weight, entry.demandRate) ?? least]];
  };
  const limits = [problem.capacity, problem.productionRate, problem.maxDemandRate].map(
    (limit) => numberIn(limit) ?? Infinity,
  );
  const supply = capacities.length > 0 ? capacities : [Math.min(...limits)];
  const firm = supply.map(() => 0);
  for (const [period, units] of required.flatMap(needsOf)) firm[period] += units;
  /** By period, the most that can be added to the needs up to then. */
  let spare = numberIn(problem.initialInventory) ?? 0;
  const room = supply.map((units, period) => (spare += units - firm[period]));
  for (let period = room.length - 2; period >= 0; period--)
    room[period] = Math.min(room[period], room[period + 1]);
  return (entry) => {
    let total = 0;
    return needsOf(entry).some(([period, units]) => !fits((total += units), room[period]));
  };
}

/** Finds what an entry's own price has against it. */
function marginTest({ problem }: Solved) {
  const costs = [(problem as { unitCost?: number | number[] }).unitCost ?? []].flat();
  const lowestCost = costs.length > 0 ? costs.reduce((a, b) => Math.min(a, b)) : undefined;
  return ({ worth, units }: Choice, { unitCost, entryCost, listingCost }: Fields): string | undefined => {
    if (worth === undefined || units === undefined) return undefined;
    if (units === 0 && worth === 0) return 'it has no demand';
    const cost = numberIn(unitCost, lowestCost);
    if (cost === undefined) return undefined;
    const margin = worth - cost * units;
    if (margin <= 0) return 'its price is no more than the unit cost';
    if (margin > (numberIn(entryCost, listingCost) ?? 0)) return undefined;
    return `its margin does not cover its ${entryCost === undefined ? 'listing' : 'entry'} cost`;
  };
}

/** What outweighs an entry that is not hopeless in itself, if the plan is the best. */
function tradeOff(input: Solved, list: string): string {
  const isLimited = Object.entries(input.problem as object).some(
    ([name, value]) => value !== undefined && /^(capacity|budget|max)/.test(name),
  );
  const outweighed = (...needs: string[]) =>
    `its margin does not pay for the ${listed([...needs, ...(isLimited ? ['capacity'] : [])])} that it needs`;
  if (list === 'items') return 'it earns nothing, or less than others do from the same room';
  if (list === 'customers' || list === 'demands') return 'it cannot be served at a gain within the limits';
  if (list === 'products') return outweighed('listing', 'spare stock');
  return 'expectedShortage' in (input.result.plan ?? {})
    ? outweighed('fixed costs', 'safety stock')
    : outweighed('setups', 'stock');
}
