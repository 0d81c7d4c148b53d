// What stands in the way of each order that a factory's plan declines. These are counts on the problem and the
// plan, so they cost no search and hold for an unproven plan too. What would change the decision is for `explain`.
import type { Result } from '@demandflex/core';
import { isExact } from '@demandflex/core/internal';
import { periodLabel, type Calendar } from '../../cells/calendar.ts';
import { FACTORY } from '../../layout/factory.ts';
import type { Table } from '../../writing/formats.ts';
import { byId, needsIn, type Line, type Needs, type Plant } from './needs.ts';

interface Plan {
  readonly orders: readonly { readonly id: string; readonly value: number; readonly accepted: boolean }[];
  readonly loads: readonly { resource: string; period: number; load: number; capacity: number | null }[];
}

interface DeclinedOrder {
  readonly id: string;
  /** The first period in which a line is due. */
  readonly due: number;
  readonly value: number;
  readonly margin: number;
  /** Its `why` without the particulars, by which orders can be counted. */
  readonly cause: string;
  readonly why: string;
}

export interface Declined extends Table {
  /** The same as the rows, with `due` as a number and none of the user's columns. */
  readonly orders: readonly DeclinedOrder[];
}

const amount = (value: number) => value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 2 : 0 });
const lastPeriodOf = ({ period, latest = period }: Line) => latest;

/** The declined orders, the largest first. Nothing for another model, or for a factory with no orders. */
export function declinedTable(
  problem: unknown,
  result: Result<object>,
  calendar?: Calendar,
  kept: readonly Table[] = [],
): Declined | undefined {
  const plant = problem as Plant;
  if (result.model !== FACTORY || !result.plan || !plant.orders) return undefined;
  const { orders } = plant;
  const plan = result.plan as Plan;
  const when = (period: number) => `${calendar ? '' : 'period '}${periodLabel(period, calendar)}`;
  const [needsOf, tooSoon, tooFull] = [
    needsIn(plant),
    leadTimeFinder(plant, when),
    roomFinder(plant, plan, when),
  ];
  const winners = new Map(
    plan.orders.flatMap(({ id, accepted }, k) => (accepted ? [[orders[k].group, id]] : [])),
  );
  winners.delete(undefined);
  const otherwise = isExact(result)
    ? 'its margin does not pay for the setups, stock or room that it needs'
    : 'no plan was found in which its margin pays for its setups, stock and room';

  const labels = kept
    .filter(({ name }) => name === 'orders')
    .map(({ header, rows }) => {
      const rowOf = new Map(rows.map((row) => [row[0], row]));
      return {
        titles: header.slice(1),
        cells: (id: string) => header.slice(1).map((_, k) => rowOf.get(id)?.[k + 1]),
      };
    });
  const declined = plan.orders.flatMap(({ id, value, accepted }, k): DeclinedOrder[] => {
    const { lines, group, fixedCost = 0 } = orders[k];
    if (accepted || lines.length === 0) return [];
    const needs = needsOf(lines);
    const margin = value - needs.cost - fixedCost;
    const because = (why: string | false | undefined, cause?: string) => why && { why, cause: cause ?? why };
    const { why, cause } = because(
      winners.has(group) && `${winners.get(group)} of its group is accepted instead`,
      'another order of its group is accepted',
    ) ||
      because(margin <= 0 && `it does not cover its ${value > needs.cost ? 'fixed cost' : 'unit costs'}`) ||
      because(tooSoon(lines), 'it is due before a batch can arrive') ||
      because(tooFull(lines, needs), 'the plan leaves too little capacity for it') || {
        why: otherwise,
        cause: otherwise,
      };
    const due = lines.reduce((first, { period }) => Math.min(first, period), Infinity);
    return [{ id, due, value, margin, cause, why }];
  });
  declined.sort((a, b) => b.value - a.value);
  return {
    name: 'declined',
    header: ['order', ...labels.flatMap(({ titles }) => titles), 'due', 'value', 'margin', 'why'],
    rows: declined.map(({ id, due, value, margin, why }) => [
      id,
      ...labels.flatMap(({ cells }) => cells(id)),
      periodLabel(due, calendar),
      value,
      margin,
      why,
    ]),
    orders: declined,
  };
}

/** Finds a line that is due before any batch can arrive, and that stock and receipts cannot fill. */
function leadTimeFinder(plant: Plant, when: (period: number) => string) {
  const products = byId(plant.products);
  const replaceable = new Set(plant.substitutes?.map(({ product }) => product));
  return (lines: readonly Line[]): string | undefined => {
    for (const line of lines) {
      const { leadTime = 0, initialInventory = 0, receipts = [] } = products.get(line.product) ?? {};
      const last = lastPeriodOf(line);
      if (last > leadTime || replaceable.has(line.product)) continue;
      if (receipts.slice(0, last).reduce((sum, units) => sum + units, initialInventory) < line.quantity)
        return `no batch of ${line.product} can arrive before ${when(leadTime + 1)}`;
    }
    return undefined;
  };
}

/** Finds a resource on which the plan leaves less, overtime included, than an order takes by its last period. */
function roomFinder(plant: Plant, { loads }: Plan, when: (period: number) => string) {
  const resources = byId(plant.resources);
  /** By resource, the room up to each period. */
  const spare = new Map<string, number[]>();
  for (const { resource, period, load, capacity } of loads) {
    const { overtime = 0 } = resources.get(resource) ?? {};
    const limit = (capacity ?? Infinity) + (typeof overtime === 'number' ? overtime : overtime[period - 1]);
    const own = spare.get(resource) ?? [];
    own.push((own.at(-1) ?? 0) + Math.max(0, limit - load));
    spare.set(resource, own);
  }
  return (lines: readonly Line[], needs: Needs): string | undefined => {
    const last = lines.reduce((latest, line) => Math.max(latest, lastPeriodOf(line)), 0);
    for (const [resource, load] of needs.loads) {
      const room = spare.get(resource)?.slice(0, last) ?? [];
      const left = room.at(-1) ?? Infinity;
      if (load > left)
        return `making it puts a load of ${amount(load)} on ${resource} by ${when(room.length)}, and the plan leaves room for ${amount(left)}`;
    }
    return undefined;
  };
}
