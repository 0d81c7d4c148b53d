import { force, FREE, whyUnfit, type Solver } from '@demandflex/core/internal';
import { describeShortfall } from '../../shared/plant/supply.ts';
import { hasWholeValues, hasLimitedSupply, requiredDemand } from './book.ts';
import { features } from './features.ts';
import { flowSearch } from './methods/flow-search.ts';
import { withEarlyPlan } from './methods/heuristic/early-plan.ts';
import { heuristic } from './methods/heuristic/search.ts';
import { stockGrid } from './methods/inventory-dp/stock-grid.ts';
import { stockSearch } from './methods/inventory-dp/stock-search.ts';
import { windowSearch } from './methods/inventory-dp/window-search.ts';
import { milp } from './methods/milp/index.ts';
import { regenerationIntervals } from './methods/regeneration-intervals/index.ts';
import { dualAscent } from './methods/uncapacitated/dual-ascent.ts';
import { firstLot } from './methods/uncapacitated/first-lot.ts';
import { forcedValues } from './methods/uncapacitated/forced-values.ts';
import { longestPath } from './methods/uncapacitated/longest-path.ts';
import { windowPath } from './methods/uncapacitated/window-path.ts';
import { deliveredUnits, evaluate, type OrderSelectionPlan, type Schedule } from './plan.ts';
import type { OrderBook } from './problem.ts';

export type OrderSelectionMethod =
  | 'longest-path'
  | 'dual-ascent'
  | 'first-lot'
  | 'window-path'
  | 'regeneration-intervals'
  | 'stock-grid'
  | 'stock-search'
  | 'window-search'
  | 'flow-search'
  | 'milp'
  | 'heuristic';

/** On a longer horizon than this, a sweep over the stock is quicker than trying each first lot. */
const LONGEST_QUICK_HORIZON = 2000;

function auto(book: OrderBook): OrderSelectionMethod {
  const { plant } = book;
  if (book.hasWindows) {
    if (!whyUnfit(features, windowPath, book)) return 'window-path';
    return hasLimitedSupply(book) && !whyUnfit(features, flowSearch, book) ? 'flow-search' : 'milp';
  }
  if (!hasLimitedSupply(book)) return 'longest-path';
  return plant.capacity || plant.periods > LONGEST_QUICK_HORIZON ? 'stock-search' : 'first-lot';
}

/** All of the model that works on a prepared order book. */
export const solver: Solver<OrderBook, Schedule, OrderSelectionPlan> = {
  name: 'order-selection',
  sense: 'max',
  wholeValues: hasWholeValues,
  evaluate,
  features,
  methods: {
    'longest-path': longestPath,
    'dual-ascent': dualAscent,
    'first-lot': withEarlyPlan(firstLot),
    'window-path': withEarlyPlan(windowPath),
    'regeneration-intervals': regenerationIntervals,
    'stock-grid': stockGrid,
    'stock-search': stockSearch,
    'window-search': windowSearch,
    'flow-search': flowSearch,
    milp,
    heuristic,
  } satisfies Record<OrderSelectionMethod, unknown>,
  auto,
  infeasibility: (book) =>
    book.plant.capacity && describeShortfall(book.plant, requiredDemand(book), 'the required demand'),
  choices: {
    list: 'orders',
    field: 'price',
    ids: (book) => book.ids,
    isFree: (book, order) => book.forced[order] === FREE,
    isChosen: (_, schedule, order) => schedule.accepted[order] === 1,
    valueOf: (book, order) => book.price[order],
    volume: (book, schedule, order) =>
      isDivided(book) ? deliveredUnits(book, schedule, order) : book.quantity[order],
    standing: ({ price, quantity }, order) => ({ worth: price[order] * quantity[order], rate: price[order] }),
    force,
    reprice: (book, order, price) =>
      isDivided(book) ? { ...book, price: book.price.with(order, price) } : undefined,
    shortcut: (book, search) =>
      whyUnfit(features, longestPath, book) ? undefined : forcedValues(book, search),
  },
};

/** Only scarce supply makes it worth dividing an order. */
function isDivided(book: OrderBook): boolean {
  return book.partial && hasLimitedSupply(book);
}
