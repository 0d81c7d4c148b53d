// The two ways to start that need no choices: a worked example, and a file that names its model.
import { isModelName, loadModel, type ModelName } from '@demandflex/runner/internal';
import { parseRecipe, type Recipe } from '@demandflex/tables';
import {
  baseName,
  formatDelimited,
  getAt,
  layoutOf,
  layOutProblem,
  SETTINGS,
  type Scalar,
} from '@demandflex/tables/internal';
import { zipSync } from 'fflate';
import { withEntry } from '../../work/edits.ts';
import { FEATURED } from '../../work/questions.ts';
import { workFile, type Work, type WorkFile } from '../../work/work.ts';

const FOLDER = '../../../../../examples/';
// turbo.json names these among the build's inputs.
const FILES = import.meta.glob<string>(
  ['../../../../../examples/{factory,history}/*.csv', '../../../../../examples/towns.csv'],
  { query: '?raw', import: 'default', eager: true },
);

export async function exampleOf(name: ModelName): Promise<Work> {
  const model = await loadModel(name);
  const work = { model: name, isExample: true, solve: {}, explain: model.choices !== undefined };
  const featured = FEATURED.find((one) => one.model === name)?.example;
  if (featured) {
    const files = featured.files.map((path) => workFile(baseName(path), FILES[FOLDER + path]));
    return { ...work, files, read: featured.read };
  }
  const tables = layOutProblem(model.example, layoutOf(model.jsonSchema()), {});
  // The single values go into the form, where they can be changed.
  const rows = tables.find((table) => table.name === SETTINGS)?.rows ?? [];
  const settings = rows.filter(([, value]) => (value ?? '') !== '');
  return {
    ...work,
    files: tables
      .filter((table) => table.name !== SETTINGS)
      .map((table) => workFile(`${table.name}.csv`, formatDelimited(table, ','))),
    read: { settings: Object.fromEntries(settings.map(([key, value]) => [String(key), value as Scalar])) },
  };
}

/** The files of an example, to fill with one's own rows or to run its recipe on. */
export async function zipFiles({ model, files }: Work): Promise<File> {
  const contents = await Promise.all(files.map(({ content }) => content.arrayBuffer()));
  const zip = zipSync(Object.fromEntries(files.map(({ name }, k) => [name, new Uint8Array(contents[k])])));
  return new File([new Uint8Array(zip)], `${model}-example.zip`);
}

/** The model that a JSON file names, and its choices if it is a recipe. Throws for a recipe that cannot be used. */
export async function identify({ name, content }: WorkFile): Promise<{ model?: ModelName; recipe?: Recipe }> {
  if (!/\.json$/i.test(name)) return {};
  const text = await content.text();
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // Reading it tells where it is damaged.
    return {};
  }
  const model = getAt(json, ['model']);
  if (getAt(json, ['format']) === undefined) return isModelName(model) ? { model } : {};
  const recipe = parseRecipe(text, name);
  if (!isModelName(model)) throw new Error(`${name}: no model is called “${recipe.model}”.`);
  // HiGHS is the only engine that a page has.
  const solve = withEntry(recipe.solve, 'lp', undefined);
  // A page knows its files by their names alone.
  const lookup = recipe.read?.lookup?.map((one) => ({ ...one, file: one.file && baseName(one.file) }));
  return {
    model,
    recipe: {
      ...recipe,
      files: recipe.files?.map(baseName).filter((file) => !/^\.*$/.test(file)),
      read: { ...recipe.read, lookup },
      solve,
    },
  };
}
