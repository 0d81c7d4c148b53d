// For the other demandflex packages, which pin this one's exact version. It may change in any release.
export { bestBatch, cycleCost, type Cycle } from './cycle/cost.ts';
export { eoqModel } from './eoq/index.ts';
export { eoqPricingModel } from './eoq-pricing/index.ts';
export { eoqMarketSelectionModel } from './eoq-market-selection/index.ts';
export { marketSelectionModel } from './market-selection/index.ts';
export { warehouseMarketSelectionModel } from './warehouse-market-selection/index.ts';
export { lotSizingModel } from './lot-sizing/index.ts';
export { LotSizer } from './lot-sizing/lot-sizer.ts';
export { lotSizingPricingModel } from './lot-sizing-pricing/index.ts';
export { orderSelectionModel } from './order-selection/index.ts';
export { OrderSelector } from './order-selection/order-selector.ts';
export { evaluateProduction, type PeriodRow, type PlantCosts } from './plant/plan.ts';
export { horizonOf, plantFields, preparePlant, type CostSeries, type Plant } from './plant/problem.ts';
