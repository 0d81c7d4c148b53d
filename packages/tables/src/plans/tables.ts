// Any model's plan as tables: each array of rows is one, and the single values make a summary.
import type { Evaluation, Reason, Result } from '@demandflex/core';
import type { JsonSchema } from '@demandflex/core/internal';
import { periodLabel, type Calendar } from '../cells/calendar.ts';
import type { HistoryCheck } from '../history/check-plan.ts';
import { layoutOf } from '../layout/layout.ts';
import { isRecord } from '../shared/paths.ts';
import type { Table, Value } from '../writing/formats.ts';
import type { Answer } from './answer.ts';

export const SUMMARY = 'summary';

/** The columns of plans that hold a period, or a scenario that may be one of the past. */
export const PERIOD_COLUMNS = ['period', 'start', 'arrival', 'due', 'scenario'];

/** The plan's arrays of rows. With a calendar, periods show as dates. */
export function rowTables(plan: object, calendar?: Calendar): Table[] {
  return Object.entries(plan).flatMap(([name, records]): Table[] => {
    if (!Array.isArray(records)) return [];
    const rows = records.map((record: unknown) => (isRecord(record) ? record : { [name]: record }));
    const keys = new Set<string>();
    for (const row of rows) for (const key in row) keys.add(key);
    const header = [...keys];
    const labels: Value[] = [];
    const cell = (key: string, value: unknown) =>
      PERIOD_COLUMNS.includes(key) && typeof value === 'number'
        ? (labels[value] ??= periodLabel(value, calendar))
        : (value as Value);
    return [{ name, header, rows: rows.map((row) => header.map((key) => cell(key, row[key]))) }];
  });
}

/** The column of a table's yes-or-no decision, such as `accepted` or `open`; -1 if it has none. */
export function decisionColumn({ rows }: Table): number {
  return rows.at(0)?.findIndex((value) => typeof value === 'boolean') ?? -1;
}

/** The values that are in no table, nested ones named as `breakdown.revenue`. */
export function singleValues(plan: object, prefix = ''): [string, Value][] {
  return Object.entries(plan).flatMap(([key, value]): [string, Value][] => {
    if (Array.isArray(value)) return [];
    return isRecord(value) ? singleValues(value, `${prefix}${key}.`) : [[prefix + key, value as Value]];
  });
}

/** An answer in single values: the result, the comparison, the quote and the plan's own. */
export function summaryOf({ result, serveAll, rulesOfThumb = [], quote }: Answer): [string, Value][] {
  const { model, status, sense, objective, bound, gap, method, stoppedBy } = result;
  const head = { model, status, sense, objective, bound, gap, method, ...(stoppedBy && { stoppedBy }) };
  const { holdout } = result as HistoryCheck;
  const rules = Object.fromEntries(
    rulesOfThumb.map(({ rule, objective, gain, proven }) => [rule, { objective, gain, proven }]),
  );
  return singleValues({
    ...head,
    ...(holdout && { holdout }),
    ...(serveAll && { serveAll }),
    rulesOfThumb: rules,
    ...(quote && { quote }),
  }).concat(singleValues(result.plan ?? {}));
}

/** The reasons of an explanation, if the answer has one. */
export function explanationTables({ explanation }: Answer, calendar?: Calendar): Table[] {
  if (!explanation) return [];
  const { field, reasons, sites, bottlenecks = [] } = explanation;
  const table = (name: string, titles: string[], rows: Reason[]) => ({
    name,
    header: ['id', ...titles, 'breakEven', 'flipCost', 'proven'],
    rows: rows.map((one) => [one.id, one.chosen, one.value, one.breakEven, one.flipCost, one.proven]),
  });
  return [
    table('explanation', ['chosen', field], reasons),
    ...(sites ? [table('site-explanation', ['open', 'fixedCost'], sites)] : []),
    ...(bottlenecks.length > 0 ? rowTables({ bottlenecks }, calendar) : []),
  ];
}

/** An answer as JSON: the library's result, with whatever else was asked for. */
export function jsonOf({ result, declined, explanation, quote }: Answer): object {
  return {
    ...result,
    ...(declined && { declined: declined.orders }),
    ...(explanation && { explanation: { ...explanation, result: undefined } }),
    ...(quote && { quote }),
  };
}

/** An answer as tables. An empty table of decisions is kept, so that it replaces that of an earlier run. */
export function answerTables(answer: Answer, calendar?: Calendar, decisions?: JsonSchema): Table[] {
  const decided = decisions ? layoutOf(decisions).tables : [];
  const dated = ([name, value]: [string, Value]) => [
    name,
    name === 'quote.earliestPeriod' && typeof value === 'number' ? periodLabel(value, calendar) : value,
  ];
  const tables = rowTables(answer.result.plan ?? {}, calendar).map((table) => {
    if (table.rows.length > 0) return table;
    const header = decided.find(({ name }) => name === table.name)?.fields.map(({ name }) => name);
    return { ...table, header: header ?? ['id'] };
  });
  return [
    ...tables,
    ...(answer.declined ? [answer.declined] : []),
    ...explanationTables(answer, calendar),
    summaryTable(summaryOf(answer).map(dated)),
  ];
}

/** A result as tables: one for each list of its plan, then a summary. With a calendar, periods show as dates. */
export function resultTables(result: Result<object>, calendar?: Calendar): Table[] {
  return answerTables({ result }, calendar);
}

/** A priced plan as tables. `loss` is how much worse it is than the best. */
export function evaluationTables(
  { model, feasible, objective, plan }: Evaluation<object>,
  loss: number | null,
  calendar?: Calendar,
): Table[] {
  const summary = [...singleValues({ model, feasible, objective, loss }), ...singleValues(plan)];
  return [...rowTables(plan, calendar).filter(({ rows }) => rows.length > 0), summaryTable(summary)];
}

const summaryTable = (rows: Table['rows']): Table => ({ name: SUMMARY, header: ['field', 'value'], rows });
