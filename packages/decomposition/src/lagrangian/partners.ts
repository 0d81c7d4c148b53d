import type { Partner as AnyPartner } from '@demandflex/core/internal';
import type { Sources } from '../problem.ts';

/** The best plan, as a partner sees it. */
export interface SharedPlan {
  readonly plan: Sources | undefined;
  readonly value: number;
  /** Only plans worth more matter. */
  readonly cutoff: number;
  /** Keeps the plan if it is feasible and better. */
  consider(sources: Sources): boolean;
}

/** Another exact method, which shares the time with the tree if that does not end soon. */
export type Partner = AnyPartner<SharedPlan>;
