// For the other demandflex packages, which pin this one's exact version. It may change in any release.
export { formulateInTime, ProgramBuilder, type Term } from './lp/builder.ts';
export { boxOf, impliedBox, type Box } from './lp/box.ts';
export { paced } from './lp/pace.ts';
export type * from './api/linear-program.ts';
export type {
  Choices,
  Explaining,
  ForcedValues,
  Method,
  Outcome,
  PlanWithBreakdown,
  PricedPlan,
  Reading,
  Solver,
} from './model/definition.ts';
export { EVERY_METHOD, whyUnfit, type Feature, type Features } from './model/features.ts';
export { defineModel, type Model } from './model/model.ts';
export type { Referral } from './model/referral.ts';
export { problemSchema } from './model/problem-schema.ts';
export type { JsonSchema } from './api/schema.ts';
export { optionFields } from './model/option-fields.ts';
export { run, type Run } from './model/run.ts';
export { NO_LIMITS, Search, type LazyLpEngine, type Limits } from './search/search.ts';
export { meansStop } from './search/stop-request.ts';
export * as field from './schema/fields.ts';
export type { Parsed, ParsedShape, Schema, Shape } from './schema/schema.ts';
export { checkCurve, checkLength, column, expandSeries, idsOf, positionsOf } from './schema/flatten.ts';
export { parse, within } from './schema/parse.ts';
export { didYouMean, nearest } from './schema/suggest.ts';
export { force, forcedOf, FREE, IN, OUT } from './search/forced.ts';
export { areWhole, dot, FIT_TOLERANCE, fits, formatNumber, sum } from './numeric/numbers.ts';
export { createRandom } from './numeric/random.ts';
export { range, sortDescending } from './numeric/sort.ts';
export { curveAt } from './numeric/curves/curve.ts';
export type { PackingOptions, PackingStatus } from './algorithms/packing/options.ts';
export { ConcaveSelection, type ConcaveItems } from './algorithms/zero-one-knapsack/concave-selection.ts';
export { Knapsack } from './algorithms/zero-one-knapsack/knapsack.ts';
export type { KnapsackItems } from './algorithms/zero-one-knapsack/solver.ts';
export { CurveKnapsack } from './algorithms/sized-knapsack/curve-knapsack.ts';
export type { FlexibleItems } from './algorithms/sized-knapsack/flexible-items.ts';
export { FlexibleKnapsack } from './algorithms/sized-knapsack/flexible-knapsack.ts';
export type { CurveItems } from './algorithms/sized-knapsack/vertices.ts';
export { packingOutcome } from './algorithms/packing/outcome.ts';
export { knapsackModel } from './models/knapsack/index.ts';
export { flexibleKnapsackModel } from './models/flexible-knapsack/index.ts';
export { nonlinearKnapsackModel } from './models/nonlinear-knapsack/index.ts';
export { checkDivisor, checkDivisors } from './algorithms/packing/divisors.ts';
export { overload } from './algorithms/packing/load.ts';
export { readSelected } from './algorithms/packing/selected.ts';
export { solveMilp } from './lp/milp.ts';
export { milpPartner, solveForm, type MilpForm } from './lp/partner.ts';
export type { MilpSolution, MilpWatch, WatchedSolveOptions } from './lp/solution.ts';
export type { MilpNews, MilpTask, MilpThread, ThreadedLpEngine } from './lp/threaded.ts';
export { AcyclicPaths } from './numeric/acyclic-paths.ts';
export { Pacer } from './search/pacer.ts';
export { CLOSE_CALL, isCloseCall, largestCloseCallFirst } from './model/close-calls.ts';
export { difference, EXACT_GAP, Explainer, explainingOptions, isExact } from './model/explain.ts';
export { findRoot } from './numeric/root.ts';
export { searchIntervals } from './search/intervals.ts';
export { outcomeOf } from './search/outcome.ts';
export { Incumbent, PrimalBound } from './search/incumbent.ts';
export { Tree } from './search/tree.ts';
export { Turns, type Partner, type Proof } from './search/turns.ts';
export { StepSize, Subgradient } from './search/multipliers/subgradient.ts';
export { ROOT, Trail } from './search/trail.ts';
export { Volume } from './search/multipliers/volume.ts';
export { roundOffAllowance } from './search/round-off.ts';
export { TOLERANCE } from './numeric/tolerances.ts';
export { commonDivisor, decimalScale } from './algorithms/packing/units.ts';
export { IdIndex } from './schema/id-index.ts';
