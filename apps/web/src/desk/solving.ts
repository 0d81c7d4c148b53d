// A search runs in a worker of its own, so that the desk still hears Stop.
import type { Progress } from '@demandflex/core';
import type { Model } from '@demandflex/core/internal';
import { bestStep, sweepOf } from '@demandflex/report/internal';
import {
  browserPlatform,
  Pool,
  solveMany,
  type Questions,
  type SolveSettings,
  type TASKS,
} from '@demandflex/runner/internal';
import { checkAgainstHistory, type GroupsReading } from '@demandflex/tables';
import { completeAnswer } from '@demandflex/tables/internal';
import { labelOfChange, wordFinding } from '../work/words.ts';
import { DEFAULT_SECONDS, newKey, type Work } from '../work/work.ts';
import { readWork, type OneProblem } from './input/reading.ts';
import { addRun, type SolvedGroups, type SolvedOne } from './runs.ts';

/** That of one search, or a count of many. */
export type Headway = Progress | { readonly solved: number; readonly total: number };

interface Job {
  readonly model: Model;
  readonly work: Work;
  readonly signal: AbortSignal;
  readonly onProgress: ((headway: Headway) => void) | undefined;
}

/** Each worker holds its own copy of the solvers, and the page needs a core too. */
const JOBS = Math.max(1, Math.min(4, navigator.hardwareConcurrency - 1));

const pool = new Pool<typeof TASKS>(
  browserPlatform(() => new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' })),
  JOBS,
);
let stopper = new AbortController();

/** Gives the id of the run, and whether it could be stored. A search that is still running is given up. */
export async function solve(work: Work, onProgress?: Job['onProgress']) {
  stopper.abort();
  const { signal } = (stopper = new AbortController());
  const { model, read, error } = await readWork(work);
  if (!read) throw new Error(error && wordFinding(error.faults[0]));
  const job = { model, work, signal, onProgress };
  const solved = await ('groups' in read ? solveGroups(job, read) : solveOne(job, read));
  if (signal !== stopper.signal) throw new Error('A later search took the place of this one.');
  const id = newKey();
  return { id, isStored: await addRun({ id, work, ...solved }) };
}

/** Ends the search, which then gives its best plan so far. */
export const stop = (): void => stopper.abort();

async function solveOne(job: Job, { reading, quote, sweep }: OneProblem): Promise<SolvedOne> {
  if (sweep) return solveSweep(job, reading, sweep);
  const { work, signal, onProgress } = job;
  const problem = { model: work.model, ...(reading.problem as object) };
  const task = { problem, ...questionsOf(work), quote, record: true };
  return { reading, answer: await pool.run('solve', task, { signal, onProgress }) };
}

async function solveSweep(
  job: Job,
  reading: OneProblem['reading'],
  { vary, values, problemAt }: NonNullable<OneProblem['sweep']>,
): Promise<SolvedOne> {
  const problems = values.map(problemAt);
  const outcomes = await solveAll(job, problems, { settings: settingsOf(job.work) });
  const answers = outcomes.map((outcome, k) => {
    if (outcome instanceof Error) throw outcome;
    if ('result' in outcome) return outcome;
    throw new Error(`${labelOfChange(vary)} cannot be ${values[k]}: ${outcome.issues[0].cause}.`);
  });
  const results = answers.map(({ result }) => result);
  const shown = bestStep(results);
  return {
    reading: { ...reading, problem: problems[shown] },
    answer: answers[shown],
    sweep: sweepOf(vary, values, results, reading.calendar),
  };
}

async function solveGroups(job: Job, { groups, ...reading }: GroupsReading<unknown>): Promise<SolvedGroups> {
  const problems = groups.flatMap((group) => (group.error ? [] : [group.problem]));
  const outcomes = await solveAll(job, problems, questionsOf(job.work));
  let next = 0;
  const answers = groups.map((group): SolvedGroups['groups'][number] => {
    const { name } = group;
    if (group.error) return { name, status: 'invalid', message: wordFinding(group.error.faults[0]) };
    const answer = outcomes[next++];
    if (answer instanceof Error) return { name, status: 'error', message: answer.message };
    if ('issues' in answer) return { name, status: 'invalid', message: answer.issues[0].cause };
    const result = checkAgainstHistory(answer.result, group, job.model.evaluate);
    return {
      name,
      problem: group.problem,
      calendar: group.calendar,
      answer: completeAnswer({ ...answer, result }, group),
    };
  });
  return { reading, groups: answers };
}

function solveAll({ model, signal, onProgress }: Job, problems: readonly unknown[], questions: Questions) {
  const onSolved = (solved: number) => onProgress?.({ solved, total: problems.length });
  onSolved(0);
  return solveMany(pool, { model: model.name, problems, questions }, { jobs: JOBS, signal, onSolved });
}

const questionsOf = (work: Work): Questions => ({
  settings: settingsOf(work),
  explain: work.explain,
  compare: true,
});

/** The model checks each value, and refuses an option that it does not know. */
function settingsOf({ solve }: Work): SolveSettings {
  const { method, timeLimit = DEFAULT_SECONDS, gap, seed, lp, ...extra } = solve;
  return {
    method,
    timeLimit: timeLimit === 'none' ? Infinity : timeLimit,
    gap,
    seed,
    lp,
    extra,
  } as SolveSettings;
}
