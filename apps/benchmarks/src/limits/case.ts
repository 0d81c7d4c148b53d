import type { AnyProblem } from '../ours.ts';
import type { Published } from '../problems/public.ts';
import type { Settings } from '../settings.ts';

/** A problem too hard to prove, and the time that it gets. */
export interface LimitCase {
  name: string;
  /** Seconds. */
  limit: number;
  /** As the table shows it, such as "gap 1%". */
  target?: string;
  published?: Published;
  /** It counts in the summary, but its own figure stands in a suite. */
  inSuite?: boolean;
  /** Called only in the process that solves it. */
  problem(): AnyProblem | Promise<AnyProblem>;
}

export type CaseSettings = Pick<Settings, 'instances' | 'seed' | 'shuffle' | 'timeLimit'>;

/** The cases of one table. Listing them must be cheap, since each process does it again. */
export type LimitSet = (settings: CaseSettings) => LimitCase[];
