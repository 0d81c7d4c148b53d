// What a plan turns down, and why.
import { count, singular } from '@demandflex/tables/internal';
import type { Solved } from '../input.ts';
import { choicesOf, type Choice, type ChoiceWords } from '../wording/choices.ts';
import { areNumbers, capitalised, named } from '../wording/names.ts';
import { formatAmount, formatPercent } from '../wording/numbers.ts';
import { causeFinder } from './causes.ts';
import type { ReportTable } from './tables.ts';

const NAMES_SHOWN = 3;

export interface Decisions extends ChoiceWords {
  /** Each that is declined has a cause. */
  readonly entries: readonly (Choice & { readonly cause?: string })[];
}

type Size = Pick<Choice, 'worth' | 'units'>;

export function decisionsOf(input: Solved): Decisions | undefined {
  const choices = choicesOf(input);
  if (!choices) return undefined;
  const causeOf = causeFinder(input, choices.list);
  const entries = choices.entries.map((entry, index) =>
    entry.chosen ? entry : { ...entry, cause: causeOf(entry, index) },
  );
  return { ...choices, entries };
}

/** The measure that all the entries have: money where it can be, or else units. */
function measureOf({ entries }: Decisions) {
  const key = (['worth', 'units'] as const).find((key) => entries.every((entry) => entry[key] !== undefined));
  const sizeOf = (entry: Size) => (key && entry[key]) ?? 0;
  return {
    name: key && { worth: 'value', units: 'demand' }[key],
    totalOf: (some: readonly Size[]) => some.reduce((total, entry) => total + sizeOf(entry), 0),
    declined: entries.filter(({ chosen }) => !chosen).sort((a, b) => sizeOf(b) - sizeOf(a)),
  };
}

const idsOf = (entries: readonly Choice[]) => entries.map(({ id }) => id);

/** A sentence on the entries that are declined, and one on those that are served in part. */
export const describeDeclined = (decisions: Decisions | undefined): string[] =>
  decisions ? [...describeWhole(decisions), ...describeParts(decisions)] : [];

function subjectOf(list: string, entries: readonly Choice[]): string {
  const ids = idsOf(entries);
  if (ids.length > NAMES_SHOWN) return `${count(ids.length, singular(list))} are`;
  return `${areNumbers(ids) ? capitalised(named(list, ids)) : named(list, ids)} ${ids.length > 1 ? 'are' : 'is'}`;
}

function describeParts(decisions: Decisions): string[] {
  const { name, totalOf } = measureOf(decisions);
  const parts = decisions.entries.filter(({ rest }) => rest);
  if (parts.length === 0) return [];
  const left = totalOf(parts.flatMap(({ rest }) => rest ?? []));
  const size = left > 0 ? `, which leaves out a ${name} of ${formatAmount(left)}` : '';
  return [
    `${subjectOf(decisions.list, parts)} ${decisions.list === 'items' ? 'taken' : 'served'} only in part${size}.`,
  ];
}

/** Such as "4 orders are declined, with a value of 3,210 (18% of the total). The largest are A, B and C." */
function describeWhole(decisions: Decisions): string[] {
  const { list, entries } = decisions;
  const { name, totalOf, declined } = measureOf(decisions);
  if (declined.length === 0) return [];
  const [lost, offered] = [totalOf(declined), totalOf(entries)];
  const share =
    lost > 0 && lost <= offered
      ? `, with a ${name} of ${formatAmount(lost)} (${formatPercent(lost / offered)} of the total)`
      : '';
  const first = named(list, idsOf(declined.slice(0, NAMES_SHOWN)));
  const largest = name && declined.length > NAMES_SHOWN ? ` The largest are ${first}.` : '';
  return [`${subjectOf(list, declined)} ${decisions.declined}${share}.${largest}`];
}

/** A row for each cause, the costliest first. */
export function causesTable(decisions: Decisions | undefined): ReportTable[] {
  if (!decisions) return [];
  const { list } = decisions;
  const { name, totalOf, declined } = measureOf(decisions);
  const causes = new Set(declined.map(({ cause = '' }) => cause));
  if (causes.size === 0) return [];
  const rows = [...causes]
    .map((cause) => ({ cause, own: declined.filter((entry) => entry.cause === cause) }))
    .sort((a, b) => totalOf(b.own) - totalOf(a.own))
    .map(({ cause, own }) => [
      capitalised(cause),
      own.length,
      ...(name ? [totalOf(own)] : []),
      named(list, idsOf(own), NAMES_SHOWN),
    ]);
  const header = ['why', list, ...(name ? [name, 'the largest'] : ['which'])].map(capitalised);
  return [{ name: `${capitalised(list)} ${decisions.declined}, and why`, header, rows, leads: true }];
}
