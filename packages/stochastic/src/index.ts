export {
  evaluateNewsvendor,
  solveNewsvendor,
  type NewsvendorDecisions,
  type NewsvendorMethod,
  type NewsvendorPlan,
  type NewsvendorProblem,
} from './newsvendor/index.ts';
export {
  evaluateNewsvendorPricing,
  solveNewsvendorPricing,
  type NewsvendorPricingDecisions,
  type NewsvendorPricingMethod,
  type NewsvendorPricingPlan,
  type NewsvendorPricingProblem,
} from './newsvendor-pricing/index.ts';
export {
  evaluateSelectiveNewsvendor,
  explainSelectiveNewsvendor,
  solveSelectiveNewsvendor,
  type SelectiveNewsvendorDecisions,
  type SelectiveNewsvendorMethod,
  type SelectiveNewsvendorPlan,
  type SelectiveNewsvendorProblem,
} from './selective-newsvendor/index.ts';
export type { SimulationOptions } from './selective/simulation.ts';
export {
  evaluateSelectiveNewsvendorEffort,
  explainSelectiveNewsvendorEffort,
  solveSelectiveNewsvendorEffort,
  type SelectiveNewsvendorEffortDecisions,
  type SelectiveNewsvendorEffortMethod,
  type SelectiveNewsvendorEffortPlan,
  type SelectiveNewsvendorEffortProblem,
} from './selective-newsvendor-effort/index.ts';
export {
  evaluateSelectiveNewsvendorPricing,
  explainSelectiveNewsvendorPricing,
  solveSelectiveNewsvendorPricing,
  type SelectiveNewsvendorPricingDecisions,
  type SelectiveNewsvendorPricingMethod,
  type SelectiveNewsvendorPricingPlan,
  type SelectiveNewsvendorPricingProblem,
} from './selective-newsvendor-pricing/index.ts';
