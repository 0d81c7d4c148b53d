import type {
  Explanation,
  LpEngine,
  Progress,
  Result,
  RuleOfThumb,
  ServeAll,
  SolveOptions,
} from '@demandflex/core';
import type { Model, PlanWithBreakdown } from '@demandflex/core/internal';
import type { EngineName } from './engine-names.ts';
import type { Engines } from './engines.ts';
import { quoterOf, quoteShare, type Enquiry, type Quoted } from './quote.ts';

export type AnyResult = Result<PlanWithBreakdown>;

/** How to solve: the library's options that can cross to another thread, and the engine by name. */
export interface SolveSettings extends Pick<
  SolveOptions,
  'method' | 'timeLimit' | 'gap' | 'seed' | 'initialPlan'
> {
  readonly lp?: EngineName;
  /** The options of the model alone. */
  readonly extra?: Readonly<Record<string, unknown>>;
}

/** All that is asked about a problem. */
export interface Questions {
  readonly settings: SolveSettings;
  /** Whether to compare with serving everything and with rules of thumb, where the model has them. */
  readonly compare?: boolean;
  readonly explain?: boolean;
  readonly quote?: Enquiry;
  /** Whether to keep the search's progress in the answer. */
  readonly record?: boolean;
}

export interface Answer {
  readonly result: AnyResult;
  readonly serveAll?: ServeAll | null;
  readonly rulesOfThumb?: readonly RuleOfThumb[];
  readonly explanation?: Explanation<PlanWithBreakdown>;
  readonly quote?: Quoted;
  readonly progress: Progress[];
}

/** What the thread that runs a job lends it. */
export interface JobContext extends Pick<SolveOptions, 'onProgress' | 'shouldStop'> {
  readonly engines: Engines;
}

const MAX_HISTORY = 2000;
/** The comparison is a side note: it gets as long as the solve took, but at least this. */
const COMPARE_SECONDS = 2;

/** Solves a job in this thread, all its parts within the one time limit. Throws `InputError`. */
export async function solveJob(
  model: Model,
  job: Questions & { readonly problem: unknown },
  { engines, onProgress, shouldStop }: JobContext,
): Promise<Answer> {
  const { problem } = job;
  const { lp: engine = 'highs', extra, timeLimit = Infinity, initialPlan, ...shared } = job.settings;
  const startedAt = performance.now();
  const elapsed = () => (performance.now() - startedAt) / 1000;
  let deadline = (1 - quoteShare(job.quote)) * timeLimit;
  const secondsLeft = () => Math.max(0, deadline - elapsed());
  const options = (lp: LpEngine) => ({ ...shared, lp, timeLimit: secondsLeft(), shouldStop });

  let progress: Progress[] = [];
  const { result, explanation } = await engines.use(engine, (lp) => {
    // In a browser the model's clock starts anew once an engine has been loaded, and the job's does not.
    const delay = elapsed();
    const report = (own: Progress): void => {
      const state = { ...own, seconds: own.seconds + delay };
      onProgress?.(state);
      if (progress.length === MAX_HISTORY) progress = progress.filter((_, index) => index % 2 === 0);
      if (job.record) progress.push(state);
    };
    const isWatched = job.record || onProgress;
    const first = { ...extra, ...options(lp), initialPlan, onProgress: isWatched ? report : undefined };
    const explanation = job.explain ? model.explain(problem, first) : undefined;
    const result = explanation?.result ?? model.solve(problem, first);
    result.seconds += delay;
    return { result, explanation };
  });
  if (result.plan === null) return { result, explanation, progress };

  let { serveAll, rulesOfThumb } = explanation ?? {};
  if (!explanation && job.compare && model.choices) {
    const allowed = () => Math.min(secondsLeft(), Math.max(COMPARE_SECONDS, result.seconds));
    serveAll = await engines.use(engine, (lp) =>
      model.serveAll(problem, result, { ...options(lp), timeLimit: allowed() }),
    );
    // A plan that is not proven has had all the time, and a rule that is given none would look worse than it is.
    if (result.status === 'optimal' && model.rulesOfThumb)
      rulesOfThumb = await engines.use(engine, (lp) =>
        model.rulesOfThumb?.(problem, result, { ...options(lp), timeLimit: allowed() }),
      );
  }
  const answer = { result, serveAll, rulesOfThumb, explanation, progress };
  if (!job.quote) return answer;

  deadline = timeLimit;
  const quoter = await quoterOf(problem, job.quote);
  return { ...answer, quote: await engines.use(engine, (lp) => quoter(options(lp))) };
}
