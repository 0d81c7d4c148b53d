// For the other demandflex packages, which pin this one's exact version. It may change in any release.
export { ProgramBuilder, type Term } from './lp/builder.ts';
export type * from './lp/program.ts';
export type {
  Choices,
  ForcedValues,
  Method,
  Outcome,
  PlanWithBreakdown,
  PricedPlan,
  Solver,
} from './model/definition.ts';
export { defineModel, type JsonSchema, type Model } from './model/model.ts';
export { optionFields } from './model/options.ts';
export { run } from './model/run.ts';
export { NO_LIMITS, Search, type Limits } from './model/search.ts';
export * as field from './schema/fields.ts';
export type { InputOf } from './schema/fields.ts';
export { checkCurve, checkLength, column, expandSeries, idsOf, positionsOf } from './schema/flatten.ts';
export { parse, within } from './schema/parse.ts';
export { didYouMean, nearest } from './schema/suggest.ts';
export { force, forcedOf, FREE, IN, OUT } from './util/forced.ts';
export { areWhole, FIT_TOLERANCE, fits, formatNumber, sum } from './util/numbers.ts';
export { createRandom } from './util/random.ts';
export { range, sortDescending } from './util/sort.ts';
export { curveAt } from './curve/curve.ts';
export type { PackingOptions, PackingStatus } from './packing/options.ts';
export { ConcaveSelection, type ConcaveItems } from './subset/concave-selection.ts';
export { Knapsack } from './subset/knapsack.ts';
export type { KnapsackItems } from './subset/solver.ts';
export { CurveKnapsack } from './sizing/curve-knapsack.ts';
export type { FlexibleItems } from './sizing/flexible-items.ts';
export { FlexibleKnapsack } from './sizing/flexible-knapsack.ts';
export type { CurveItems } from './sizing/vertices.ts';
export { packingOutcome } from './packing/outcome.ts';
export { knapsackModel } from './knapsack/index.ts';
export { flexibleKnapsackModel } from './flexible-knapsack/index.ts';
export { nonlinearKnapsackModel } from './nonlinear-knapsack/index.ts';
export { checkDivisor, checkDivisors } from './packing/divisors.ts';
export { readSelected } from './packing/selected.ts';
export { solveMilp, type MilpSolution } from './lp/milp.ts';
export { AcyclicPaths } from './paths/acyclic-paths.ts';
export { Pacer } from './util/pacer.ts';
export { explainingOptions } from './model/explain.ts';
export { findRoot } from './line-search/root.ts';
export { outcomeOf, searchIntervals } from './line-search/intervals.ts';
export { commonDivisor, decimalScale } from './packing/units.ts';
