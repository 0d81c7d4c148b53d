// Keeps the form and the reading in step with the work.
import { batch, computed, effect, untracked } from '@preact/signals';
import { problemKey } from '../work/work.ts';
import { desk } from './desk.ts';
import { form, guarded, reading, readProgress, work } from './state.ts';

const wanted = computed(() => problemKey(work.value));

/** One reading runs at a time. Edits that are made meanwhile are read together after it. */
const catchUp = guarded(async () => {
  if (readProgress.value) return;
  readProgress.value = {};
  try {
    for (let done = ''; done !== wanted.value;) {
      done = wanted.value;
      const now = work.value;
      if (now.model === undefined) return;
      const fields = form.value?.name === now.model ? form.value : await desk.formOf(now.model);
      // After a reload, the what-ifs need not wait for the files to be read.
      if (work.value.model === now.model) form.value = fields;
      const view = await desk.readView(now, (progress) => (readProgress.value = progress));
      if (work.value.model === now.model) batch(() => ([form.value, reading.value] = [fields, view]));
    }
  } catch (error) {
    // What was read before is not this work.
    reading.value = undefined;
    throw error;
  } finally {
    readProgress.value = undefined;
  }
});

export function followWork(): void {
  effect(() => {
    if (wanted.value) untracked(() => void catchUp());
  });
}
