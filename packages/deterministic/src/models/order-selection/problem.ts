import { InputError } from '@demandflex/core';
import { field, forcedOf, idsOf, type Parsed } from '@demandflex/core/internal';
import {
  capacityField,
  horizonOf,
  initialInventoryField,
  plantFields,
  preparePlant,
  type Plant,
} from '../../shared/plant/problem.ts';
import { refuseTinyInexactQuantity } from '../../shared/plant/resolution.ts';
import { windowFault, windowFields } from '../../shared/plant/window.ts';

const { flag, list, money, period, problem, quantity } = field;

const MAX_PERIODS = 100_000;

const orderFields = {
  period: period('The period in which the order is due', MAX_PERIODS),
  quantity: quantity('Units ordered'),
  price: money('Gross revenue for each unit'),
  required: flag('The order must be delivered in full'),
  ...windowFields(MAX_PERIODS),
};

/** Candidate orders, and the plant that would produce them. */
export const schema = problem('order-selection', {
  orders: list('The candidate orders', orderFields),
  periods: field
    .integer()
    .min(0)
    .max(MAX_PERIODS)
    .describe('The horizon; by default the length of the series, or else the last period that an order names')
    .optional(),
  ...plantFields,
  capacity: capacityField,
  initialInventory: initialInventoryField,
  partial: flag('Any share of an order may be delivered, spread over its window'),
});

export type { OrderSelectionProblem } from './types.generated.ts';

/** An order that has no price yet. */
export const newOrder = field.strictObject(field.omit(orderFields, 'price', 'required'));

export type { NewOrder } from './types.generated.ts';

/** The problem as flat arrays, one entry an order. Periods count from 0. */
export interface OrderBook {
  plant: Plant;
  partial: boolean;
  ids: string[];
  period: Int32Array;
  earliest: Int32Array;
  latest: Int32Array;
  quantity: Float64Array;
  price: Float64Array;
  earlyCost: Float64Array;
  lateCost: Float64Array;
  forced: Int8Array;
  /** True if some order may be delivered in more than one period. */
  hasWindows: boolean;
}

export function prepare(input: Parsed<typeof schema>): OrderBook {
  const { orders } = input;
  const lastNamed = orders.reduce((last, order) => Math.max(last, order.period, order.latest ?? 0), 0);
  const periods = input.periods ?? horizonOf(input) ?? lastNamed;
  const count = orders.length;
  const book: OrderBook = {
    plant: preparePlant(input, periods),
    partial: input.partial ?? false,
    ids: idsOf(orders, 'orders'),
    period: new Int32Array(count),
    earliest: new Int32Array(count),
    latest: new Int32Array(count),
    quantity: new Float64Array(count),
    price: new Float64Array(count),
    earlyCost: new Float64Array(count),
    lateCost: new Float64Array(count),
    forced: forcedOf(orders),
    hasWindows: false,
  };
  for (let index = 0; index < count; index++) {
    const order = orders[index];
    const fault = windowFault(order, periods);
    if (fault) throw new InputError(`orders[${index}].${fault.path}`, fault.cause);
    book.period[index] = order.period - 1;
    book.earliest[index] = (order.earliest ?? order.period) - 1;
    book.latest[index] = Math.min(order.latest ?? order.period, periods) - 1;
    book.quantity[index] = order.quantity;
    book.price[index] = order.price;
    book.earlyCost[index] = order.earlyCost ?? 0;
    book.lateCost[index] = order.lateCost ?? 0;
    book.hasWindows ||= book.earliest[index] < book.latest[index];
  }
  if (book.plant.capacity || book.plant.initialInventory > 0) {
    refuseTinyInexactQuantity(book.plant, book.quantity, (index) => `orders[${index}].quantity`);
  }
  return book;
}
