export type { LpEngine } from './lp/program.ts';
export { InputError, MissingLpError, type InputIssue } from './model/errors.ts';
export type { Explanation, Reason, ServeAll } from './model/explanation.ts';
export type { Progress, SolveOptions } from './model/options.ts';
export type {
  Evaluation,
  FeasibleResult,
  InfeasibleResult,
  OptimalResult,
  Result,
  Sense,
  StopReason,
  UnknownResult,
} from './model/result.ts';
export { approximateCurve, type CurveOptions } from './curve/approximate.ts';
export type { Curve } from './curve/curve.ts';
export {
  evaluateKnapsack,
  explainKnapsack,
  solveKnapsack,
  type KnapsackDecisions,
  type KnapsackMethod,
  type KnapsackPlan,
  type KnapsackProblem,
} from './knapsack/index.ts';
export {
  evaluateFlexibleKnapsack,
  explainFlexibleKnapsack,
  solveFlexibleKnapsack,
  type FlexibleKnapsackDecisions,
  type FlexibleKnapsackMethod,
  type FlexibleKnapsackPlan,
  type FlexibleKnapsackProblem,
} from './flexible-knapsack/index.ts';
export {
  evaluateNonlinearKnapsack,
  solveNonlinearKnapsack,
  type NonlinearKnapsackDecisions,
  type NonlinearKnapsackMethod,
  type NonlinearKnapsackPlan,
  type NonlinearKnapsackProblem,
} from './nonlinear-knapsack/index.ts';
