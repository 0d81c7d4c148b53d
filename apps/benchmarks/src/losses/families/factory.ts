// Order books for several products that share a line.
import { productionPlanningModel } from '@demandflex/deterministic/internal';
import { times } from '../../problems/draws.ts';
import type { Family, Has } from '../family.ts';
import type { Draws } from '../flavours.ts';

/** `volume` is what is asked of one product in one period, on average. */
interface Shape {
  periods: number;
  volume: number;
}

const idOf = (product: number) => `P${product + 1}`;

function drawProduct({ size, amount, rate, rounded }: Draws, { periods, volume }: Shape, has: Has) {
  const unitCost = amount(10, 30);
  return {
    unitCost,
    holdingCost: unitCost / 50,
    setupCost: rounded((unitCost / 50) * volume * rate(2, 8)),
    // Firm demand starts late, so that it can be met whatever the lead times.
    ...(has('firm') && { demand: times(periods, (t) => (t < 2 ? 0 : size(0, volume))) }),
    ...(has('stock') && {
      initialInventory: size(0, 2 * volume),
      receipts: times(periods, (t) => (t === 2 ? size(0, volume) : 0)),
    }),
    ...(has('lead-times') && { leadTime: 1 }),
    ...(has('min-batch') && { minBatch: size(volume, 2 * volume) }),
    ...(has('multiples') && { batchMultiple: size(10, 40) }),
    ...(has('safety') && { safetyStock: size(0, volume / 2), shortfallCost: unitCost / 10 }),
  };
}

function drawOrder(draws: Draws, { periods }: Shape, unitCosts: number[], has: Has) {
  const { whole, size, amount, rate, chance } = draws;
  const [period, first, markup] = [whole(1, periods), whole(0, unitCosts.length - 1), rate(1.05, 1.55)];
  const lines = times(whole(1, 3), (line) => {
    const product = (first + line) % unitCosts.length;
    return {
      product: idOf(product),
      period,
      quantity: size(10, 70),
      price: unitCosts[product] * markup,
      ...(has('windows') && {
        earliest: Math.max(1, period - whole(0, 1)),
        latest: period + whole(0, 2),
        earlyCost: 0.2,
        lateCost: 0.5,
      }),
    };
  });
  if (has('partial') && chance(0.5)) return { lines, partial: true };
  if (has('required') && period > 2 && chance(0.2)) return { lines, required: true };
  return {
    lines,
    ...(has('groups') && { group: `G${first}-${period >> 1}` }),
    ...(has('order-costs') && { fixedCost: amount(0, 150), declineCost: amount(0, 100) }),
  };
}

export const FACTORY: Family = {
  model: productionPlanningModel,
  sizes: [
    [3, 5, 12],
    [4, 6, 25],
  ],
  variants: [
    'firm',
    'stock+lead-times',
    'min-batch',
    'multiples',
    'safety+store',
    'overtime',
    'shifts',
    'components',
    'substitutes',
    'required+order-costs',
    'partial',
    'groups',
    'windows',
  ],
  draw(draws, [count, periods, orderCount], has) {
    const { list, size, rate, room, rounded } = draws;
    const volume = (80 * orderCount) / (count * periods);
    const shape = { periods, volume };
    const kinds = list(count, () => ({
      product: drawProduct(draws, shape, has),
      usage: { perUnit: rate(0.5, 1.5), perSetup: size(0.1 * volume, 0.5 * volume) },
    }));
    const products = kinds.map(({ product }, at) => ({ id: idOf(at), ...product }));
    const capacity = rounded(room(0.6, 0.8, 1.6) * volume * count);
    const line = {
      id: 'line',
      capacity,
      ...(has('overtime') && { overtime: rounded(capacity / 4), overtimeCost: 3 }),
      ...(has('shifts') && { fixedCost: 2 * capacity }),
    };
    // The last product is the component of all the others, whose prices cover it.
    const parents = has('components') ? products.slice(0, -1) : [];
    const unitCosts = products.map(
      ({ unitCost }, at) => unitCost + (at < parents.length ? products[count - 1].unitCost / 2 : 0),
    );
    return {
      periods,
      products,
      resources: [line, ...(has('store') ? [{ id: 'store', capacity: rounded(capacity / 2) }] : [])],
      usage: kinds.flatMap(({ usage }, at) => [
        { product: idOf(at), resource: 'line', ...usage },
        ...(has('store') ? [{ product: idOf(at), resource: 'store', perStock: 1 }] : []),
      ]),
      components: parents.map(({ id }) => ({ product: id, component: idOf(count - 1), quantity: 0.5 })),
      ...(has('substitutes') && {
        substitutes: times(count - 2, (at) => ({ product: idOf(at), by: idOf(at + 1), cost: rate(0, 2) })),
      }),
      ...(!has('firm') && { orders: list(orderCount, () => drawOrder(draws, shape, unitCosts, has)) }),
    };
  },
};
