// Which problem a report is about: the files, filters and costs, the rows left out, and every doubt.
import { describeSummary, type Summary } from '@demandflex/tables';
import { count, inWords, SETTINGS, singular } from '@demandflex/tables/internal';
import type { ReportInput } from '../input.ts';
import { listed, named } from '../wording/names.ts';
import { formatAmount, formatExactly } from '../wording/numbers.ts';

export type Source = Partial<
  Pick<ReportInput, 'problem' | 'files' | 'summary' | 'notes' | 'calendar' | 'sweep'>
>;

const MOST_NAMED = { files: 2, settings: 6, details: 5, required: 3 };
/** These notes tell of changes made after the reading, which overrule what it gave. */
const WHAT_IFS = ['value-changed', 'forced'];

/** A report is handed on, and its reader has no use for the folders of its writer. */
const baseName = (path: string) => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** `source` is the line for the top of a report; `read` and `doubts` tell the rest. */
export function readingOf({ problem = {}, files = [], summary: whole, notes = [], calendar, sweep }: Source) {
  // What a sweep varies was not given.
  const isGiven = ([name]: [string, unknown]) => inWords(name) !== sweep?.field;
  const summary = whole && {
    ...whole,
    settings: Object.fromEntries(Object.entries(whole.settings).filter(isGiven)),
  };
  const paths = summary ? filesIn(summary) : files;
  const names = paths.map(baseName);
  const areDistinct = new Set(names).size === names.length;
  const brief = (text: string) =>
    areDistinct ? paths.reduce((short, path, k) => short.split(path).join(names[k]), text) : text;
  const values = Object.entries(problem as object).filter(([name]) => name !== 'model');
  const sizes = summary ? rowCounts(summary) : listed(values.flatMap(listSize));
  const settings = (summary ? Object.entries(summary.settings) : values.flatMap(singleValues))
    .filter(isGiven)
    .flatMap(setting);
  const filters = conditions(summary?.where ?? []);
  const formulas = Object.entries(summary?.formulas ?? {}).map(([name, formula]) => `${name} = ${formula}`);
  const bucket = summary?.history?.bucket ?? calendar?.bucket;
  const from = names.length > 0 && `From ${listed(areDistinct ? names : paths, MOST_NAMED.files)}`;
  const sentences = (most: number) =>
    [
      [from, sizes].filter(Boolean).join(': '),
      filters.length > 0 && `Only where ${listed(filters)}`,
      bucket && `Each period is a ${bucket}`,
      settings.length > 0 && `Given ${listed(settings, most)}`,
      formulas.length > 0 && `Computed ${listed(formulas, most)}`,
      ...values.flatMap(required),
    ].flatMap((sentence) => (sentence ? `${sentence}.` : []));
  const doubts = notes.map(({ message, details }) =>
    brief([message, ...details.slice(0, MOST_NAMED.details).map((detail) => detail.message)].join(' · ')),
  );
  const whatIfs = notes.filter(({ kind }) => WHAT_IFS.includes(kind)).map(({ message }) => message);
  const others = notes.length - whatIfs.length;
  const more = others > 0 ? [`See ${count(others, 'note')} on what was read.`] : [];
  return {
    source: [...sentences(MOST_NAMED.settings), ...whatIfs, ...more].join(' '),
    read: summary ? describeSummary(summary).map(brief) : sentences(Infinity),
    doubts,
  };
}

/** Those of the tables, and then those that columns were looked up in. */
function filesIn({ tables }: Summary): string[] {
  const lookups = tables.flatMap(({ columns }) =>
    columns.flatMap(({ from }) => from?.replace(/, sheet .*$/, '') ?? []),
  );
  return [...new Set([...tables.map(({ file }) => file), ...lookups])];
}

/** The `=` values of one column are alternatives, and all else must hold together. */
function conditions(where: Summary['where']): string[] {
  const clauses = new Map<unknown, string>();
  for (const condition of where) {
    const { column, operator = '=', value } = condition;
    const key = operator === '=' ? column : condition;
    clauses.set(key, `${clauses.has(key) ? `${clauses.get(key)} or` : `${column} ${operator}`} ${value}`);
  }
  return [...clauses.values()];
}

function rowCounts({ tables }: Summary): string {
  const ofRows = tables.filter(({ table, form }) => table !== SETTINGS && form === 'rows');
  // A file that holds two tables is still read once.
  const sheets = [...new Map(ofRows.map((one) => [JSON.stringify([one.file, one.sheet]), one])).values()];
  const used = sheets.reduce((sum, { kept }) => sum + kept, 0);
  const leftOut = sheets.flatMap((one) => Object.values(one.leftOut)).reduce((sum, rows) => sum + rows, 0);
  return used + leftOut > 0
    ? `${count(used, 'row')} used, ${leftOut > 0 ? formatAmount(leftOut) : 'none'} left out`
    : '';
}

/** Those that the plan had no choice about. */
function required([list, value]: [string, unknown]): string[] {
  const entries = (Array.isArray(value) ? value : []) as ({ id?: string; required?: boolean } | null)[];
  const ids = entries.flatMap((entry, k) => (entry?.required ? (entry.id ?? String(k + 1)) : []));
  return ids.length > 0 ? [`Required: ${named(list, ids, MOST_NAMED.required)}`] : [];
}

function listSize([name, value]: [string, unknown]): string[] {
  const isList =
    Array.isArray(value) && typeof value[0] === 'object' && !Array.isArray(value[0]) && value[0] !== null;
  if (!isList) return [];
  if (!name.endsWith('s')) return [`${count(value.length, 'row')} of ${inWords(name)}`];
  return [`${formatAmount(value.length)} ${inWords(value.length > 1 ? name : singular(name))}`];
}

/** A value under its name, or those of a record such as `demand`. */
function singleValues([name, value]: [string, unknown]): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return [[name, value]];
  return Object.entries(value).flatMap(([inner, part]) => singleValues([`${name}.${inner}`, part]));
}

function setting([name, value]: [string, unknown]): string[] {
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return seriesRange(name, value);
  if (typeof value === 'boolean') return [`${inWords(name)}: ${value ? 'yes' : 'no'}`];
  return [`${inWords(name)} ${typeof value === 'number' ? formatExactly(value) : String(value)}`];
}

function seriesRange(name: string, series: unknown[]): string[] {
  if (series.length === 0 || !series.every((value) => typeof value === 'number')) return [];
  const ends = [Math.min, Math.max].map((pick) => series.reduce((a, b) => pick(a, b)));
  return [`${inWords(name)} ${[...new Set(ends)].map(formatExactly).join(' to ')}`];
}
