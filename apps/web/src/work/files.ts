// What files do to the work as they arrive. One from a folder has the name `folder/file`.
import type { ModelName } from '@demandflex/runner/internal';
import type { Recipe } from '@demandflex/tables';
import { baseName, tablesInFolder } from '@demandflex/tables/internal';
import { NO_WORK, type Work, type WorkFile } from './work.ts';

/** A file, with the model that it names if it is a JSON problem or a recipe. */
export interface Arrival {
  readonly file: WorkFile;
  readonly model?: ModelName | undefined;
  readonly recipe?: Recipe | undefined;
}

/** Empty for a file that came alone. */
export const folderOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf('/')));

/** A folder stands for the tables in it, as in the command line. Gives the paths to read, in order, and the others. */
export function sortOut(paths: readonly string[]) {
  const twice = paths.find((path, k) => paths.indexOf(path) !== k);
  if (twice !== undefined) throw new Error(`Two of these files are called ${twice}. Rename one.`);
  const taken = [...new Set(paths.map(folderOf))].flatMap((folder) => {
    const own = paths.filter((path) => folderOf(path) === folder);
    if (folder === '') return own;
    const names = own.map((path) => path.slice(folder.length + 1)).filter((name) => !name.includes('/'));
    const tables = tablesInFolder(names);
    if (tables.length === 0) throw new Error(`The folder ${folder} holds no CSV, TSV or xlsx file.`);
    return tables.map((name) => `${folder}/${name}`);
  });
  const others = paths.filter((path) => !taken.includes(path)).map((path) => path.split('/')[1]);
  return { taken, leftOut: [...new Set(others.filter((name) => !/^[.~]|^$/.test(name)))] };
}

/** A recipe brings its question and choices, in whatever order it and its files come. */
export function withArrivals(work: Work, arrivals: readonly Arrival[]): Work {
  const [saved, rival] = arrivals.filter(({ recipe }) => recipe);
  if (rival) throw new Error(`${saved.file.name} and ${rival.file.name} are both recipes. Give one.`);
  const added = arrivals.filter(({ recipe }) => !recipe).map(({ file }) => file);
  const problem = arrivals.find(({ model, recipe }) => model && !recipe);
  let next = work;
  if (problem) {
    // A JSON problem is whole. The choices stay only if they were made for it.
    const isMeant =
      work.recipeFiles !== undefined || work.files.some(({ name }) => name === problem.file.name);
    next =
      isMeant && work.model === problem.model ? { ...work, files: [] } : { ...NO_WORK, model: problem.model };
  }
  if (saved?.recipe) {
    const { read = {}, solve = {}, explain, sweep, quote, files = [] } = saved.recipe;
    const recipeFiles = [...new Set([...files, ...(read.lookup ?? []).flatMap(({ file }) => file ?? [])])];
    // If it brings files, those of other work must not be joined to them.
    const kept = next.files.filter(({ name }) => added.length === 0 || isAmong(recipeFiles, name));
    next = { model: saved.model, files: kept, read, solve, explain, sweep, quote, recipeFiles };
  }
  return { ...next, files: joined(next.files, added) };
}

const isAmong = (names: readonly string[], file: string) =>
  names.includes(baseName(file)) || names.includes(folderOf(file));

/** A file or folder replaces one of its name, as next week's export does. Else its rows would count twice. */
function joined(old: readonly WorkFile[], added: readonly WorkFile[]): WorkFile[] {
  const inFolders = added.filter(({ name }) => folderOf(name) !== '');
  const isReplaced = ({ name }: WorkFile) =>
    inFolders.some((one) => baseName(one.name) === name || folderOf(one.name) === folderOf(name));
  const kept = old.filter((file) => !isReplaced(file));
  const placed = added.map((file) => {
    const namesakes = kept.filter(({ name }) => baseName(name) === file.name);
    return namesakes.length === 1 ? { ...file, name: namesakes[0].name } : file;
  });
  return [...new Map([...kept, ...placed].map((file) => [file.name, file])).values()];
}

/** The files of the recipe that are not there, unless others have come in their place. */
export function lackingFiles({ files, recipeFiles = [] }: Work): string[] {
  const lacking = recipeFiles.filter((one) => !files.some(({ name }) => isAmong([one], name)));
  const others = new Set(
    files.flatMap(({ name }) => (isAmong(recipeFiles, name) ? [] : folderOf(name) || name)),
  );
  return lacking.length > others.size ? lacking : [];
}
