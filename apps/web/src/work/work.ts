// All that the user has given and chosen. It is plain data, so it can be stored and sent to a worker.
import type { ModelName } from '@demandflex/runner/internal';
import type { ReadOptions, Recipe } from '@demandflex/tables';

export interface WorkFile {
  /** Stands for the content, which is opened only once. */
  readonly key: string;
  /** With its folder, if that was given. */
  readonly name: string;
  readonly content: Blob;
}

export interface Work {
  readonly model?: ModelName | undefined;
  readonly files: readonly WorkFile[];
  /** Whether the files are those of a worked example, and so no loss to replace. */
  readonly isExample?: boolean;
  readonly read: ReadOptions;
  readonly solve: NonNullable<Recipe['solve']>;
  readonly explain?: boolean | undefined;
  readonly sweep?: Recipe['sweep'];
  readonly quote?: Recipe['quote'];
  /** The names of the files and folders that its recipe was saved with. */
  readonly recipeFiles?: readonly string[] | undefined;
}

export const NO_WORK: Work = { files: [], read: {}, solve: {} };

/** As in the command line, so that a recipe gives the same answer there. */
export const DEFAULT_SECONDS = 60;

/** `crypto.randomUUID` is only on secure pages. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

export const workFile = (name: string, content: BlobPart): WorkFile => ({
  key: newKey(),
  name,
  content: new Blob([content]),
});

/** The entries that say something, in a fixed order, so that a choice that is taken back leaves no trace. */
export const givenIn = (record: object = {}): [string, unknown][] =>
  Object.entries(record)
    .filter(([, value]) => (typeof value === 'object' ? Object.keys(value).length > 0 : value !== undefined))
    .sort(([a], [b]) => (a < b ? -1 : 1));

/** Equal for works that give the same problems. */
export function problemKey({ model, files, read, sweep, quote, recipeFiles }: Work): string {
  const choices = givenIn({ ...read, settings: givenIn(read.settings) });
  return JSON.stringify([model, files.map(({ key }) => key), choices, sweep, quote, recipeFiles]);
}

/** Equal for works that give the same answer. */
export const answerKey = (work: Work): string =>
  JSON.stringify([problemKey(work), givenIn(work.solve), work.explain ?? false]);
