import type { Context } from '../context.ts';
import { EXIT } from '../errors.ts';
import type { Input } from '../input/load.ts';
import { describeProgress, ProgressLine } from '../print/progress.ts';
import type { Answer, AnyResult, Job } from './job.ts';
import type { Workers } from './workers.ts';

/** Runs `work` with workers and a progress line, and puts both away whatever happens. */
export async function withWorkers<T>(
  context: Context,
  jobs: number | undefined,
  work: (workers: Workers, line: ProgressLine) => Promise<T>,
): Promise<T> {
  const workers = await context.startWorkers({
    jobs,
    onProgress: (progress) => (line.text = describeProgress(progress)),
  });
  const line: ProgressLine = new ProgressLine(context.stderr);
  try {
    return await work(workers, line);
  } finally {
    line.close();
    await workers.close();
  }
}

/** Solves on a worker. Throws `UserError` for bad input. */
export async function solveOn(workers: Workers, input: Input, job: Job): Promise<Answer> {
  const answer = await workers.run('solve', { model: input.model.name, job });
  if ('issues' in answer) throw input.refuse(answer.issues);
  return answer;
}

/** Solves one problem, showing its progress and heeding Ctrl-C. */
export function solveOne(context: Context, input: Input, job: Omit<Job, 'problem'>): Promise<Answer> {
  return withWorkers(context, 1, (workers) =>
    solveOn(workers, input, { ...job, problem: input.problem, watch: true }),
  );
}

export function exitCodeOf({ status }: AnyResult): number {
  return { optimal: EXIT.plan, feasible: EXIT.plan, infeasible: EXIT.infeasible, unknown: EXIT.noPlan }[
    status
  ];
}
