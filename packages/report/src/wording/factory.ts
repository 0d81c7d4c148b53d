// What the terminal and the report both say about a factory's plan.
import type { Bottleneck, RuleOfThumb } from '@demandflex/core';
import { periodLabel, singular, type Calendar, type Table } from '@demandflex/tables/internal';
import { capitalised } from './names.ts';
import { formatAmount, formatEstimate, formatGain } from './numbers.ts';

export const DECLINED_NOTE = 'The largest first. The margin is over unit costs and the fixed cost.';

/** How the plan compares with a rule that planners use. */
export function formatRuleOfThumb({ description, objective, gain, proven }: RuleOfThumb): string {
  const rule = capitalised(description);
  if (gain === 0 && proven) return `${rule} is just as good.`;
  const worth = proven ? formatAmount(objective) : `${formatAmount(objective)} (an estimate)`;
  return `${rule} would earn ${worth}: this plan ${gain < 0 ? 'loses' : 'gains'} ${formatGain({ gain: Math.abs(gain), proven })}.`;
}

/** The limits that bind, and how to read them. */
export function describeBottlenecks(
  bottlenecks: readonly Bottleneck[],
  calendar?: Calendar,
): Pick<Table, 'header' | 'rows'> & { note: string } {
  const isProven = bottlenecks.every(({ proven }) => proven);
  const rows = bottlenecks.map(({ id, period, load, capacity, worth, proven }) => [
    id,
    period && periodLabel(period, calendar),
    load,
    capacity,
    worth === null ? '?' : proven ? worth : formatEstimate(worth),
  ]);
  const entry = singular(bottlenecks.at(0)?.list ?? '');
  return {
    header: [entry, 'period', 'load', 'capacity', 'a unit more is worth'],
    rows,
    note: `The most valuable first. ${isProven ? 'Each is solved again with one more unit' : 'A figure with "about" is an estimate, the mean over many units, and may stand where this plan has room left'}; a larger step may be worth more or less a unit.`,
  };
}
