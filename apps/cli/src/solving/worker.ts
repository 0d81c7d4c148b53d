// The entry of a worker thread.
import { parentPort } from 'node:worker_threads';
import type { Progress } from '@demandflex/core';
import { Piscina } from 'piscina';
import type { Hooks } from './job.ts';
import { TASKS } from './task.ts';
import type { TaskName } from './workers.ts';

const PROGRESS_INTERVAL_MS = 100;
const stop = Piscina.workerData as Int32Array;
let postedAt = 0;

const hooks: Hooks = {
  shouldStop: () => Atomics.load(stop, 0) === 1,
  onProgress(progress: Progress) {
    if (performance.now() - postedAt < PROGRESS_INTERVAL_MS) return;
    postedAt = performance.now();
    parentPort?.postMessage(progress);
  },
};

export default ({ name, input }: { name: TaskName; input: never }) => TASKS[name](input, hooks);
