import { field } from '@demandflex/core/internal';
import { windowFields } from '../../shared/plant/window.ts';

const { byPeriod, flag, list, money, period, problem, quantity, reference, series } = field;

const MAX_PERIODS = 10_000;

const periodCount = (description: string) => field.integer().min(0).max(MAX_PERIODS).describe(description);

const productFields = {
  setupCost: series(money('Paid for each batch, in the period in which it starts')).optional(),
  unitCost: series(money('For each unit of a batch, in the period in which it starts')).optional(),
  holdingCost: series(money('For each unit in stock at the end of a period')).optional(),
  demand: byPeriod(quantity('Firm demand: it is met on time, and earns nothing')).optional(),
  initialInventory: quantity('Stock at the start; it is free, but pays holding').optional(),
  receipts: byPeriod(quantity('Supply that is already on its way, and paid for')).optional(),
  leadTime: periodCount('Whole periods from the start of a batch until it enters stock').optional(),
  minBatch: quantity('The least size of a batch').optional(),
  batchMultiple: quantity('Every batch is a whole multiple of this; 0 allows any size').optional(),
  safetyStock: series(quantity('The least stock at the end of a period')).optional(),
  shortfallCost: money('Lets stock end below safetyStock, at this cost a unit and period').optional(),
};

const resourceFields = {
  capacity: series(quantity('The most load in a period, before overtime; no limit by default')).optional(),
  overtime: series(quantity('How far the load may pass the capacity')).optional(),
  overtimeCost: series(money('For each unit of load above the capacity')).optional(),
  fixedCost: series(money('Paid in each period in which a product that uses it starts a batch')).optional(),
};

const lineFields = {
  product: reference('The id of the product ordered'),
  period: period('The period in which the line is due', MAX_PERIODS),
  quantity: quantity('Units ordered'),
  price: money('Gross revenue for each unit'),
  ...windowFields(MAX_PERIODS),
};

const orderFields = {
  lines: list('What is ordered: all of it is accepted, or none', lineFields),
  required: flag('The order must be delivered in full'),
  partial: flag('Each line may be delivered in any share, spread over its window'),
  group: field.string().describe('Of the orders with one group, at most one is accepted').optional(),
  fixedCost: money('Paid if the order is accepted').optional(),
  declineCost: money('Paid if the order is declined').optional(),
};

/** Products that share resources, and the orders to choose from. */
export const schema = problem('production-planning', {
  periods: periodCount(
    'The horizon; by default the length of any array by period, or else the last period that a line names',
  ).optional(),
  products: list('What is made or bought', productFields),
  resources: list('What the products share: a line, a store, a budget, a truck', resourceFields).optional(),
  usage: list('What each product takes of each resource', {
    product: reference('The id of the product'),
    resource: reference('The id of the resource'),
    perUnit: quantity('Load for each unit of a batch, in the period in which it starts').optional(),
    perSetup: quantity('Load for each batch').optional(),
    perStock: quantity('Load for each unit in stock at the end of a period').optional(),
  }).optional(),
  components: list('The bill of materials', {
    product: reference('The id of the product that is made'),
    component: reference('The id of the product that goes into it'),
    quantity: quantity('Units of the component in each unit, taken when the batch starts'),
  }).optional(),
  substitutes: list('Which product may stand in for which, one for one', {
    product: reference('The id of the product that is needed'),
    by: reference('The id of the product whose stock may meet that need'),
    cost: money('For each unit replaced').optional(),
  }).optional(),
  orders: list('The candidate orders; without them the objective is the least cost', orderFields).optional(),
});

export type { ProductionPlanningProblem } from './types.generated.ts';

/** An order of several lines that has no prices yet. */
export const newOrder = field.strictObject({
  lines: list('What is asked for', field.omit(lineFields, 'price')).min(1),
  fixedCost: orderFields.fixedCost,
});

export type { NewProductionOrder } from './types.generated.ts';
