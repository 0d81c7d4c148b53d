export {
  evaluateEoq,
  solveEoq,
  type EoqDecisions,
  type EoqMethod,
  type EoqPlan,
  type EoqProblem,
} from './eoq/index.ts';
export {
  evaluateEoqPricing,
  solveEoqPricing,
  type EoqPricingDecisions,
  type EoqPricingMethod,
  type EoqPricingPlan,
  type EoqPricingProblem,
} from './eoq-pricing/index.ts';
export {
  evaluateEoqMarketSelection,
  explainEoqMarketSelection,
  solveEoqMarketSelection,
  type EoqMarketSelectionDecisions,
  type EoqMarketSelectionMethod,
  type EoqMarketSelectionPlan,
  type EoqMarketSelectionProblem,
} from './eoq-market-selection/index.ts';
export {
  evaluateMarketSelection,
  explainMarketSelection,
  solveMarketSelection,
  type MarketSelectionDecisions,
  type MarketSelectionMethod,
  type MarketSelectionPlan,
  type MarketSelectionProblem,
} from './market-selection/index.ts';
export type { MarketRow } from './market-selection/markets.ts';
export {
  evaluateWarehouseMarketSelection,
  explainWarehouseMarketSelection,
  solveWarehouseMarketSelection,
  type WarehouseMarketSelectionDecisions,
  type WarehouseMarketSelectionMethod,
  type WarehouseMarketSelectionPlan,
  type WarehouseMarketSelectionProblem,
} from './warehouse-market-selection/index.ts';
export {
  evaluateLotSizing,
  solveLotSizing,
  type LotSizingDecisions,
  type LotSizingMethod,
  type LotSizingPlan,
  type LotSizingProblem,
} from './lot-sizing/index.ts';
export {
  evaluateLotSizingPricing,
  solveLotSizingPricing,
  type LotSizingPricingDecisions,
  type LotSizingPricingMethod,
  type LotSizingPricingPlan,
  type LotSizingPricingProblem,
} from './lot-sizing-pricing/index.ts';
export {
  evaluateOrderSelection,
  explainOrderSelection,
  quoteOrder,
  solveOrderSelection,
  type NewOrder,
  type OrderSelectionDecisions,
  type OrderSelectionMethod,
  type OrderSelectionPlan,
  type OrderSelectionProblem,
  type Quote,
} from './order-selection/index.ts';
export type { PeriodRow, PlantCosts } from './plant/plan.ts';
