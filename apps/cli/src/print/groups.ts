import { formatAmount, formatGain, objectiveName, proofOf, provenOptimal } from '@demandflex/report/internal';
import type { HistoryCheck } from '@demandflex/tables';
import {
  count,
  decisionColumn,
  failureOf,
  inWords,
  rowTables,
  singleValues,
  type GroupAnswer,
} from '@demandflex/tables/internal';
import { formatFirstRows, SHORT_TABLE } from './table.ts';

const FAILURES_SHOWN = 5;
const VALUES_SHOWN = 3;

/** The total over all groups, the groups that matter most, and those with no plan. */
export function formatGroups(title: string, groups: readonly GroupAnswer[], all = false): string {
  const planned = groups
    .flatMap((group) => {
      const result = 'answer' in group ? group.answer.result : undefined;
      return result?.plan && 'answer' in group
        ? [{ name: group.name, result, serveAll: group.answer.serveAll }]
        : [];
    })
    .sort((a, b) => b.result.objective - a.result.objective);
  const failures = groups.flatMap((group) => (failureOf(group) ? [[group.name, failureOf(group)]] : []));
  const lines: string[] = [];

  if (planned.length > 0) {
    const results = planned.map(({ result }) => result);
    const name = objectiveName(results);
    const total = planned.reduce((sum, { result }) => sum + result.objective, 0);
    const proven = planned.filter(({ result }) => result.status === 'optimal').length;
    const proof = proven === planned.length ? 'all' : formatAmount(proven);
    lines.push(
      `${name} ${formatAmount(total)} over ${count(planned.length, 'group')}, ${proof} ${provenOptimal(results)}.`,
    );
    const gains = planned.flatMap(({ serveAll }) => serveAll?.gain ?? []);
    if (gains.length > 0) {
      const gain = gains.reduce((sum, one) => sum + one, 0);
      const where =
        gains.length < planned.length
          ? `, in the ${count(gains.length, 'group')} where that is possible`
          : '';
      lines.push(
        `The plans gain ${formatGain({ gain, proven: planned.every(({ serveAll }) => serveAll?.proven ?? true) })} over serving everything${where}.`,
      );
    }
    const shown = all ? planned : planned.slice(0, SHORT_TABLE + 1);
    const traits = shown.map(
      ({ result }) => new Map([...traitsOf(result.plan), ...holdoutTraits(result as HistoryCheck)]),
    );
    const columns = [...new Set(traits.flatMap((one) => [...one.keys()]))];
    const header = [
      title,
      name.toLowerCase(),
      ...(gains.length > 0 ? ['gain'] : []),
      ...columns.map(inWords),
      'status',
    ];
    const rows = planned.map(({ name, result, serveAll }, index) => [
      name,
      result.objective,
      ...(gains.length > 0 ? [serveAll?.proven === false ? formatGain(serveAll) : serveAll?.gain] : []),
      ...columns.map((column) => traits[index]?.get(column)),
      proofOf(result),
    ]);
    lines.push('', ...formatFirstRows(header, rows, all ? Infinity : SHORT_TABLE), '');
  }
  if (failures.length > 0) {
    lines.push(
      `No plan for ${count(failures.length, 'group')}:`,
      ...formatFirstRows([title, 'cause'], failures, all ? Infinity : FAILURES_SHOWN),
      '',
    );
  }
  if (lines.some((line) => line.startsWith('  … and ')))
    lines.push('--all lists every group, and --out saves their plans.');
  return lines.join('\n').trimEnd();
}

/** The score on the buckets held out, as cells beside those of `traitsOf`. */
export function holdoutTraits({ holdout }: HistoryCheck): [string, number][] {
  if (!holdout) return [];
  return [
    ['heldOutProfit', holdout.profit],
    ['stockingTheMean', holdout.stockingTheMean],
  ];
}

/** A plan in a few cells: how many rows of each table say yes, and its first single values. */
export function traitsOf(plan: object) {
  const tallies = rowTables(plan).flatMap((table) => {
    const { header, rows } = table;
    const decision = decisionColumn(table);
    return decision < 0
      ? []
      : [[header[decision], `${rows.filter((row) => row[decision]).length} of ${rows.length}`] as const];
  });
  const values = singleValues(plan).filter(([name]) => !name.includes('.') && name !== 'distanceUnit');
  return new Map([...tallies, ...values.slice(0, VALUES_SHOWN)]);
}
