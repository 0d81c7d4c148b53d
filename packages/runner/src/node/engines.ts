import { workerData } from 'node:worker_threads';
import type { Engines } from '../jobs/engines.ts';
import { ThreadedEngine } from './engine/threaded-engine.ts';
import { coreCount, type PoolData } from './platform.ts';

/** Every task that runs gets a second core or none does, so the workers need not agree on which. */
function coreWatch(): () => boolean {
  const { runningTasks } = (workerData ?? {}) as Partial<PoolData>;
  let cores: number | undefined;
  return () => 2 * (runningTasks ? Atomics.load(runningTasks, 0) : 1) <= (cores ??= coreCount());
}

const hasSecondCore = coreWatch();
const engines = {
  highs: new ThreadedEngine('highs', hasSecondCore),
  glpk: new ThreadedEngine('glpk', hasSecondCore),
};

/** HiGHS and GLPK, for the thread that calls this. Each lives in threads of its own, which end with this one. */
export const nodeEngines = (): Engines => ({ use: async (name, action) => action(engines[name]) });
