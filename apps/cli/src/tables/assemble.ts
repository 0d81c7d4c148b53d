import { InputError } from '@demandflex/core';
import { UserError } from '../errors.ts';
import { placeOf } from '../files/sheet.ts';
import type { Calendar } from './calendar.ts';
import type { Entry, RowFault } from './entries.ts';
import { placeValues, type Placed, type Settings } from './fill.ts';
import { Grid } from './grid.ts';
import { describeIssue } from './issues.ts';
import type { Layout } from './layout.ts';
import { cellPlace } from './notation.ts';
import type { TableOptions } from './options.ts';
import { parsePath, setAt } from './paths.ts';
import type { Source } from './source.ts';

export interface Assembly {
  readonly layout: Layout;
  readonly sources: readonly Source[];
  readonly flags: Settings;
  readonly options: TableOptions;
  /** For a plan: the calendar of its problem, and the file that errors name. */
  readonly calendar?: Calendar;
  readonly subject?: string;
  /** Throws `InputError` for what no single cell shows, such as a minimum above its maximum. */
  validate(problem: object): void;
}

export interface Assembled {
  readonly problem: Record<string, unknown>;
  readonly calendar?: Calendar;
  /** The rows that `--skip-invalid` left out. */
  readonly skipped: ReadonlyMap<Entry, readonly RowFault[]>;
  /** The flags whose value reached the problem. */
  readonly flagsUsed: ReadonlySet<string>;
}

/** The library reports faults between cells one at a time, and each costs a pass over all rows. */
const MAX_REVALIDATED_ROWS = 3_000_000;
const ERRORS_SOUGHT = 10;

/** Builds a valid problem from rows and flags, or throws a `UserError` that names the cells at fault. */
export function assemble(entries: readonly Entry[], assembly: Assembly): Assembled {
  const { layout, sources, flags, options } = assembly;
  const rejected = new Map<Entry, RowFault>();
  for (let pass = 1; ; pass++) {
    const grid = new Grid(assembly, entries, rejected);
    const faults = [...grid.faults.values()].flat();
    const unskippable = faults.find(({ needsFlag }) => needsFlag);
    if (unskippable) throw new UserError(unskippable.message);
    const refusal = () =>
      new UserError(
        [...new Set(faults.map(({ message }) => message))],
        assembly.subject ? undefined : 'Correct these rows, or leave them out with --skip-invalid.',
      );
    const mustRefuse = !options.skipInvalid && faults.length > 0;
    // A matrix with a cell left out would forbid a pairing or lose demand, unseen.
    const inMatrix = [...grid.faults].filter(
      ([entry]) => entry.source.isMatrix || entry.source.table.axes.length === 0,
    );
    if (inMatrix.length > 0) throw new UserError([...new Set(faults.map(({ message }) => message))]);
    if (mustRefuse && (rejected.size === 0 || rejected.size >= ERRORS_SOUGHT)) throw refusal();

    const problem = emptyLists(layout, grid, sources);
    const flagsUsed = new Set<string>();
    for (const { field, path, value, fromFlag } of placeValues(layout, grid, flags)) {
      if (field.name !== 'id' || layout.lists.length === 0) setAt(problem, path, value);
      if (fromFlag) flagsUsed.add(field.name);
    }
    try {
      assembly.validate(problem);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const located = error.issues.map(({ path, cause }) => locate(path, cause, grid, assembly));
      const rows = located.flatMap(({ entry, fault }) => (entry ? [[entry, fault] as const] : []));
      if (rows.length < located.length || pass * entries.length > MAX_REVALIDATED_ROWS) {
        throw mustRefuse ? refusal() : new UserError([...new Set(located.map(({ fault }) => fault.message))]);
      }
      for (const [entry, fault] of rows) rejected.set(entry, fault);
      continue;
    }
    if (mustRefuse) throw refusal();
    return { problem, calendar: grid.calendar, skipped: grid.faults, flagsUsed };
  }
}

/** Each list as entries that have only an id; and each sequence that has a table, still empty. */
function emptyLists(layout: Layout, grid: Grid, sources: readonly Source[]): Record<string, unknown> {
  const problem: Record<string, unknown> = {};
  for (const [name, ids] of grid.ids) {
    if (ids.size > 0 || sources.some(({ table }) => table.name === name))
      problem[name] = [...ids.keys()].map((id) => ({ id }));
  }
  if (layout.lists.length > 0) return problem;
  for (const { table, fields } of sources) {
    const [key, axis] = fields[0].path;
    if (axis === table.axes[0] && fields[0].required) problem[String(key)] = [];
  }
  return problem;
}

/** Traces a library's complaint back to its cell. `entry` is set if leaving that row out would cure it. */
function locate(
  path: string,
  cause: string,
  grid: Grid,
  { layout, flags, subject }: Assembly,
): { entry?: Entry; fault: RowFault } {
  const steps = parsePath(path);
  let exact: Placed | undefined;
  let inside: Placed | undefined;
  let sibling: Placed | undefined;
  for (const placed of placeValues(layout, grid, flags)) {
    const shared = steps.findIndex((step, depth) => placed.path[depth] !== step);
    if (shared < 0 && placed.path.length === steps.length) exact = placed;
    else if (shared < 0 && steps.length > 0) inside ??= placed;
    else if (shared >= 2 && placed.entry?.source.table.list) sibling ??= placed;
    if (exact) break;
  }
  const found = exact ?? inside ?? sibling;
  const entry = found?.entry;
  const reason = cause.replace(/-?\d[\d.e+-]*/g, 'N').replace(/, found .*/, '');
  if (!found || !entry)
    return { fault: { message: describeIssue({ path, cause }, layout, flags, subject), reason } };

  const { source, record } = entry;
  const name = steps.findLast((step) => typeof step === 'string');
  const isRow =
    found !== inside ||
    found.path
      .slice(steps.length)
      .every((step) => typeof step === 'string' || found.field.path.at(-1) === step);
  const place = exact
    ? cellPlace(source, record, found.field.name)
    : `${placeOf(source.sheet, isRow ? record.row.line : undefined)}: ${name}`;
  const isMissing = found === sibling && cause.startsWith('it is missing');
  const isCurable = isRow && source.table.list !== undefined && !isMissing;
  return {
    entry: isCurable ? entry : undefined,
    fault: { message: `${place}: ${cause}`, reason: `${name}: ${reason}` },
  };
}
