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
