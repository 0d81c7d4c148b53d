// Tables stay here, where they are searched and sorted. The page asks for the rows that it has room for.
import { formatterFor } from '@demandflex/report/internal';
import { foundIn, isFailure, parseNumber, type Value } from '@demandflex/tables/internal';
import { newKey } from '../work/work.ts';

/** By line. A fault of the whole row has the column -1. */
export type Faults = Map<number, { readonly column: number; readonly cause: string }[]>;

interface Pageable {
  readonly rows: readonly (readonly Value[])[];
  /** Of a sheet: each row's line. Its cells are shown as they were typed. */
  readonly lines?: readonly number[];
  readonly faults?: Faults;
}

export interface Query {
  readonly search: string;
  readonly sort?: { readonly column: number; readonly isDescending: boolean } | undefined;
  readonly onlyFaults?: boolean;
}

export type Page = NonNullable<ReturnType<typeof pageOf>>;

/** The rows that tell how many decimals a column gets. */
const SAMPLE = 1000;

const offered = new Map<string, Pageable & { group: string; last?: { query: string; order: number[] } }>();

/** Replaces a group of tables, and gives the key of each. */
export function offerPages(group: string, tables: readonly Pageable[]): string[] {
  withdrawPages(group);
  return tables.map((table) => {
    const key = newKey();
    offered.set(key, { ...table, group });
    return key;
  });
}

export function withdrawPages(group: string): void {
  for (const [key, table] of offered) if (table.group === group) offered.delete(key);
}

/** Nothing if the table has been replaced meanwhile. */
export function pageOf(key: string, query: Query, offset: number, size: number) {
  const table = offered.get(key);
  if (!table) return undefined;
  const asked = JSON.stringify(query);
  if (table.last?.query !== asked) table.last = { query: asked, order: orderOf(table, query) };
  const { rows, lines, faults, last } = table;
  const first = offset < last.order.length ? offset : 0;
  const shown = last.order.slice(first, first + size);
  const sample = [...rows.slice(0, SAMPLE), ...shown.map((k) => rows[k])];
  const columns = Array.from({ length: Math.max(0, ...sample.map((row) => row.length)) }, (_, column) => {
    const values = sample.map((row) => row[column]).filter((value) => !isBlank(value));
    const numbers = values.filter((value) => typeof value === 'number');
    const count = lines ? values.filter((value) => numberIn(value) !== undefined).length : numbers.length;
    return { isNumeric: count > values.length / 2, format: lines ? asInSpreadsheet : formatterFor(numbers) };
  });
  return {
    first,
    found: last.order.length,
    total: rows.length,
    isNumeric: columns.map(({ isNumeric }) => isNumeric),
    rows: shown.map((k) => ({
      line: lines?.[k],
      cells: rows[k].map((value, column) =>
        typeof value === 'number' ? columns[column].format(value) : inWords(value),
      ),
      faults: (lines && faults?.get(lines[k])) ?? [],
    })),
  };
}

/** A formula or a look-up may leave a cell with a failure in place of its value. */
const inWords = (value: Value) =>
  typeof value === 'string' && isFailure(value) ? `No value: ${foundIn(value)}` : (value ?? '');
const asInSpreadsheet = (value: number) => String(Number(value.toPrecision(15)));
const isBlank = (value: Value | undefined) => (value ?? '') === '';
const numberIn = (value: Value) =>
  typeof value === 'string' ? (parseNumber(value, 'point') ?? parseNumber(value, 'comma')) : Number(value);
const textOf = (value: Value) => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value ?? ''));
const byText = new Intl.Collator('en', { numeric: true }).compare;

function orderOf({ rows, lines, faults }: Pageable, { search, sort, onlyFaults }: Query): number[] {
  const wanted = search.trim().toLowerCase();
  const order = [...rows.keys()].filter(
    (k) =>
      (!onlyFaults || (lines && faults?.has(lines[k]))) &&
      (wanted === '' || rows[k].some((value) => textOf(value).toLowerCase().includes(wanted))),
  );
  if (!sort) return order;
  const keys = rows.map(({ [sort.column]: value }) =>
    isBlank(value) ? undefined : (numberIn(value) ?? textOf(value)),
  );
  const sign = sort.isDescending ? -1 : 1;
  // Numbers go before text and blanks go last, whichever way the column is sorted.
  const rank = (key: unknown) => ['number', 'string', 'undefined'].indexOf(typeof key);
  return order.sort((a, b) => {
    const [x, y] = [keys[a], keys[b]];
    if (typeof x === 'number' && typeof y === 'number') return sign * (x - y);
    return typeof x === 'string' && typeof y === 'string' ? sign * byText(x, y) : rank(x) - rank(y);
  });
}

/** The first distinct values of a column, to offer in a filter. */
export function valuesOf(key: string, column: number): string[] {
  const values = new Set<string>();
  for (const row of offered.get(key)?.rows ?? []) if (values.add(textOf(row[column])).size === SAMPLE) break;
  return [...values].sort(byText);
}
