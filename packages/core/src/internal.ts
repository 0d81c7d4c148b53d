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
