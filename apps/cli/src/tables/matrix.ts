// Sheets that do not have a column for each field: matrices, and settings listed by name.
import { didYouMean } from '@demandflex/core/internal';
import { quote, UserError } from '../errors.ts';
import { placeOf, type Row, type Sheet } from '../files/sheet.ts';
import type { Field } from './fields.ts';
import { findColumn, HEADER_SEARCH_ROWS } from './header.ts';
import type { TableSpec } from './layout.ts';
import { plainName } from './names.ts';
import type { TableOptions } from './options.ts';
import { settingIn } from './recognise.ts';
import { dataRows, overflowOf, type RawRecord, type Source } from './source.ts';
import { isTotalLabel } from './totals.ts';

const filledColumns = ({ cells }: Row) => cells.flatMap((cell, column) => (cell === '' ? [] : [column]));

/** A matrix: ids down the first columns, and the last axis across the header, or the other way round. */
export function matrixSource(sheet: Sheet, table: TableSpec, field: Field, options: TableOptions): Source {
  const top = sheet.rows.slice(0, HEADER_SEARCH_ROWS).map(filledColumns);
  const widest = Math.max(...top.map((columns) => columns.length));
  // The corner may be blank, so the header can be a cell short of the widest row.
  const headerRow = top.findIndex(
    (columns) => columns.length >= widest - 1 && (columns.at(-1) ?? 0) >= widest - 1,
  );
  if (headerRow < 0) throw new UserError(`${placeOf(sheet)}: the sheet is empty`);
  const { cells: header, line } = sheet.rows[headerRow];
  const first = Math.min(...top.slice(headerRow).map(([column]) => column));
  const filters = [options.groupBy ?? '', ...(options.where ?? []).map(({ name }) => name)];
  const taken = filters.map((title) => findColumn(header, title));
  const columns = [...header.keys()].filter((column) => column >= first && !taken.includes(column));
  const labels = columns.slice(0, table.keys.length - 1);
  const across = columns
    .slice(labels.length)
    .filter((column) => header[column] !== '' && !isTotalLabel(header[column]));
  if (across.length === 0) {
    throw new UserError(`${placeOf(sheet, line)}: expected a column for each ${table.keys.at(-1)?.column}`);
  }

  const corner = plainName(header[labels[0]]);
  const last = table.keys[table.keys.length - 1];
  const lastNames =
    field.shape === 'correlation'
      ? []
      : [last.column, last.name, ...(last.kind === 'period' ? ['date'] : [])];
  const isTurned = labels.length === 1 && lastNames.includes(corner);
  const records = dataRows(sheet, headerRow, across, labels, options).flatMap((row, index) =>
    across.map((column): RawRecord => {
      const keys = [...labels.map((label) => row.cells[label] ?? ''), header[column]];
      return {
        row,
        position: index + 1,
        keys: isTurned ? keys.reverse() : keys,
        cells: [row.cells[column] ?? ''],
        title: String(header[column]),
        fault: overflowOf(row, header, sheet),
      };
    }),
  );
  return { sheet, table, isMatrix: true, header, fields: [field], titles: new Map(), records };
}

/** Settings, one a row. Below the first, an unknown name with a value is taken for a slip, unless `lenient`. */
export function namedValueSources(sheet: Sheet, table: TableSpec, lenient: boolean): Source[] {
  const names = table.fields.map(({ name }) => name);
  const start = sheet.rows.findIndex(({ cells }) => settingIn(cells, table));
  const header = sheet.rows[start - 1]?.cells ?? [];
  const isHeaded = header.some((cell) => plainName(cell) === 'value');
  const faults: string[] = [];
  const sources = sheet.rows.flatMap((row, index): Source[] => {
    const setting = settingIn(row.cells, table);
    if (!setting) {
      const [name = '', value] = filledColumns(row).map((column) => String(row.cells[column]));
      const isSlip = value !== undefined && (index > start || /^[\d.,-]+$/.test(value));
      const hint = didYouMean(name, names) || `; the settings are ${names.join(', ')}`;
      if (isSlip && !lenient)
        faults.push(`${placeOf(sheet, row.line)}: unknown setting ${quote(name)}${hint}`);
      return [];
    }
    const { field, column } = setting;
    const fault = isHeaded ? overflowOf(row, header, sheet) : splitNumberIn(row, column, sheet);
    const record = { row, position: 1, keys: [], cells: [row.cells[column + 1] ?? ''], fault };
    const titles = new Map([[field.name, isHeaded ? 'value' : String(column + 2)]]);
    return [{ sheet, table, isMatrix: false, header: [], fields: [field], titles, records: [record] }];
  });
  if (faults.length > 0) throw new UserError(faults);
  return sources;
}

/** With no header to count against, digits after the value are the rest of an unquoted 1,200. */
function splitNumberIn(row: Row, column: number, sheet: Sheet): string | undefined {
  const isSplit = /^\d/.test(String(row.cells[column + 2] ?? ''));
  return isSplit ? overflowOf(row, row.cells.slice(0, column + 2), sheet) : undefined;
}
