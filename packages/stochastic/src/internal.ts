// For the other demandflex packages, which pin this one's exact version. It may change in any release.
export { normalDemand } from './demand/demand.ts';
export { negativeDemandWarnings } from './demand/warnings.ts';
export { evaluateStock, type StockOutcome, type SupplyCosts } from './supply/plan.ts';
export { prepareSupply, supplyFields, type Supply } from './supply/problem.ts';
export { newsvendorModel } from './newsvendor/index.ts';
export { newsvendorPricingModel } from './newsvendor-pricing/index.ts';
export { selectiveNewsvendorModel } from './selective-newsvendor/index.ts';
export { selectiveNewsvendorEffortModel } from './selective-newsvendor-effort/index.ts';
export { selectiveNewsvendorPricingModel } from './selective-newsvendor-pricing/index.ts';
