// Solved runs, in memory and in IndexedDB. A scenario is a run that has a name, and is never pruned.
// Runs outlast releases, so their shapes may only gain optional fields.
import type { PlanWithBreakdown } from '@demandflex/core/internal';
import type { ReportInput } from '@demandflex/report/internal';
import type { Answer } from '@demandflex/runner/internal';
import type { ProblemReading, Reading } from '@demandflex/tables';
import type { GroupAnswer } from '@demandflex/tables/internal';
import { del, delMany, get, getMany, keys, set, setMany } from 'idb-keyval';
import { attempt } from '../store/attempt.ts';
import { storedSessions } from '../store/sessions.ts';
import type { Work } from '../work/work.ts';
import { withdrawPages } from './pages.ts';

export interface SolvedOne {
  readonly reading: ProblemReading<unknown>;
  readonly answer: Answer;
  /** With a sweep, the problem and the answer are those of its best value. */
  readonly sweep?: ReportInput['sweep'];
}

export interface SolvedGroups {
  readonly reading: Reading;
  readonly groups: readonly (GroupAnswer<PlanWithBreakdown> & { readonly problem?: unknown })[];
}

export type Run<Solved = SolvedOne | SolvedGroups> = Solved & { readonly id: string; readonly work: Work };

export interface Scenario {
  /** That of its run. */
  readonly id: string;
  readonly name: string;
  readonly model: Work['model'];
  readonly keptAt: number;
  /** The browser would not store it, so it lasts as long as this tab. */
  readonly isFleeting?: boolean;
}

const [RUN, SCENARIO] = ['run:', 'scenario:'];
const inMemory = new Map<string, Run>();
const fleeting = new Map<string, Scenario>();

const idsUnder = async (prefix: string) =>
  (await keys<string>()).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));

/** Gives whether it will outlast a reload. */
export function addRun(run: Run): Promise<boolean> {
  inMemory.set(run.id, run);
  return attempt(() => set(RUN + run.id, run));
}

export async function runOf(id: string): Promise<Run> {
  const run = inMemory.get(id) ?? (await get<Run>(RUN + id));
  if (!run) throw new Error('That plan is not stored in this browser any more. Solve it again.');
  inMemory.set(id, run);
  return run;
}

export const workOf = async (id: string): Promise<Work> => (await runOf(id)).work;

/** Drops all runs but these, the scenarios, and those that another tab shows. */
export async function pruneRuns(needed: readonly (string | undefined)[]): Promise<void> {
  for (const id of inMemory.keys()) {
    if (needed.includes(id) || fleeting.has(id)) continue;
    inMemory.delete(id);
    withdrawPages(id);
  }
  await attempt(async () => {
    const stored = await idsUnder(RUN);
    const shown = [...(await storedSessions()).values()].flatMap(({ runId, beforeId }) => [runId, beforeId]);
    const spared = [...needed, ...shown, ...(await idsUnder(SCENARIO)), ...inMemory.keys()];
    await delMany(stored.filter((id) => !spared.includes(id)).map((id) => RUN + id));
  });
}

export async function listScenarios(): Promise<Scenario[]> {
  const stored = await idsUnder(SCENARIO)
    .then((ids) => getMany<Scenario | undefined>(ids.map((id) => SCENARIO + id)))
    .catch((): Scenario[] => []);
  // One that another tab has just deleted is missing.
  const found = stored.flatMap((one) => one ?? []);
  return [...found, ...fleeting.values()].sort((a, b) => a.keptAt - b.keptAt);
}

export async function keepScenario(id: string, name: string): Promise<void> {
  const run = await runOf(id);
  const scenario: Scenario = { id, name, model: run.work.model, keptAt: Date.now() };
  // Both or neither: a scenario without its run could not be compared.
  const records: [string, unknown][] = [
    [SCENARIO + id, scenario],
    [RUN + id, run],
  ];
  if (!(await attempt(() => setMany(records)))) fleeting.set(id, { ...scenario, isFleeting: true });
}

export async function forgetScenario(id: string): Promise<void> {
  if (!fleeting.delete(id)) await del(SCENARIO + id);
}
