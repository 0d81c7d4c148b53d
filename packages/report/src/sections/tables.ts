// A report's tables: the reasons first, then the plan's own rows.
import { withKept } from '@demandflex/tables';
import {
  declinedTable,
  inWords,
  PERIOD_COLUMNS,
  rowTables,
  type Calendar,
  type Table,
} from '@demandflex/tables/internal';
import type { ReportInput } from '../input.ts';
import { withDatesInWords } from '../wording/dates.ts';
import { DECLINED_NOTE, describeBottlenecks } from '../wording/factory.ts';
import { capitalised } from '../wording/names.ts';
import { reasonTables } from '../wording/reasons.ts';
import { objectiveTitle } from '../wording/verdict.ts';

/** A table with its titles in words, and all its rows. */
export interface ReportTable extends Table {
  readonly note?: string | undefined;
  /** The plan's list that it shows, such as `orders`. Its first column then holds the ids, if the list has any. */
  readonly list?: string;
  /** The columns that hold dates. They stay as `2026-03-02`, so that they sort. */
  readonly dates?: readonly number[];
  /** True for a summary, which goes before the charts. */
  readonly leads?: boolean;
}

export function tablesOf(input: ReportInput): ReportTable[] {
  const reasons = reasonTables(input, true).map(({ notes, ...table }) => ({
    ...table,
    note: notes.join(' '),
  }));
  return [...sweepTable(input), ...factoryTables(input), ...reasons, ...planTables(input)].map((table) =>
    titled(table, input.calendar),
  );
}

function titled(table: ReportTable, calendar?: Calendar): ReportTable {
  const dates = table.header.flatMap((title, column) =>
    calendar && PERIOD_COLUMNS.includes(title) ? column : [],
  );
  const header = table.header.map((title, column) => {
    if (!calendar || !dates.includes(column)) return title;
    if (calendar.bucket === 'week') return title === 'period' ? 'week of' : `${title}, week of`;
    return title === 'period' ? calendar.bucket : title;
  });
  return { ...table, header: header.map(capitalised), dates };
}

function sweepTable(input: ReportInput): ReportTable[] {
  if (!input.sweep) return [];
  const { field, points } = input.sweep;
  return [
    {
      name: 'Step by step',
      header: [field, objectiveTitle(input), 'proof', 'what changes from the step before'],
      rows: points.map(({ value, status, objective, change }) => [value, objective, status, change]),
      leads: true,
    },
  ];
}

function factoryTables({ problem, result, explanation, calendar, kept }: ReportInput): ReportTable[] {
  const tables: ReportTable[] = [];
  const declined = declinedTable(problem, result, calendar, kept);
  if (declined?.rows.length) {
    const rows = declined.rows.map((row) => row.with(-1, withDatesInWords(String(row.at(-1)), calendar)));
    tables.push({ name: 'Declined orders', header: declined.header, rows, note: DECLINED_NOTE });
  }
  if (explanation?.bottlenecks?.length)
    tables.push({ name: 'What binds', ...describeBottlenecks(explanation.bottlenecks, calendar) });
  return tables;
}

function planTables({ result, calendar, kept }: ReportInput): ReportTable[] {
  const worded = (key: string) => (kept?.some(({ header }) => header.includes(key)) ? key : inWords(key));
  return rowTables(withKept(result, kept).plan ?? {}, calendar)
    .filter(({ rows }) => rows.length > 0)
    .map(({ name, header, rows }) => {
      // Among thousands of candidates, the few that are chosen would be lost.
      const chosen = header.findIndex((key) => key === 'open' || key === 'selected');
      return {
        name: capitalised(inWords(name)),
        header: header.map(worded),
        rows: chosen < 0 ? rows : rows.toSorted((a, b) => Number(b[chosen]) - Number(a[chosen])),
        list: name,
      };
    });
}
