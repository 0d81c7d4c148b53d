import { withDates, type Calendar } from '../cells/calendar.ts';
import type { Table, Value } from '../writing/formats.ts';
import type { Answer } from './answer.ts';
import { explanationTables, rowTables, SUMMARY, summaryOf } from './tables.ts';

/** A group's answer, or why it has none: its input is `invalid`, or it met an `error` of ours. */
export type GroupAnswer<Plan extends object = object> = { readonly name: string } & (
  | { readonly answer: Answer<Plan>; readonly calendar?: Calendar }
  | { readonly status: 'invalid' | 'error'; readonly message: string }
);

/** Why a group has no plan, on one line; nothing if it has one. */
export function failureOf(group: GroupAnswer): string | undefined {
  if (!('answer' in group)) return group.message.split('\n')[0];
  const { result } = group.answer;
  if (result.status === 'infeasible') return withDates(result.reason, group.calendar);
  return result.status === 'unknown' ? 'no plan was found within the limit' : undefined;
}

/** A summary with a row for each group, then each table of the plans, with the group in its first column. */
export function groupTables(title: string, groups: readonly GroupAnswer[]): Table[] {
  const records = new Map<string, { group: string; cells: Map<string, Value> }[]>([[SUMMARY, []]]);
  const add = (table: string, group: string, cells: [string, Value][]) =>
    (records.get(table) ?? records.set(table, []).get(table))?.push({ group, cells: new Map(cells) });
  for (const group of groups) {
    const failure = failureOf(group);
    const summary: [string, Value][] =
      'answer' in group ? summaryOf(group.answer) : [['status', group.status]];
    add(SUMMARY, group.name, failure ? [...summary, ['reason', failure]] : summary);
    if (!('answer' in group)) continue;
    for (const { name, header, rows } of [
      ...rowTables(group.answer.result.plan ?? {}, group.calendar),
      ...(group.answer.declined ? [group.answer.declined] : []),
      ...explanationTables(group.answer, group.calendar),
    ]) {
      for (const row of rows)
        add(
          name,
          group.name,
          header.map((column, k) => [column, row[k]]),
        );
    }
  }
  return [...records].map(([name, rows]) => {
    const columns = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))].filter(
      (column) => column !== title,
    );
    return {
      name,
      header: [title, ...columns],
      rows: rows.map(({ group, cells }) => [group, ...columns.map((column) => cells.get(column))]),
    };
  });
}
