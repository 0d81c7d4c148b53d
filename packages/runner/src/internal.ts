// For our own apps. It may change in any release.
export { solveMany } from './calls/solve-many.ts';
export { findModel, modelOf } from './catalogue/find-model.ts';
export { isModelName, loadModel, loadModels, MODEL_NAMES, type ModelName } from './catalogue/models.ts';
export { lossOf } from './jobs/comparison.ts';
export { ENGINE_NAMES } from './jobs/engine-names.ts';
export {
  solveJob,
  type Answer,
  type AnyResult,
  type JobContext,
  type Questions,
  type SolveSettings,
} from './jobs/job.ts';
export { MAX_SWEEP_STEPS, sweepCounts, sweepValues } from './jobs/sweep.ts';
export { TASKS, type Problems } from './jobs/tasks.ts';
export { Pool } from './workers/pool.ts';
export type { Workers } from './workers/protocol.ts';
export { browserPlatform } from './browser/platform.ts';
export { serveInBrowser } from './browser/serve.ts';
