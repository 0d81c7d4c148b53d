import { column, sum } from '@demandflex/core/internal';
import { linesOfOrder, rowOf, type Factory } from './data.ts';

/**
 * By product, at the least unit costs: what a unit that is `made` costs with all that goes into it, and
 * what a unit that is `needed` costs, which a substitute may make less.
 */
export function unitValues({ products, periods, topDown, componentsOf, substitutesOf }: Factory) {
  const made = new Float64Array(products.ids.length);
  const needed = (product: number) =>
    substitutesOf[product].reduce((least, { by, cost }) => Math.min(least, made[by] + cost), made[product]);
  for (const product of topDown.toReversed()) {
    made[product] = componentsOf[product].reduce(
      (total, { component, quantity }) => total + quantity * needed(component),
      rowOf(products.unitCost, product, periods).reduce((least, cost) => Math.min(least, cost), Infinity),
    );
  }
  return { made, needed: made.map((_, product) => needed(product)) };
}

export function allRevenue({ lines }: Factory): number {
  return lines.quantity.reduce((total, quantity, line) => total + quantity * lines.price[line], 0);
}

/** By order: what it offers in full, and what accepting it gains at the least unit costs, before setups and holding. */
export function orderMargins(data: Factory): { revenue: Float64Array; margin: Float64Array } {
  const { orders, lines } = data;
  const costs = unitValues(data).needed;
  const total = (order: number, perUnit: (line: number) => number) =>
    linesOfOrder(orders, order).reduce((sum, line) => sum + lines.quantity[line] * perUnit(line), 0);
  const revenue = column(orders.ids, (_, order) => total(order, (line) => lines.price[line]));
  const margin = revenue.map(
    (offered, order) =>
      offered -
      total(order, (line) => costs[lines.product[line]]) -
      orders.fixedCost[order] +
      orders.declineCost[order],
  );
  return { revenue, margin };
}

/** By order: the first period in which one of its lines is due. */
export function firstDue({ orders, lines, periods }: Factory): Float64Array {
  return column(orders.ids, (_, order) =>
    linesOfOrder(orders, order).reduce((first, line) => Math.min(first, lines.period[line]), periods),
  );
}

/** Every order, the highest margin for its revenue first. */
function byMarginRate(data: Factory): number[] {
  const { revenue, margin } = orderMargins(data);
  return byFallingRatio(margin, revenue);
}

/** Every order, the highest margin for its share of the resources first, as if each line had setups of its own. */
export function byMarginPerLoad(data: Factory): number[] {
  const { products, resources, orders, lines, periods } = data;
  const capacity = resources.ids.map((_, resource) => sum(rowOf(resources.capacity, resource, periods)) || 1);
  const [ofUnit, ofSetup] = [new Float64Array(products.ids.length), new Float64Array(products.ids.length)];
  for (const product of data.topDown.toReversed()) {
    for (const { resource, perUnit, perSetup } of data.usageOf[product]) {
      ofUnit[product] += perUnit / capacity[resource];
      ofSetup[product] += perSetup / capacity[resource];
    }
    for (const { component, quantity } of data.componentsOf[product])
      ofUnit[product] += quantity * ofUnit[component];
  }
  const loadOf = (line: number) =>
    lines.quantity[line] * ofUnit[lines.product[line]] + ofSetup[lines.product[line]];
  const loads = column(orders.ids, (_, order) => sum(linesOfOrder(orders, order).map(loadOf)));
  return byFallingRatio(orderMargins(data).margin, loads);
}

function byFallingRatio(margin: Float64Array, base: Float64Array): number[] {
  const rate = margin.map((gain, order) => (gain === 0 ? 0 : gain / base[order]));
  return [...rate.keys()].sort((first, second) => rate[second] - rate[first] || first - second);
}

/** Two rules by which planners accept orders: each order of the sequence is taken if it fits. */
export const ACCEPTANCE_RULES = [
  {
    rule: 'date-order',
    description: 'accepting in date order while it fits',
    sequence(data: Factory) {
      const due = firstDue(data);
      return [...due.keys()].sort((first, second) => due[first] - due[second]);
    },
  },
  {
    rule: 'margin',
    description: 'accepting by margin while it fits',
    sequence(data: Factory) {
      const { margin } = orderMargins(data);
      return byMarginRate(data).filter((order) => margin[order] > 0);
    },
  },
];
