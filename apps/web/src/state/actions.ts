// Choosing a question, giving files, and editing the options.
import type { ModelName } from '@demandflex/runner/internal';
import type { ReadOptions } from '@demandflex/tables';
import { refuseLargeFile, some } from '@demandflex/tables/internal';
import { batch } from '@preact/signals';
import { aboutFiles, withoutFile } from '../work/edits.ts';
import { sortOut, withArrivals, type Arrival } from '../work/files.ts';
import { givenIn, NO_WORK, workFile, type Work } from '../work/work.ts';
import { desk } from './desk.ts';
import { answer, failure, form, guarded, notice, reading, search, step, work } from './state.ts';

/** A file that was dropped or chosen. In a folder its path starts with that. */
export interface Given {
  readonly path: string;
  open(): Promise<File>;
}

const NAMES_SHOWN = 3;

/** Replaces the work. A search for the work before is given up, and what was shown of another question goes. */
export function begin(next: Work): void {
  if (search.value) void guarded(desk.stop)();
  batch(() => {
    if (next.model !== work.value.model) form.value = reading.value = undefined;
    if (next.model !== work.value.model || next.isExample || work.value.isExample) answer.value = undefined;
    work.value = next;
    search.value = failure.value = notice.value = undefined;
  });
}

export const hasOwnFiles = (): boolean => work.value.files.length > 0 && !work.value.isExample;

export const hasOwnWork = (): boolean =>
  hasOwnFiles() || (!work.value.isExample && givenIn(work.value.read).length > 0);

export function editWork(changes: Partial<Work>): void {
  work.value = { ...work.value, ...changes };
}

export function editRead(changes: ReadOptions): void {
  editWork({ read: { ...work.value.read, ...changes } });
}

/** The user's own files stay, to be read for the new question. */
export function ask(model: ModelName): void {
  const { files, read, isExample } = work.value;
  if (model !== work.value.model || isExample) {
    const next = hasOwnFiles() ? { ...NO_WORK, model, files, read: aboutFiles(read) } : { ...NO_WORK, model };
    const losesChoices = !isExample && givenIn(next.read).length < givenIn(read).length;
    if (losesChoices && !confirm('Your files stay, but not your costs and matches. Change the question?'))
      return;
    begin(next);
  }
  step.value = 'data';
}

export function startAfresh(): void {
  if (confirm('Remove your files and choices? Scenarios stay.')) begin(NO_WORK);
}

export const addFiles = guarded(async (given: readonly Given[] | Promise<readonly Given[]>) => {
  const byPath = await given;
  const { taken, leftOut } = sortOut(byPath.map(({ path }) => path));
  const arrivals: Arrival[] = [];
  for (const path of taken) arrivals.push(await arrivalOf(byPath.find((one) => one.path === path) as Given));
  if (arrivals.length === 0) return;
  // The work is taken only now, since it may have been edited while the files were read.
  const { isExample, model, files } = work.value;
  // An example's costs are not the user's, nor is its question if they have gone back to choose one.
  const base = isExample ? { ...NO_WORK, model: step.value === 'question' ? undefined : model } : work.value;
  const next = withArrivals(base, arrivals);
  const isNamed = arrivals.some((one) => one.model !== undefined);
  const losesFiles = isNamed && files.some(({ name }) => !next.files.some((file) => file.name === name));
  if (losesFiles && !isExample && !confirm('Replace your files and choices with these?')) return;
  begin(next);
  if (leftOut.length > 0)
    notice.value = `Left out: ${some(leftOut, NAMES_SHOWN)}. A folder gives its own CSV, TSV and xlsx files; add any other by itself.`;
  if (isNamed || step.value !== 'question') step.value = next.model ? 'data' : 'question';
});

async function arrivalOf({ path, open }: Given): Promise<Arrival> {
  const unreadable = () => Promise.reject(new Error(`${path} cannot be read.`));
  const onDisk = await open().catch(unreadable);
  refuseLargeFile(path, onDisk.size);
  // A copy, since the file on disk may change.
  const file = workFile(path, await onDisk.arrayBuffer().catch(unreadable));
  return { file, ...(await desk.identify(file)) };
}

export function removeFiles(names: readonly string[]): void {
  const { files, read } = work.value;
  editWork({
    files: files.filter(({ name }) => !names.includes(name)),
    read: names.reduce(withoutFile, read),
  });
}
