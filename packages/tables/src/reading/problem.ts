import { skippedNote } from '../assembly/skipped.ts';
import type { Calendar } from '../cells/calendar.ts';
import type { OpenFile } from '../files/open.ts';
import { refusal } from '../findings/error.ts';
import { findingAt } from '../findings/finding.ts';
import type { SalesHistory } from '../history/history.ts';
import type { TableOptions } from '../options/options.ts';
import type { Path } from '../shared/paths.ts';
import type { Summary } from '../summary/summary.ts';
import { withoutSeries } from '../what-if/sales.ts';
import { changedPaths, whatIfOption, withWhatIf } from '../what-if/what-if.ts';
import type { Table } from '../writing/formats.ts';
import { joinFiles, refuseUnusedSettings } from './input.ts';
import { readerOf } from './reader.ts';
import type { TableModel } from './stages.ts';

interface Loaded {
  readonly problem: unknown;
  readonly calendar?: Calendar;
  readonly kept?: readonly Table[];
  readonly history?: SalesHistory | undefined;
  /** With sales lines: for each setting for all entries, the places in the problem that took its value. */
  readonly settingPaths?: ReadonlyMap<string, readonly Path[]> | undefined;
  /** The places of single entries that the option `change` has set. */
  readonly changedPaths?: readonly Path[] | undefined;
  readonly summary?: Summary | undefined;
  /** The file of a JSON problem. The model has not checked that yet, as it has a problem from tables. */
  readonly file?: string;
  /** The same, for a plan that names order lines by their rows. It holds on to all the rows. */
  byRowNumber?(): Pick<Loaded, 'problem' | 'kept'> | undefined;
}

/** The files as one problem. `spare` names a setting that may go unused. */
export function problemFrom(
  model: TableModel,
  files: readonly OpenFile[],
  options: TableOptions,
  spare?: string,
): Loaded {
  const loaded = asRead(model, files, options, spare);
  if (!whatIfOption(options)) return loaded;
  const problem = withWhatIf(loaded.problem, model, options);
  return {
    ...loaded,
    ...withoutSeries(loaded, options.forceOut ?? []),
    problem,
    changedPaths: changedPaths(problem, model.layout, options),
    byRowNumber: undefined,
  };
}

function asRead(
  model: TableModel,
  files: readonly OpenFile[],
  options: TableOptions,
  spare?: string,
): Loaded {
  const input = joinFiles(model, files, options);
  if ('json' in input) return { problem: input.json, file: input.name };

  const { entries, impliedLists, assemble, assembleByRowNumber, summarise } = readerOf(
    model,
    input.sheets,
    options,
  );
  const { problem, calendar, kept, history, settingPaths, skipped, settingsUsed, notes } = assemble(entries);
  notes.forEach(options.note);
  refuseUnusedSettings(options.settings, (name) => settingsUsed.has(name) || name === spare);
  // An optional list that nothing names, such as discounts, is left out of the problem.
  for (const name of impliedLists.filter((list) => list in problem)) {
    // Order lines are the usual way to give a factory its orders, and its other lists have notes of their own.
    if (model.layout.isFactory && name !== 'products') continue;
    const cause = `There is no table of ${name}, so they are the ids that the other tables name.`;
    options.note(findingAt('list-implied', {}, cause, { facts: { table: name } }));
  }
  const note = skippedNote(skipped, entries);
  if (note) options.note(note);
  if (note && entries.every((entry) => skipped.has(entry) || entry.source.table.axes.length === 0))
    throw refusal('no-valid-row', {}, 'no valid row is left');
  // A spare setting is about to be varied, so its value says nothing.
  const settings = new Map([...options.settings].filter(([name]) => name !== spare));
  const summary = summarise([{ problem, history }], skipped, settings);
  const named = (made: Pick<Loaded, 'kept'> & { problem: object }) => ({
    problem: { model: model.name, ...made.problem },
    kept: made.kept,
  });
  const byRowNumber = () => {
    const made = assembleByRowNumber?.();
    return made && named(made);
  };
  return { ...named({ problem, kept }), calendar, history, settingPaths, summary, byRowNumber };
}
