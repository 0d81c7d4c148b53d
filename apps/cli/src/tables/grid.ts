// Gives every row its indexes along the axes of its table, and so every value a place.
import { didYouMean } from '@demandflex/core/internal';
import { quote } from '../errors.ts';
import { placeOf } from '../files/sheet.ts';
import type { Assembly } from './assemble.ts';
import { toPeriod, type Calendar } from './calendar.ts';
import { periodsOf, type Entry, type RowFault } from './entries.ts';
import { PERIOD, type Axis, type Field } from './fields.ts';
import type { TableSpec } from './layout.ts';
import { cellPlace } from './notation.ts';
import type { Source } from './source.ts';
import type { Scalar } from './value-type.ts';

/** A value, and the row that it came from. */
export interface Given {
  readonly value: Scalar | undefined;
  readonly entry: Entry;
}

const keyOf = (indexes: readonly number[]) => (indexes.length === 1 ? indexes[0] : indexes.join());

export class Grid {
  readonly calendar?: Calendar;
  /** The rows that cannot be placed. They, and the rows that refer to them, are left out. */
  readonly faults = new Map<Entry, readonly RowFault[]>();
  /** Each list's ids, in order. */
  readonly ids = new Map<string, Map<string, number>>();
  /** The row of each entry of each list that has a table. */
  readonly rows = new Map<string, Entry[]>();
  private horizon = 0;
  /** Whether any table refers to a list by id. */
  readonly hasReferences: boolean;
  private readonly lowerCaseIds = new Map<string, number | undefined>();
  private readonly dropped = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly values = new Map<TableSpec, Map<Field, Map<string | number, Given>>>();

  /** `rejected` holds rows that are known to be bad, though each of their cells is sound. */
  constructor(
    { layout, sources, calendar, options: { bucket } }: Assembly,
    entries: readonly Entry[],
    rejected: ReadonlyMap<Entry, RowFault>,
  ) {
    this.hasReferences = sources.some(({ table }) => table.keys.some(({ kind }) => kind === 'list'));
    let first = Infinity;
    for (const entry of entries) {
      const fault = rejected.get(entry);
      if (fault || entry.faults.length > 0) this.faults.set(entry, fault ? [fault] : entry.faults);
      else if (bucket) first = Math.min(first, ...periodsOf(entry));
    }
    if (bucket && first < Infinity) this.calendar = calendar ?? { bucket, first };
    for (const { name } of layout.lists) this.ids.set(name, new Map());
    for (const { table } of sources) if (table.list) this.rows.set(table.list.name, []);
    for (const entry of entries) if (entry.source.table.list) this.addToList(entry, entry.source.table.list);
    const turned = this.turnedMatrices(entries);
    for (const entry of entries) if (!entry.source.table.list) this.addKeyed(entry, turned.has(entry.source));
  }

  /** How many indexes an axis has. A sequence has its own length under each of the `owners`. */
  lengthOf(axis: Axis, owners: readonly number[]): number {
    if (axis.kind === 'sequence') return this.counts.get(`${axis.name} ${owners.join()}`) ?? 0;
    return axis === PERIOD ? this.horizon : (this.ids.get(axis.name)?.size ?? 0);
  }

  /** Whether any row of the table has a value for the field. */
  has(table: TableSpec, field: Field): boolean {
    for (const { value } of this.values.get(table)?.get(field)?.values() ?? [])
      if (value !== undefined) return true;
    return false;
  }

  get(table: TableSpec, field: Field, indexes: readonly number[]): Given | undefined {
    return this.values.get(table)?.get(field)?.get(keyOf(indexes));
  }

  private addToList(entry: Entry, list: Axis): void {
    const { source, record } = entry;
    const id =
      String(record.cells[source.fields.findIndex(({ name }) => name === 'id')] ?? '') ||
      String(entry.position);
    const ids = this.ids.get(list.name) as Map<string, number>;
    if (this.faults.has(entry)) {
      this.dropped.add(`${list.name} ${id}`);
    } else if (ids.has(id)) {
      this.reject(
        entry,
        'id',
        'an id that an earlier row has',
        `the id ${quote(id)} is taken by an earlier row`,
      );
    } else {
      const key = `${list.name} ${id.toLowerCase()}`;
      if (this.hasReferences) this.lowerCaseIds.set(key, this.lowerCaseIds.has(key) ? undefined : ids.size);
      this.store(entry, [ids.size]);
      this.rows.get(list.name)?.push(entry);
      ids.set(id, ids.size);
    }
  }

  /** A matrix between two lists whose ids fit only the other way round. */
  private turnedMatrices(entries: readonly Entry[]): Set<Source> {
    const misfits = new Map<Source, number>();
    const misses = (axis: Axis, id?: Scalar) =>
      Number(this.rows.has(axis.name) && this.find(axis, String(id)) === undefined);
    for (const { source, keys } of entries) {
      const [down, across] = source.table.keys;
      if (!source.isMatrix || across.kind !== 'list' || source.table.keys.length > 2) continue;
      const balance =
        misses(down, keys[0]) + misses(across, keys[1]) - misses(down, keys[1]) - misses(across, keys[0]);
      misfits.set(source, (misfits.get(source) ?? 0) + balance);
    }
    return new Set([...misfits].filter(([, balance]) => balance > 0).map(([source]) => source));
  }

  private addKeyed(entry: Entry, isTurned: boolean): void {
    const { table } = entry.source;
    const keys = isTurned ? entry.keys.toReversed() : entry.keys;
    // A bad row still takes up its period, where the order of the rows gives the periods.
    const inOrder =
      table.axes[0] === PERIOD && entry.record.keys[0] === undefined ? this.next('periods') : undefined;
    if (this.faults.has(entry)) return;
    const indexes: number[] = [];
    for (const [k, axis] of table.keys.entries()) {
      const index =
        axis === PERIOD
          ? (inOrder ?? toPeriod(Number(keys[k]), this.calendar) - 1)
          : this.indexIn(axis, String(keys[k]), entry);
      if (index === undefined) return;
      indexes.push(index);
    }
    if (table.keys.includes(PERIOD)) this.horizon = Math.max(this.horizon, indexes[indexes.length - 1] + 1);
    const last = table.axes.at(-1);
    if (last?.kind === 'sequence') indexes.push(this.next(`${last.name} ${indexes.join()}`));
    this.store(entry, indexes);
  }

  private next(counter: string): number {
    const index = this.counts.get(counter) ?? 0;
    this.counts.set(counter, index + 1);
    return index;
  }

  /** A list with no table of its own consists of the ids that other tables name. */
  private indexIn(list: Axis, id: string, entry: Entry): number | undefined {
    const ids = this.ids.get(list.name) as Map<string, number>;
    if (!ids.has(id) && !this.rows.has(list.name)) ids.set(id, ids.size);
    const index = this.find(list, id);
    if (index === undefined && !this.dropped.has(`${list.name} ${id}`)) {
      const hint = this.faults.size < 20 ? didYouMean(id, ids.keys()) : '';
      const reason = `an id that is not among the ${list.name}`;
      this.reject(entry, list.column, reason, `${quote(id)} is not among the ${list.name}${hint}`);
    }
    return index;
  }

  /** An id may be typed in another case, as headers often are, unless two ids differ in case alone. */
  private find({ name }: Axis, id: string): number | undefined {
    return this.ids.get(name)?.get(id) ?? this.lowerCaseIds.get(`${name} ${id.toLowerCase()}`);
  }

  private store(entry: Entry, indexes: readonly number[]): void {
    const { table, fields } = entry.source;
    const byField = this.values.get(table) ?? new Map<Field, Map<string | number, Given>>();
    this.values.set(table, byField);
    const key = keyOf(indexes);
    const merged: Given[] = [];
    for (const [k, field] of fields.entries()) {
      const read = entry.values[k];
      const value =
        field.type.kind === 'period' && typeof read === 'number' ? toPeriod(read, this.calendar) : read;
      const given = this.merge(field, byField.get(field)?.get(key), { value, entry });
      if (!given) return;
      merged.push(given);
    }
    fields.forEach((field, k) => {
      byField.set(field, (byField.get(field) ?? new Map<string | number, Given>()).set(key, merged[k]));
      if (field.type.kind === 'period') this.horizon = Math.max(this.horizon, Number(merged[k].value ?? 0));
    });
  }

  /** Demand for one period adds up. A cost may be repeated; a limit may not, as a sum could be meant. */
  private merge(field: Field, earlier: Given | undefined, later: Given): Given | undefined {
    if (earlier?.value === undefined) return later;
    if (later.value === undefined) return earlier;
    const [isOwn, wasOwn] = [later, earlier].map(({ entry }) => entry.group !== undefined);
    if (isOwn !== wasOwn) return isOwn ? later : earlier;
    if (field.shape === 'by-period')
      return { ...earlier, value: Number(earlier.value) + Number(later.value) };
    const mayRepeat = field.type.schema['x-unit'] === 'money' || field.shape !== 'series';
    if (mayRepeat && later.value === earlier.value) return earlier;
    const keys = later.entry.source.table.keys.map(({ column }) => column).join(' and ');
    const before = placeOf(earlier.entry.source.sheet, earlier.entry.record.row.line);
    const reason = `a second ${field.name}${keys && ` for the same ${keys}`}`;
    this.reject(later.entry, field.name, reason, `${reason}; the first is at ${before}`);
    return undefined;
  }

  private reject(entry: Entry, name: string, reason: string, cause: string): void {
    const { source, record } = entry;
    // An unknown id in a matrix spoils a whole row or column, which is one fault and not many.
    const isMatrixId = source.isMatrix && !source.fields.some((field) => field.name === name);
    const place = isMatrixId ? placeOf(source.sheet) : cellPlace(source, record, name);
    this.faults.set(entry, [{ message: `${place}: ${cause}`, reason }]);
  }
}
