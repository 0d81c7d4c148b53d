import { describePlace } from '../findings/finding.ts';
import { describeHistory } from '../history/describe.ts';
import { SETTINGS } from '../layout/layout.ts';
import { count, inWords, plainName, some } from '../shared/names.ts';
import { quote } from '../shared/text.ts';
import type { Summary, TableSummary } from './summary.ts';

const MAX_NAMES = { files: 3, unused: 12 };

const REASONS: Readonly<Partial<Record<string, string>>> = {
  filtered: 'filtered out',
  netted: 'netted as returns',
  noData: 'of totals, units or headers',
};

const amount = (value: number | string | boolean) =>
  typeof value === 'number' ? value.toLocaleString('en', { maximumSignificantDigits: 12 }) : String(value);

/** A summary as a few sentences of plain text: one for each table, then the filters, the settings and the totals. */
export function describeSummary({
  tables,
  where,
  formulas,
  settings,
  defaults,
  totals,
  periods,
  history,
}: Summary): string[] {
  // Files of the same columns share a line, and so do the settings of one sheet.
  const alike = new Map<string, TableSummary[]>();
  for (const one of tables) {
    const key = JSON.stringify(
      one.table === SETTINGS ? [one.file, one.sheet] : [one.table, one.columns, one.unused.toSorted()],
    );
    alike.set(key, [...(alike.get(key) ?? []), one]);
  }
  const line = (title: string, parts: readonly string[]) =>
    parts.length > 0 ? [`${title}: ${parts.join('; ')}.`] : [];
  const values = (record: Summary['settings'], ending = '') =>
    Object.entries(record).map(([name, value]) => `${inWords(name)} ${amount(value)}${ending}`);
  return [
    ...[...alike.values()].map(describeTables),
    ...line(
      'Filters',
      where.map(({ column, operator = '=', value }) => `${column} ${operator} ${value}`),
    ),
    ...line(
      'Computed',
      Object.entries(formulas).map(([name, formula]) => `${name} = ${formula}`),
    ),
    ...line('Given', [...values(settings), ...values(defaults, ' each, by default')]),
    ...line('In all', [
      ...values(totals),
      ...(periods ? [`periods ${periods.first} to ${periods.last}`] : []),
    ]),
    ...(history ? describeHistory(history) : []),
  ];
}

function describeTables(tables: readonly TableSummary[]): string {
  const [{ table, form, unused }] = tables;
  const sum = (part: (one: TableSummary) => number) => tables.reduce((total, one) => total + part(one), 0);
  const places = [...new Set(tables.map(({ file, sheet }) => describePlace({ file, sheet })))];
  const columns = new Set(
    tables
      .flatMap((one) => one.columns)
      .map(({ field, header = field, from }) => {
        const name = plainName(header) === plainName(field) ? field : `${field} from ${quote(header)}`;
        return from === undefined ? name : `${name} in ${from}`;
      }),
  );
  const reasons = [...new Set(tables.flatMap(({ leftOut }) => Object.keys(leftOut)))];
  const remarks = reasons.map(
    (why) => `${amount(sum(({ leftOut }) => leftOut[why] ?? 0))} ${REASONS[why] ?? why}`,
  );
  const blanks = sum((one) => one.blanks);
  const kept = sum((one) => one.kept);
  const size = form === 'matrix' ? `a matrix of ${count(kept, 'cell')}` : `${count(kept, 'row')} of ${table}`;
  const details = [
    table === SETTINGS ? SETTINGS : size,
    blanks > 0 ? `, ${amount(blanks)} blank` : '',
    remarks.length > 0 ? ` (besides ${remarks.join(', ')})` : '',
    `, with ${[...columns].join(', ')}.`,
    unused.length > 0 ? ` Not used: ${some(unused.map(quote), MAX_NAMES.unused)}.` : '',
  ];
  return `${some(places, MAX_NAMES.files)}: ${details.join('')}`;
}
