import { OUT } from '@demandflex/core/internal';
import { batchFor, largestBatch, roundDownToMultiple } from '../../batch-rules.ts';
import { rowOf, type Factory } from '../../data.ts';
import { allRevenue } from '../../margins.ts';
import { surplusCosts, surplusLimits } from './surplus.ts';

/**
 * By product and period, a size that no batch of some optimal plan exceeds: what its resources allow,
 * and what could still be needed once it has arrived, with the surplus that may pay.
 *
 * @param known The value of a plan, if there is one. A surplus that would cost more than that leaves is ruled out.
 */
export function batchLimits(data: Factory, known = -Infinity): Float64Array {
  const { products, periods } = data;
  const limits = new Float64Array(products.ids.length * periods);
  const surplus = surplusLimits(data);
  const budget = Math.max(0, allRevenue(data) - known);
  // By product and period: the most that may be needed from then on. Parents add to it, and come first.
  const needs = externalNeeds(data);

  for (const product of data.topDown) {
    const sources = [product, ...data.replacedBy[product].map((row) => row.product)];
    const costs = surplus[product] > 0 ? surplusCosts(data, product) : undefined;
    const [least, multiple] = [products.minBatch[product], products.batchMultiple[product]];
    let [safety, extra, allBatches] = [0, 0, 0];
    for (let t = periods - 1 - products.leadTime[product], count = 1; t >= 0; t--, count++) {
      const arrival = t + products.leadTime[product];
      safety = Math.max(safety, products.safetyStock[product * periods + arrival]);
      const need = sources.reduce((all, source) => all + needs[source * periods + arrival], safety);
      let useful = need > 0 ? batchFor(products, product, need) : 0;
      if (costs) {
        const affordable = costs[t] > 0 ? budget / costs[t] : Infinity;
        const spare = Math.min(surplus[product] + least + multiple, affordable);
        useful = roundDownToMultiple(useful + spare, multiple);
        extra = Math.max(extra, Math.min(surplus[product] + count * (least + multiple), affordable));
      }
      const limit = useful < least ? 0 : Math.min(useful, largestBatch(data, product, t));
      limits[product * periods + t] = limit;
      allBatches += limit;
      const total = Math.min(allBatches, need + least + extra);
      for (const { component, quantity } of data.componentsOf[product])
        needs[component * periods + t] += quantity * total;
    }
  }
  return limits;
}

/** By product and period: all the demand and all the lines that could be served then or later. */
function externalNeeds({ products, lines, forced, periods }: Factory): Float64Array {
  const needs = products.demand.slice();
  lines.quantity.forEach((quantity, line) => {
    if (forced[lines.order[line]] !== OUT)
      needs[lines.product[line] * periods + lines.latest[line]] += quantity;
  });
  products.ids.forEach((_, product) => {
    const row = rowOf(needs, product, periods);
    for (let t = periods - 2; t >= 0; t--) row[t] += row[t + 1];
  });
  return needs;
}
