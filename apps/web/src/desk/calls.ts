import { exampleOf, identify, zipFiles } from './input/examples.ts';
import { formOf } from './input/form.ts';
import { readView } from './input/read-view.ts';
import { suggest } from './input/suggest.ts';
import { compare } from './output/compare.ts';
import { download } from './output/downloads.ts';
import { findEntries, present } from './output/present.ts';
import { pageOf, valuesOf } from './pages.ts';
import { forgetScenario, keepScenario, listScenarios, pruneRuns, workOf } from './runs.ts';
import { solve, stop } from './solving.ts';

/** What the page can ask of the desk. Arguments and results are plain data; a last argument may report progress. */
export const CALLS = {
  formOf,
  exampleOf,
  zipFiles,
  identify,
  suggest,
  readView,
  pageOf,
  valuesOf,
  solve,
  stop,
  present,
  findEntries,
  download,
  workOf,
  pruneRuns,
  listScenarios,
  keepScenario,
  forgetScenario,
  compare,
};

export type Calls = typeof CALLS;

export interface Request {
  readonly id: number;
  readonly name: keyof Calls;
  readonly args: readonly unknown[];
}

export type Reply = { id: number } & ({ value: unknown } | { progress: unknown } | { failure: string });
