// A recognised sheet as uniform records, whether it came as rows, as a matrix or as named values.
import { nearest } from '@demandflex/core/internal';
import { parseDate } from '../cells/dates.ts';
import { quote, UserError } from '../errors.ts';
import { placeOf, type Cell, type Row, type Sheet } from '../files/sheet.ts';
import { PERIOD, type Field } from './fields.ts';
import { findColumn, type Header } from './header.ts';
import type { Layout, TableSpec } from './layout.ts';
import { plainName } from './names.ts';
import type { TableOptions } from './options.ts';
import { findTotals } from './totals.ts';

/** One row of a table, or one cell of a matrix, still as it was typed. */
export interface RawRecord {
  readonly row: Row;
  /** The row's place among its sheet's data rows, counted from 1. */
  readonly position: number;
  /** A cell for each of the table's keys; none where the sheet has no such column. */
  readonly keys: readonly (Cell | undefined)[];
  /** A cell for each of the source's fields. */
  readonly cells: readonly Cell[];
  /** A matrix cell's column. */
  readonly title?: string;
  /** What is wrong with the row as a whole. */
  readonly fault?: string;
}

export interface Source {
  readonly sheet: Sheet;
  readonly table: TableSpec;
  readonly isMatrix: boolean;
  /** The header row, in which `--where` and `--group-by` look. */
  readonly header: readonly Cell[];
  readonly fields: readonly Field[];
  /** The header of each key and field, by its name. */
  readonly titles: ReadonlyMap<string, string>;
  readonly records: readonly RawRecord[];
}

/** The rows below a header, less its repeats and any totals. */
export function dataRows(
  sheet: Sheet,
  headerRow: number,
  numeric: number[],
  filled: number[],
  options: TableOptions,
) {
  const header = sheet.rows[headerRow].cells;
  const isRepeat = ({ cells }: Row) => header.every((title, column) => title === (cells[column] ?? ''));
  const rows = sheet.rows.slice(headerRow + 1).filter((row) => !isRepeat(row));
  const mostlyFilled = filled.filter(
    (column) => rows.filter(({ cells }) => cells[column]).length * 2 >= rows.length,
  );
  const totals = findTotals(rows, { numeric, filled: mostlyFilled });
  if (totals.size === 0) return rows;
  const lines = [...totals].slice(0, 5).map(({ line }) => line);
  options.note(
    `${placeOf(sheet)}: left out the totals on line ${lines.join(', ')}${totals.size > 5 ? ', …' : ''}.`,
  );
  return rows.filter((row) => !totals.has(row));
}

/** A sheet with a column for each field. A list with a column for each period also gives that table. */
export function rowSources(sheet: Sheet, found: Header, layout: Layout, options: TableOptions): Source[] {
  const { table } = found;
  const header = sheet.rows[found.row].cells;
  const columns = new Map(found.columns);
  checkHeader(sheet, found, options);
  const columnsOf = (fields: readonly Field[]) => fields.flatMap(({ name }) => columns.get(name) ?? []);
  const numeric = columnsOf(
    table.fields.filter(({ type }) => type.kind === 'number' || type.kind === 'period'),
  );
  const keyColumns = table.keys.map(({ column }) => columns.get(column));
  const periodColumn = columns.get(PERIOD.column) ?? [];
  const filled = [
    ...columnsOf(table.fields.filter((field) => field.required || field.name === 'id')),
    ...keyColumns.flatMap((column) => column ?? []),
  ];
  const rows = dataRows(sheet, found.row, numeric.concat(periodColumn), filled, options);
  if (table.list && !isIdColumn(found, header, rows, layout, options)) columns.delete('id');

  const fields = table.fields.filter(({ name }) => columns.has(name));
  const fieldColumns = columnsOf(fields);
  const records = rows.map((row, index): RawRecord => ({
    row,
    position: index + 1,
    keys: keyColumns.map((column) => (column === undefined ? column : (row.cells[column] ?? ''))),
    cells: fieldColumns.map((column) => row.cells[column] ?? ''),
    fault: overflowOf(row, header, sheet),
  }));
  const titles = new Map([...columns].map(([name, column]) => [name, String(header[column])]));
  const source = { sheet, table, isMatrix: false, header, fields, titles, records };
  return [source, ...periodsAcross(source, columns, layout)];
}

/** An unquoted 1,200 or "Smith, Ltd" shifts every later cell, and shows only as one cell too many. */
export function overflowOf(
  { cells }: Row,
  header: readonly Cell[],
  { delimiter }: Sheet,
): string | undefined {
  if (delimiter === undefined || cells.length <= header.length) return undefined;
  if (cells.slice(header.length).every((cell) => cell === '')) return undefined;
  return `more cells than the header has; put quotes around any value that holds a ${quote(delimiter)}`;
}

function checkHeader(sheet: Sheet, { table, row, columns }: Header, options: TableOptions): void {
  const { cells, line } = sheet.rows[row];
  const used = [...columns.values()];
  const free = cells.filter((cell, column) => cell !== '' && !used.includes(column)).map(String);
  const twice = used.map((column) => cells[column]).find((title) => free.includes(String(title)));
  if (twice !== undefined)
    throw new UserError(`${placeOf(sheet, line)}: two columns are headed ${quote(twice)}`);
  for (const { name } of table.fields) {
    const length = plainName(name).length;
    const isAlike = (title: string) =>
      plainName(title) !== plainName(name) && Math.abs(plainName(title).length - length) <= 1;
    const slip = columns.has(name) || length < 6 ? undefined : nearest(name, free.filter(isAlike));
    if (slip === undefined || !sharesLetters(slip, name)) continue;
    options.note(
      `${placeOf(sheet, line, slip)} was left out. If it is ${name}, give --column ${name}=${slip}.`,
    );
  }
}

/** Whether two names differ by one letter at most, in whatever order. */
function sharesLetters(a: string, b: string): boolean {
  let rest = plainName(a);
  for (const letter of plainName(b)) rest = rest.replace(letter, '');
  return rest.length <= 1;
}

/** A column such as "Order" or "Name" that repeats, and that nothing refers to, is a label and no id. */
function isIdColumn(
  found: Header,
  header: readonly Cell[],
  rows: readonly Row[],
  layout: Layout,
  options: TableOptions,
) {
  const column = found.columns.get('id');
  if (column === undefined) return false;
  const isAsked = options.column?.some(({ value }) => findColumn(header, value) === column);
  const isReferred = layout.tables.some(({ keys }) => keys.some((axis) => axis === found.table.list));
  if (isAsked || isReferred || plainName(header[column]) === 'id') return true;
  return new Set(rows.map(({ cells }) => cells[column])).size === rows.length;
}

/** Whether a header names a period: 3, P3, Week 3 or a date. */
function isPeriodTitle(cell: Cell): boolean {
  const isDate = (['day-first', 'month-first'] as const).some(
    (order) => parseDate(cell, order) !== undefined,
  );
  return isDate || NUMBERED_PERIOD.test(String(cell));
}

export const NUMBERED_PERIOD = /^(?:p|t|w|period|day|week|month)?[ _]?(\d+)$/i;

function periodsAcross(source: Source, columns: ReadonlyMap<string, number>, layout: Layout): Source[] {
  const { header, records } = source;
  const table = layout.tables.find(
    ({ axes }) => axes.length === 2 && axes[0] === source.table.list && axes[1] === PERIOD,
  );
  const field = table?.fields.find(({ shape }) => shape === 'by-period');
  const across = header.flatMap((title, column) => (isPeriodTitle(title) ? [column] : []));
  if (!table || !field || across.length === 0) return [];
  const melted = records.flatMap(({ row, position }) =>
    across.map((column) => ({
      row,
      position,
      keys: [row.cells[columns.get('id') ?? -1] || position, header[column]],
      cells: [row.cells[column] ?? ''],
      title: String(header[column]),
    })),
  );
  return [{ ...source, table, isMatrix: true, fields: [field], titles: new Map(), records: melted }];
}
