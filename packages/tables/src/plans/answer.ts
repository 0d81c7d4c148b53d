import type { Explanation, Result, RuleOfThumb, ServeAll } from '@demandflex/core';
import type { Declined } from './factory/declined.ts';

/** A result, with whatever else was asked about it. */
export interface Answer<Plan extends object = object> {
  readonly result: Result<Plan>;
  readonly explanation?: Explanation<Plan> | undefined;
  readonly serveAll?: ServeAll | null | undefined;
  readonly rulesOfThumb?: readonly RuleOfThumb[] | undefined;
  /** What stands in the way of a factory's declined orders. */
  readonly declined?: Declined | undefined;
  readonly quote?: object | undefined;
}
