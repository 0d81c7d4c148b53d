// What a reload brings back. The step is in the address, so that Back and Forward work too.
import { effect } from '@preact/signals';
import { attempt } from '../store/attempt.ts';
import { claimSession, newSessionKey, storeSession, type Session } from '../store/sessions.ts';
import { NO_WORK, type WorkFile } from '../work/work.ts';
import { hasOwnWork } from './actions.ts';
import { desk } from './desk.ts';
import { answer, guarded, isAllStored, isWorkStored, scenarios, step, STEPS, work } from './state.ts';

const stepInAddress = () => STEPS.find((name) => `#${name}` === location.hash) ?? 'question';

const listScenarios = guarded(async () => (scenarios.value = await desk.listScenarios()));

export async function resumeSession(): Promise<void> {
  // Work that could not be read now must not be written over.
  const { key, session } = await claimSession().catch(() => ({ key: newSessionKey(), session: undefined }));
  if (session) await guarded(restore)(session);
  await listScenarios();
  let isUntouched = work.value === NO_WORK;
  effect(() => {
    const now: Session = { work: work.value, runId: answer.value?.id, beforeId: answer.value?.beforeId };
    isUntouched &&= now.work === NO_WORK;
    if (!isUntouched)
      void attempt(() => storeSession(key, now)).then((worked) => (isWorkStored.value = worked));
  });
  addEventListener('beforeunload', (event) => {
    if (!isAllStored.value && hasOwnWork()) event.preventDefault();
  });
  // Another tab may have kept or deleted one.
  addEventListener('focus', () => void listScenarios());
  step.value = stepInAddress();
  addEventListener('popstate', () => (step.value = stepInAddress()));
  effect(() => {
    if (step.value !== stepInAddress()) history.pushState(null, '', `#${step.value}`);
  });
}

async function restore({ work: stored, runId, beforeId }: Session): Promise<void> {
  work.value = { ...stored, files: await Promise.all(stored.files.map(inMemory)) };
  if (runId !== undefined) answer.value = await desk.present(runId, beforeId);
}

/** A stored file may cease to be readable once its record is replaced. */
const inMemory = async (file: WorkFile) => ({
  ...file,
  content: new Blob([await file.content.arrayBuffer()]),
});
