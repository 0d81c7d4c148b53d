// Rows that were read as something other than what they are, or not at all.
import { parseNumber } from '../cells/numbers.ts';
import type { Entry } from '../entries/entries.ts';
import { placeOf, type Cell } from '../files/sheet.ts';
import { refusal } from '../findings/error.ts';
import { findingAbout, type Finding } from '../findings/finding.ts';
import { findColumn } from '../headers/header.ts';
import { PERIOD } from '../layout/fields.ts';
import type { RawRecord, Source } from '../rows/source.ts';
import { plainName } from '../shared/names.ts';
import { quote } from '../shared/text.ts';
import type { SpareColumn } from './spare-columns.ts';

const PRODUCT = /^(?:product|sku|item|article|material|part|stock)(?:id|no|number|code|name)?$/;
const UNIT = /^(?:unit|uom|unitofmeasure|currency|ccy)$/;
const STATUS = /status|state$|stage$/;
const CALLED_OFF = /^(?:cancel|void|reject|delet|lost|closed|inactive|shipped|delivered|complete)/i;

/** A column that was not used, and shows that the kept rows are not all of one kind. */
export function mixedRows(
  { title, index }: SpareColumn,
  { sheet, table, fields }: Source,
  records: readonly RawRecord[],
): Finding | undefined {
  const name = plainName(title);
  const isProduct =
    PRODUCT.test(name) &&
    !fields.some((field) => field.name === 'product') &&
    (['orders', 'sales'].includes(table.name) || table.axes.includes(PERIOD));
  if (!isProduct && !UNIT.test(name) && !STATUS.test(name)) return undefined;
  const values = new Set<Cell>();
  for (const { row } of records) {
    if (row.cells[index]) values.add(row.cells[index]);
    if (values.size > 1 && !STATUS.test(name)) break;
  }
  const [first, second] = values;
  const note = (kind: string, predicate: string) =>
    findingAbout(kind, placeOf(sheet, undefined, title), predicate, { remedies: [{ option: 'where' }] });
  if (STATUS.test(name)) {
    const value = [...values].find((one) => CALLED_OFF.test(String(one)));
    return value === undefined
      ? value
      : note('mixed-status', `was not used, so rows that say ${quote(value)} are planned too`);
  }
  if (second === undefined) return undefined;
  const both = `was not used, so ${quote(first)} and ${quote(second)} are taken for one`;
  if (!isProduct) return note('mixed-units', `${both} unit`);
  return { ...note('mixed-products', `${both} product`), facts: { table: table.name } };
}

export function rowDoubts({ sheet, table, header, titles, records, isMatrix, fields }: Source): Finding[] {
  if (isMatrix || header.length === 0 || table.axes.length === 0) return [];
  const doubts: Finding[] = [];
  const numeric = fields.flatMap(({ name, type }) =>
    type.kind === 'number' ? header.indexOf(titles.get(name) ?? '') : [],
  );
  const isNumber = (cell: Cell = '') =>
    (parseNumber(cell, 'point') ?? parseNumber(cell, 'comma')) !== undefined;
  const above = sheet.rows
    .slice(
      0,
      Math.max(
        0,
        sheet.rows.findIndex(({ cells }) => cells === header),
      ),
    )
    .find(({ cells }) => numeric.length > 1 && numeric.every((column) => isNumber(cells[column])));
  if (above)
    doubts.push(
      findingAbout('row-above-header', placeOf(sheet, above.line), 'was left out: it is above the header.'),
    );

  // A blank line is no row, so where rows are periods in turn, all that follow it come one period early.
  const isInTurn = table.axes[0] === PERIOD && !titles.has(PERIOD.column);
  const gap = isInTurn && records.find(({ row }, k) => k > 0 && row.line > records[k - 1].row.line + 1);
  if (gap) {
    const predicate = `is period ${gap.position}: the blank or left-out line above it counts for none. For a period with no demand, write 0.`;
    doubts.push(findingAbout('gap-in-turn', placeOf(sheet, gap.row.line), predicate));
  }
  return doubts;
}

/** Two exports pasted together may differ in the order of their columns. Skipping the second header would hide that. */
export function refuseOtherHeader(skipped: Iterable<Entry>): void {
  for (const { source, record, faults } of skipped) {
    const titles = [...source.titles.values()];
    if (faults.length < 2 || titles.length < 2) continue;
    const columns = titles.map((title) => findColumn(record.row.cells, title));
    if (columns.includes(-1) || columns.every((column, k) => column === findColumn(source.header, titles[k])))
      continue;
    const cause =
      'a second header, with its columns in another order. Put the rows below it in a file of their own.';
    throw refusal('second-header', placeOf(source.sheet, record.row.line), cause);
  }
}
