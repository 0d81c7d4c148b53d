// The printed answer: the verdict first, then where the money goes, then the decisions.
import type { ServeAll, StopReason } from '@demandflex/core';
import type { Model, PlanWithBreakdown } from '@demandflex/core/internal';
import type { Table } from '../files/write-tables.ts';
import { rowTables, singleValues } from '../plans/tables.ts';
import type { Answer, AnyResult } from '../solving/job.ts';
import { periodLabel, type Calendar } from '../tables/calendar.ts';
import { inWords, singular } from '../tables/names.ts';
import { formatExplanation } from './explanation.ts';
import { formatAmount, formatPercent } from './numbers.ts';
import { formatFirstRows, formatTable } from './table.ts';

export interface PrintOptions {
  readonly calendar?: Calendar;
  /** Whether to list every row of a long table. */
  readonly all?: boolean;
}

/** A table up to this long is printed whole. */
export const SHORT_TABLE = 16;
const ROWS_OF_EACH_KIND = 5;

const STOPS: Record<StopReason, string> = {
  'time-limit': 'the time limit was reached',
  'memory-limit': 'the memory limit was reached',
  caller: 'the search was interrupted',
};

export const objectiveName = ({ sense }: Pick<AnyResult, 'sense'>): string =>
  sense === 'max' ? 'Profit' : 'Cost';

export function formatAnswer(model: Model, answer: Answer, options: PrintOptions): string {
  const { result, serveAll, explanation, quote } = answer;
  if (result.plan === null) return formatVerdict(result);
  const limit = options.all ? Infinity : SHORT_TABLE;
  const sections = [
    [formatVerdict(result), ...(serveAll ? [formatGain(result, serveAll, model)] : [])],
    ...(quote ? [[formatQuote(quote, options.calendar)]] : []),
    ...formatPlan(result.plan, options),
    ...(explanation ? [formatExplanation(explanation, limit)] : []),
  ];
  const text = sections.map((lines) => lines.join('\n')).join('\n\n');
  return text.includes('\n  … and ') ? `${text}\n\n--all lists every row, and --out saves them.` : text;
}

/** One line: what the best plan is worth and how sure that is, or why there is none. */
export function formatVerdict(result: AnyResult): string {
  if (result.status === 'infeasible')
    return `No plan is possible. ${result.reason.replace(/^./, (letter) => letter.toUpperCase())}`;
  const cause = result.stoppedBy ? STOPS[result.stoppedBy] : 'the method is a heuristic';
  const how = `(method ${result.method}${result.seconds >= 1 ? `, ${result.seconds.toFixed(1)} s` : ''})`;
  if (result.status === 'unknown') return `No plan was found, though one may exist: ${cause} ${how}.`;
  const worth = `${objectiveName(result)} ${formatAmount(result.objective)}`;
  if (result.status === 'optimal')
    return `${worth}, proven optimal${result.gap > 1e-6 ? ` to within ${formatPercent(result.gap)}` : ''} ${how}.`;
  const unproven = `${worth}, not proven optimal: ${cause} ${how}.`;
  if (result.bound === null || result.gap === null) return unproven;
  const limit = result.sense === 'max' ? 'earns more' : 'costs less';
  return `${unproven}\nNo plan ${limit} than ${formatAmount(result.bound)}, a gap of ${formatPercent(result.gap)}.`;
}

function formatGain({ sense }: AnyResult, { objective, gain, proven }: ServeAll, { choices }: Model): string {
  const entry = singular(choices?.list ?? 'demands');
  const everything = `${{ order: 'Accepting', item: 'Taking' }[entry] ?? 'Serving'} every ${entry}`;
  if (gain === 0 && proven) return `${everything} is just as good.`;
  const worth = `${sense === 'max' ? 'earn' : 'cost'} ${formatAmount(objective)}`;
  return `${everything} would ${worth}${proven ? '' : ' (not proven)'}: this plan ${gain < 0 ? 'loses' : 'gains'} ${formatAmount(Math.abs(gain))}.`;
}

function formatQuote(
  { period, quantity, price, proven }: NonNullable<Answer['quote']>,
  calendar?: Calendar,
): string {
  const order = `A new order of ${formatAmount(quantity)} for period ${periodLabel(period, calendar)}`;
  if (price === null)
    return proven
      ? `${order} cannot be served at any price.`
      : `${order} could not be priced within the limit.`;
  return `${order} is worth accepting above a price of ${formatAmount(price)}${proven ? '' : ' (not proven)'}.`;
}

/** A plan as paragraphs: its single values, its breakdown, and each of its tables. */
export function formatPlan({ breakdown, ...plan }: PlanWithBreakdown, options: PrintOptions): string[][] {
  const values = singleValues(plan).map(([name, value]) => [
    inWords(name),
    typeof value === 'number' ? formatAmount(value) : (value ?? 'none'),
  ]);
  const parts = singleValues(breakdown).flatMap(([name, value]) => (value ? [[inWords(name), value]] : []));
  const tables = rowTables(plan, options.calendar).filter(({ rows }) => rows.length > 0);
  return [
    formatTable(undefined, values),
    formatTable(undefined, parts),
    ...tables.map((table) => formatRows(table, options)),
  ].filter((lines) => lines.length > 0);
}

/** A long table is cut to its first rows of each kind. Of periods, only those with a setup matter. */
function formatRows({ name, header, rows }: Table, { all }: PrintOptions): string[] {
  const titles = header.map(inWords);
  const title = inWords(name).replace(/^./, (letter) => letter.toUpperCase());
  const decision = rows[0].findIndex((value) => typeof value === 'boolean');
  if (decision < 0) return [title, ...formatFirstRows(titles, rows, all ? Infinity : SHORT_TABLE)];

  const [yes, no] = [true, false].map((kind) => rows.filter((row) => row[decision] === kind));
  const isSetup = header[decision] === 'setup';
  const tally = `${title}: ${formatAmount(yes.length)} of ${formatAmount(rows.length)} ${isSetup ? 'with a setup' : titles[decision]}`;
  if (all || rows.length <= SHORT_TABLE) return [tally, ...formatTable(titles, rows)];
  if (isSetup) return [tally, ...(yes.length > 0 ? formatFirstRows(titles, yes, SHORT_TABLE) : [])];
  const [firstYes, firstNo] = [yes, no].map((kind) => kind.slice(0, ROWS_OF_EACH_KIND));
  const lines = formatTable(titles, [...firstYes, ...firstNo]);
  const opposite = header[decision] === 'accepted' ? 'declined' : `not ${titles[decision]}`;
  const rest = (kind: unknown[], word: string) =>
    kind.length > ROWS_OF_EACH_KIND
      ? [`  … and ${formatAmount(kind.length - ROWS_OF_EACH_KIND)} more ${word}`]
      : [];
  const cut = 1 + firstYes.length;
  return [
    tally,
    ...lines.slice(0, cut),
    ...rest(yes, titles[decision]),
    ...lines.slice(cut),
    ...rest(no, opposite),
  ];
}
