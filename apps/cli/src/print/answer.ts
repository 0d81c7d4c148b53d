// The printed answer: the verdict first, then where the money goes, then the decisions.
import type { ServeAll } from '@demandflex/core';
import type { Model } from '@demandflex/core/internal';
import type { Answer, AnyResult } from '@demandflex/runner/internal';
import {
  DECLINED_NOTE,
  formatAmount,
  formatGain,
  formatQuote,
  formatRuleOfThumb,
  formatVerdict,
} from '@demandflex/report/internal';
import type { HistoryCheck } from '@demandflex/tables';
import {
  decisionColumn,
  describeHoldout,
  rowTables,
  singular,
  type Table,
} from '@demandflex/tables/internal';
import { formatBottlenecks, formatExplanation } from './explanation.ts';
import { formatPlan, type PrintOptions } from './plan.ts';
import { formatFirstRows, SHORT_TABLE } from './table.ts';

export function formatAnswer(
  model: Model,
  answer: Answer & { declined?: Table },
  options: PrintOptions & { problem: unknown },
): string {
  const { result, serveAll, rulesOfThumb = [], explanation, quote, declined } = answer;
  if (result.plan === null) return formatVerdict(result, options.calendar);
  const limit = options.all ? Infinity : SHORT_TABLE;
  const holdout = describeHoldout(result as HistoryCheck, formatAmount);
  const sections = [
    [
      formatVerdict(result),
      ...(serveAll ? describeGain(result, serveAll, model) : []),
      ...rulesOfThumb.map(formatRuleOfThumb),
    ],
    ...(holdout ? [[holdout]] : []),
    ...(quote ? [formatQuote(quote, options.calendar)] : []),
    ...formatPlan(result.plan, model.choices?.list, options),
    ...(declined?.rows.length
      ? [[`Declined orders. ${DECLINED_NOTE}`, ...formatFirstRows(declined.header, declined.rows, limit)]]
      : []),
    ...(explanation?.bottlenecks
      ? [formatBottlenecks(explanation.bottlenecks, limit, options.calendar)]
      : []),
    ...formatExplanation({ problem: options.problem, result, explanation, kept: options.kept }, limit),
  ];
  const text = sections.map((lines) => lines.join('\n')).join('\n\n');
  return text.includes('\n  … and ') ? `${text}\n\n--all lists every row, and --out saves them.` : text;
}

/** Says nothing if the plan itself serves everything. */
function describeGain(
  { sense, plan }: AnyResult,
  { objective, gain, proven }: ServeAll,
  { choices }: Model,
): string[] {
  const entry = singular(choices?.list ?? 'demands');
  const everything = `${{ order: 'Accepting', item: 'Taking', product: 'Listing' }[entry] ?? 'Serving'} every ${entry}`;
  const table = gain === 0 ? rowTables(plan ?? {}).find(({ name }) => name === choices?.list) : undefined;
  if (gain === 0 && (!table || table.rows.every((row) => row[decisionColumn(table)]))) return [];
  if (gain === 0 && proven) return [`${everything} is just as good.`];
  const worth = `${sense === 'max' ? 'earn' : 'cost'} ${formatAmount(objective)}`;
  return [
    `${everything} would ${worth}${proven ? '' : ' (not proven)'}: this plan ${gain < 0 ? 'loses' : 'gains'} ${formatGain({ gain: Math.abs(gain), proven })}.`,
  ];
}
