import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError, type InputIssue } from '@demandflex/core';
import type { Model } from '@demandflex/core/internal';
import type { Calendar, Finding, Lookup, Reading, SalesHistory, Summary, Table } from '@demandflex/tables';
import { groupsFrom, problemFrom, type OpenFile, type TableOptions } from '@demandflex/tables/internal';
import { UserError } from '../errors.ts';
import { displayName } from '../files/read-bytes.ts';
import { readContents } from '../files/read-file.ts';
import { describeIssue } from '../wording/issues.ts';
import type { Request } from './declare.ts';
import { listFiles } from './list-files.ts';

/** A problem ready to be solved. */
export interface Input {
  readonly model: Model;
  readonly problem: unknown;
  readonly calendar?: Calendar;
  /** The columns of `--keep`. */
  readonly kept?: readonly Table[];
  /** The sales that its demand came from. */
  readonly history?: SalesHistory;
  readonly settingPaths?: ReturnType<typeof problemFrom>['settingPaths'];
  readonly changedPaths?: ReturnType<typeof problemFrom>['changedPaths'];
  /** What was read, and the doubts about it. */
  readonly reading?: Reading;
  /** The files that it came from, which must not be overwritten. */
  readonly files: readonly string[];
  /** Puts a library's complaints in terms of the files and flags. */
  refuse(issues: readonly InputIssue[]): UserError;
}

/** Runs a library's routine on the input, and puts its complaints in the user's terms. */
export function blamingInput<T>(input: Input, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? input.refuse(error.issues) : error;
  }
}

/** Reads the request's files as one problem. `spare` names a flag that may go unused. */
export async function loadInput(request: Request, spare?: string): Promise<Input> {
  return (await loadForPlan(request, spare)).input;
}

/** The problem, and the way to the one whose order lines go by their rows, as a saved plan's may. */
export async function loadForPlan(request: Request, spare?: string) {
  const { model, layout, flags } = request;
  const { problem, calendar, kept, history, settingPaths, changedPaths, file, reading, finish, byRowNumber } =
    await readAndTell(request, (opened, options) =>
      problemFrom({ ...model, layout }, opened, options, spare),
    );
  const refuse = (issues: readonly InputIssue[]) =>
    new UserError(issues.map((issue) => describeIssue(issue, layout, flags, file)));
  const input: Input = {
    model,
    problem,
    calendar,
    kept,
    history,
    settingPaths,
    changedPaths,
    reading,
    files: await finish(),
    refuse,
  };
  return { input, byRowNumber };
}

/** Reads a problem for each value of the `--group-by` column. */
export async function loadGroups(request: Request) {
  const { groups, reading, finish } = await readAndTell(request, (opened, options) =>
    groupsFrom({ ...request.model, layout: request.layout }, opened, options),
  );
  return { groups, reading, files: await finish() };
}

/** The notes are held back, to follow the summary. They are told even if the reading fails. */
async function readAndTell<Read extends { summary?: Summary | undefined }>(
  request: Request,
  read: (opened: OpenFile[], options: TableOptions) => Read,
) {
  const notes: Finding[] = [];
  const note = (finding: Finding) => void notes.push(finding);
  let summary: Summary | undefined;
  try {
    const { opened, options, finish } = await openFiles({
      ...request,
      options: { ...request.options, note },
    });
    const outcome = read(opened, options);
    summary = outcome.summary;
    return { ...outcome, reading: { summary, notes }, finish };
  } finally {
    request.tell({ summary, notes });
  }
}

/** For `--check`: the model has not seen a JSON problem yet. */
export function validated(input: Input): Reading {
  blamingInput(input, () => input.model.validate(input.problem));
  return input.reading ?? { notes: [] };
}

async function openFiles(request: Request) {
  const { paths, flags, options, known, recipe } = request;
  const operands = await listFiles(paths);
  const lookup = options.lookup?.map((one) => locate(one, operands, recipe?.read?.lookup?.includes(one)));
  const files = [...new Set([...operands, ...(lookup ?? []).flatMap(({ file }) => file ?? [])])];
  const opened: OpenFile[] = [];
  for (const path of files)
    opened.push(path === known?.path ? known.contents : await readContents(path, options));
  // `--table` may spell a file's path in another way than the operand does.
  const asGiven = (path: string) =>
    basename(path) === path ? path : (files.find((file) => resolve(file) === resolve(path)) ?? path);
  const tables = options.tables.map(({ name, value }) => ({ name, value: asGiven(value) }));
  const choices = { ...request.choices(opened), lookup };
  const inputs = recipe === undefined ? files : [...files, recipe.path];
  return {
    opened,
    options: {
      ...options,
      tables,
      settings: flags,
      where: choices.where ?? [],
      lookup: lookup?.map((one) => ({ ...one, file: one.file && displayName(one.file) })),
    },
    /** Saves the recipe, now that it has worked, and gives the files that no answer may overwrite. */
    finish: async () => [...inputs, ...(await request.remember(choices, inputs))],
  };
}

/** A file to look in may be among the operands: under another path, or for a recipe as next week's of that name. */
function locate(lookup: Lookup, operands: readonly string[], isSaved = false): Lookup {
  const { file, sheet } = lookup;
  if (file === undefined) return lookup;
  const same = operands.find((operand) => resolve(operand) === resolve(file));
  const namesakes = operands.filter((operand) => basename(operand) === basename(file));
  if (same !== undefined || (isSaved && namesakes.length === 1 && operands.length > 1))
    return { ...lookup, file: same ?? namesakes[0] };
  const isSheet = sheet === undefined && /^[^./\\]{2,}$/.test(file) && !existsSync(file);
  return isSheet ? { ...lookup, file: undefined, sheet: file } : lookup;
}
