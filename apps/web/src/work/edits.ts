// The edits of the options for reading that take more than setting one value.
import type { ReadOptions } from '@demandflex/tables';
import { baseName } from '@demandflex/tables/internal';

type Names = ReadOptions['columns'];

/** A copy with one entry set, or with `undefined` removed. */
export function withEntry<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
  value: Value | undefined,
): Record<string, Value> {
  const entries = Object.entries({ ...record, [key]: value });
  return Object.fromEntries(entries.filter((entry): entry is [string, Value] => entry[1] !== undefined));
}

function withoutNames(record: Names, isGone: (key: string, name: string) => boolean) {
  const entries = Object.entries(record ?? {}).map(
    ([key, names]) => [key, [names].flat().filter((name) => !isGone(key, name))] as const,
  );
  return Object.fromEntries(entries.filter(([, names]) => names.length > 0));
}

const withName = (record: Record<string, string[]>, key: string, name: string) =>
  withEntry(record, key, [name, ...(record[key] ?? [])]);

interface Match {
  readonly table: string;
  readonly field: string;
  /** Empty to give the field no column. */
  readonly header: string;
  /** All the headers of the sheet. Matches that name other headers belong to other sheets. */
  readonly headers: readonly string[];
}

/** Takes a field from a column, which then gives no other field of that table. */
export function withMatch(read: ReadOptions, { table, field, header, headers }: Match): ReadOptions {
  const own = `${table}.${field}`;
  const columns = withoutNames(
    read.columns,
    (key, name) =>
      key === own ||
      (key === field && (name === '' || headers.includes(name))) ||
      (header !== '' && name === header && (!key.includes('.') || key.startsWith(`${table}.`))),
  );
  // Every list has an id, and another table may need a field that this one does without.
  return { ...read, columns: withName(columns, header === '' || field === 'id' ? own : field, header) };
}

/** Says which table a file or sheet holds; with `''`, leaves that to its name and header. */
export function withTable(read: ReadOptions, sheet: string, table: string): ReadOptions {
  const tables = withoutNames(read.tables, (_, name) => name === sheet);
  return { ...read, tables: table === '' ? tables : withName(tables, table, sheet) };
}

/** Drops the options that name a file that is gone. */
export function withoutFile(read: ReadOptions, file: string): ReadOptions {
  // A recipe's look-up has no folder.
  const lookup = read.lookup?.filter((one) => one.file !== file && one.file !== baseName(file));
  return { ...withTable(read, baseName(file), ''), lookup };
}

/** Some American files give longitudes with no minus sign. */
export function withLongitudesWest(read: ReadOptions, header: string): ReadOptions {
  const columns = withoutNames(read.columns, (key) => key.split('.').at(-1) === 'longitude');
  return { ...read, columns, compute: withEntry(read.compute, 'longitude', `-abs([${header}])`) };
}

export type Forcing = 'in' | 'out' | undefined;

export function forcingOf({ forceIn, forceOut }: ReadOptions, id: string): Forcing {
  if (forceIn?.includes(id)) return 'in';
  return forceOut?.includes(id) ? 'out' : undefined;
}

export function withForcing(read: ReadOptions, id: string, forcing: Forcing): ReadOptions {
  const edited = (ids: readonly string[] = [], side: Forcing) => [
    ...ids.filter((other) => other !== id),
    ...(side === forcing ? [id] : []),
  ];
  return { ...read, forceIn: edited(read.forceIn, 'in'), forceOut: edited(read.forceOut, 'out') };
}

/** The options that are about the files alone, and so still hold for another question. */
export function aboutFiles(read: ReadOptions): ReadOptions {
  const { where, lookup, fillDown, decimal, encoding, skipInvalid } = read;
  return { where, lookup, fillDown, decimal, encoding, skipInvalid };
}
