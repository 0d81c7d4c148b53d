// `--recipe` and `--save-recipe`. A recipe's paths start at its own folder, so that both can be moved together.
import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { didYouMean } from '@demandflex/core/internal';
import { formatRecipe, parseRecipe, TableError, type ReadOptions, type Recipe } from '@demandflex/tables';
import {
  allSettings,
  decodeText,
  variedSalesSetting,
  variedSetting,
  type Layout,
} from '@demandflex/tables/internal';
import type { Command, Option } from 'commander';
import { remark, type Context } from '../context.ts';
import { quote, UserError } from '../errors.ts';
import { displayName, readBytes } from '../files/read-bytes.ts';
import { checkOutput, writeAtomically } from '../files/write-file.ts';
import { SOLVING } from '../flags/solving.ts';
import { READING } from '../flags/tables.ts';
import { flagOf } from '../wording/flag-names.ts';

/** A recipe whose paths start at the working folder. */
export interface OpenRecipe extends Recipe {
  readonly path: string;
}

/** The flags of solving that are about this machine or this run, and no choice to keep. */
const NEVER_SAVED = ['jobs', 'initialPlan'];

export function addRecipeFlags(command: Command): void {
  command
    .optionsGroup(READING)
    .option('--recipe <file>', 'Take the choices of a saved run; flags and files override them')
    .option('--save-recipe <file>', "Save this run's choices as JSON, for the next export");
}

export async function openRecipe(path: string, context: Context): Promise<OpenRecipe> {
  const name = displayName(path);
  const bytes = await readBytes(path, () => context.stdin);
  const recipe = parseRecipe(decodeText(bytes, name, { note: () => undefined }), name);
  const fromHere = (file: string) => (isAbsolute(file) ? file : join(dirname(path), file));
  return { ...withPaths(recipe, fromHere), path };
}

function withPaths(recipe: Recipe, change: (path: string) => string): Recipe {
  const lookup = recipe.read?.lookup?.map((one) => ({ ...one, file: one.file && change(one.file) }));
  return { ...recipe, files: recipe.files?.map(change), read: { ...recipe.read, lookup } };
}

const solvingOptions = ({ options }: Command) =>
  options.filter(
    (option) => option.helpGroupHeading === SOLVING && !NEVER_SAVED.includes(option.attributeName()),
  );

/** Gives the command the recipe's values as if they had been typed, where it has such a flag and none was. */
export function applyRecipe(
  command: Command,
  { path, read = {}, solve = {}, explain, quote, sweep }: OpenRecipe,
): void {
  const { groupBy, decimal, dates, encoding } = read;
  const values = { ...solve, ...sweep, explain, quote, groupBy, decimal, dates, encoding };
  for (const option of command.options) {
    const name = option.attributeName();
    const value = values[name as keyof typeof values];
    if (value !== undefined && command.getOptionValueSource(name) !== 'cli')
      command.setOptionValueWithSource(name, parsed(option, value, path), 'config');
  }
}

function parsed(
  { long, parseArg, required }: Option,
  value: string | number | boolean,
  path: string,
): unknown {
  if (!required && typeof value !== 'boolean')
    throw new UserError(`${path}: ${long}: expected true or false`);
  try {
    return required ? (parseArg?.(String(value), undefined) ?? String(value)) : value;
  } catch (error) {
    throw new UserError(`${path}: ${long} ${value}: ${(error as Error).message}`);
  }
}

/** Refuses what the command would otherwise pass over, and so answer another question than the recipe's. */
export function checkRecipe(command: Command, { path, read, solve = {} }: OpenRecipe): void {
  const solving = solvingOptions(command).map((option) => option.attributeName());
  const unknown = Object.keys(solve).find((name) => !solving.includes(name));
  // A command that does not solve has none of these flags, but for that reason no use for them either.
  if (
    unknown !== undefined &&
    (solving.length > 0 || command.options.some(({ long }) => long === flagOf(unknown)))
  )
    throw new UserError(`${path}: solve: unknown option ${quote(unknown)}`);
  if (read?.groupBy === undefined) return;
  const flags = command.opts();
  const conflict =
    flags.groupBy === undefined
      ? command.name()
      : ['quote', 'initialPlan'].filter((name) => flags[name] !== undefined).map(flagOf)[0];
  if (conflict)
    throw new UserError(
      `${path}: the recipe plans each ${read.groupBy} on its own, which does not go with ${conflict}`,
    );
}

/** The recipe's options for reading, less what they say of the number that this run sweeps. */
export function readingOf(
  command: Command,
  { path, model, read = {} }: OpenRecipe,
  layout: Layout,
): ReadOptions {
  const known = allSettings(model, layout).map(({ name }) => name);
  const unknown = Object.keys(read.settings ?? {}).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new UserError(
      `${path}: read.settings: unknown setting ${quote(unknown)}${didYouMean(unknown, known)}`,
    );
  const { vary } = command.opts<{ vary?: string }>();
  const varied =
    vary === undefined
      ? undefined
      : (variedSetting(vary, layout) ?? variedSalesSetting(vary, model, layout))?.name;
  const others = <Value>(values: Readonly<Record<string, Value>> = {}) =>
    Object.fromEntries(Object.entries(values).filter(([name]) => name !== (varied ?? vary)));
  return { ...read, settings: others(read.settings), change: others(read.change) };
}

/** Writes the file of `--save-recipe`, and gives its path. It replaces an earlier recipe, and no other file. */
export async function saveRecipe(
  command: Command,
  context: Context,
  reading: Pick<Recipe, 'model' | 'files' | 'read'>,
  inputs: readonly string[],
): Promise<string[]> {
  const flags = command.opts<
    Recipe & Partial<Recipe['sweep']> & Partial<Record<'saveRecipe' | 'out' | 'report', string>>
  >();
  const { saveRecipe: path, out, report, explain, quote, vary, from = 0, to = 0, steps = 0 } = flags;
  if (path === undefined) return [];
  if (path === '-') throw new UserError('--save-recipe: expected the name of a file, such as weekly.json');
  if ([out, report].some((other) => other !== undefined && resolve(other) === resolve(path)))
    throw new UserError(`${path}: the recipe and the answer cannot share a file`);
  await checkOutput(path, inputs);
  if (existsSync(path))
    await openRecipe(path, context).catch((error: unknown) => {
      if (!(error instanceof TableError)) throw error;
      throw new UserError(
        `${path}: the file exists, and is no recipe that this release can read. Choose another name.`,
      );
    });

  const given = solvingOptions(command)
    .map((option) => option.attributeName())
    .filter((name) => ['cli', 'config'].includes(command.getOptionValueSource(name) ?? ''))
    .map((name) => [name, command.getOptionValue(name) as number | string | boolean] as const);
  const solve = Object.fromEntries(given.map(([name, value]) => [name, value === Infinity ? 'none' : value]));
  const sweep = vary === undefined ? undefined : { vary, from, to, steps };
  // A table's file is known by its name wherever it lies, unless two inputs share that.
  const byName = (value: string) =>
    existsSync(value) && inputs.filter((input) => basename(input) === basename(value)).length === 1
      ? basename(value)
      : value;
  const tables = Object.entries(reading.read?.tables ?? {}).map(
    ([name, values]) => [name, [values].flat().map(byName)] as const,
  );
  const read = { ...reading.read, tables: Object.fromEntries(tables) };
  const files = reading.files?.filter((file) => file !== '-');
  const fromRecipe = (file: string) => relative(dirname(path), file).replaceAll(sep, '/') || '.';
  await writeAtomically(
    path,
    formatRecipe(withPaths({ ...reading, files, read, solve, explain, quote, sweep }, fromRecipe)),
  );
  remark(context, `Wrote ${path}`);
  return [path];
}
