// Solving, and what is done with an answer.
import type { ModelName } from '@demandflex/runner/internal';
import { some } from '@demandflex/tables/internal';
import { batch } from '@preact/signals';
import type { Download } from '../desk/output/downloads.ts';
import { folderOf } from '../work/files.ts';
import { answerKey, type Work } from '../work/work.ts';
import { begin, editWork, hasOwnWork } from './actions.ts';
import { desk } from './desk.ts';
import {
  answer,
  failure,
  guarded,
  isAnswerCurrent,
  isRunStored,
  notice,
  scenarios,
  search,
  step,
  work,
  type Search,
} from './state.ts';

/** How long a browser may take to start a download. */
const DOWNLOAD_MS = 60_000;

/** Takes the place of a search that is running, whose answer is then never shown. */
async function solveWork(): Promise<void> {
  const [asked, from] = [work.value, step.value];
  // Two clicks may fall within the clock's resolution.
  const startedAt = Math.max(performance.now(), (search.value?.startedAt ?? 0) + 1);
  const own: Search = { startedAt, answerKey: answerKey(asked) };
  const isWanted = () => search.value?.startedAt === startedAt;
  failure.value = notice.value = undefined;
  search.value = own;
  try {
    const { id, isStored } = await desk.solve(asked, (headway) => {
      if (isWanted()) search.value = { ...own, ...search.value, headway };
    });
    if (!isWanted()) return;
    const beforeId = basisOfChanges();
    const view = await desk.present(id, beforeId);
    if (!isWanted()) return;
    batch(() => ([answer.value, isRunStored.value] = [view, isStored]));
    // One who has gone on to something else is not called away from it.
    if (step.value === from && isAnswerCurrent.value) step.value = 'plan';
    else if (isAnswerCurrent.value && step.value !== 'plan') notice.value = 'The plan is ready.';
    void guarded(desk.pruneRuns)([id, beforeId]);
  } catch (error) {
    if (isWanted()) throw error;
  } finally {
    if (isWanted()) search.value = undefined;
  }
}

/** A sweep, or a what-if that leaves no plan, is no basis for the next comparison. */
function basisOfChanges(): string | undefined {
  const last = answer.value;
  return last?.hasPlan && last.kind !== 'sweep' ? last.id : last?.beforeId;
}

export const solve = guarded(solveWork);

export const stop = guarded(async () => {
  search.value &&= { ...search.value, isStopping: true };
  await desk.stop();
});

/** Solves again with these changes. If they make no problem they are taken back, unless more have been made since. */
export const tryOut = guarded(async (changes: Partial<Work>) => {
  const before = work.value;
  editWork(changes);
  const tried = work.value;
  try {
    await solveWork();
  } catch (error) {
    if (work.value === tried) work.value = before;
    throw error;
  }
});

export const openExample = guarded(async (model: ModelName) => {
  if (hasOwnWork() && !confirm('Replace your files and choices with the example?')) return;
  begin(await desk.exampleOf(model));
  await solveWork();
});

function offer(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export const save = guarded(async (id: string, kind: Download) => {
  const file = await desk.download(id, kind);
  offer(file);
  if (kind !== 'recipe') return;
  const { files, sweep } = await desk.workOf(id);
  const names = [...new Set(files.map(({ name }) => folderOf(name) || name))];
  const place = names.length > 0 ? `put it beside ${some(names, 2)} and ` : '';
  notice.value = `Drop the recipe here with your next export. For the command line, ${place}run: demandflex ${sweep ? 'sweep' : 'solve'} --recipe ${file.name}`;
});

export const saveExample = guarded(async () => offer(await desk.zipFiles(work.value)));

export const keepScenario = guarded(async (id: string, name: string) => {
  await desk.keepScenario(id, name);
  scenarios.value = await desk.listScenarios();
});

export const forgetScenario = guarded(async (id: string) => {
  await desk.forgetScenario(id);
  scenarios.value = await desk.listScenarios();
});

/** Makes a scenario the work in hand, with its files and choices. */
export const openScenario = guarded(async (id: string) => {
  const isKept = isAnswerCurrent.value && scenarios.value.some((one) => one.id === answer.value?.id);
  if (!isKept && hasOwnWork() && !confirm('Replace your present choices with those of this scenario?'))
    return;
  const [kept, view] = await Promise.all([desk.workOf(id), desk.present(id, undefined)]);
  batch(() => {
    begin(kept);
    [answer.value, isRunStored.value, step.value] = [view, true, 'plan'];
  });
});
