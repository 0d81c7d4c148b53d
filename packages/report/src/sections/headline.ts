// The decision in a sentence.
import { periodLabel } from '@demandflex/tables/internal';
import { rowsOf, type ReportInput } from '../input.ts';
import { choicesOf } from '../wording/choices.ts';
import { inPeriods } from '../wording/dates.ts';
import { areNumbers, capitalised, listed, named } from '../wording/names.ts';
import { formatAmount } from '../wording/numbers.ts';

const SETTINGS = { price: 'charge', batch: 'make batches of', stock: 'stock' };
const MOST_NAMED = { sites: 10, choices: 4, periods: 3, letters: 80 };

export const headline = (input: ReportInput): string =>
  input.sweep ? `How the best plan changes with ${input.sweep.field}` : decisionInWords(input);

export function decisionInWords(input: ReportInput): string {
  const { result } = input;
  if (result.plan === null)
    return result.status === 'infeasible' ? 'No plan is possible' : 'No plan was found';
  const values = new Map<string, unknown>(Object.entries(result.plan));
  const clauses = [
    ...siteClause(input, 'facilities', 'open'),
    ...siteClause(input, 'resources', 'use'),
    ...choiceClause(input),
    ...setupClause(input),
    ...Object.entries(SETTINGS).flatMap(([name, verb]) => {
      const value = values.get(name);
      if (value === 0 && name !== 'price') return name === 'stock' ? 'stock nothing' : [];
      return typeof value === 'number' ? `${verb} ${formatAmount(value)}` : [];
    }),
  ];
  if (clauses.length === 0) return capitalised(amountsClause(input));
  return capitalised(
    clauses.some((clause) => clause.includes(' and ')) ? clauses.join('; ') : listed(clauses),
  );
}

const fit = (ids: readonly string[], most: number) =>
  ids.length > 0 && ids.length <= most && ids.join('').length <= MOST_NAMED.letters;

const tally = (some: readonly unknown[], all: readonly unknown[], list: string) =>
  `${some.length > 0 ? `${formatAmount(some.length)} of` : 'none of the'} ${formatAmount(all.length)} ${list}`;

function siteClause(input: ReportInput, list: string, verb: string): string[] {
  const sites = rowsOf<{ id: string; open: boolean }>(input, list);
  if (sites.length === 0) return [];
  const ids = sites.filter(({ open }) => open).map(({ id }) => id);
  return [`${verb} ${fit(ids, MOST_NAMED.sites) ? named(list, ids) : tally(ids, sites, list)}`];
}

function choiceClause(input: ReportInput): string[] {
  const choices = choicesOf(input);
  if (!choices) return [];
  const { list, verb, entries } = choices;
  const ids = entries.filter(({ chosen }) => chosen).map(({ id }) => id);
  const isAssigned = verb === 'serve' && list !== 'markets';
  if (isAssigned && ids.length === entries.length) return [];
  // Orders go by codes, which say less than a count. Where demand is assigned, the sites have the names.
  const byName = list !== 'orders' && !isAssigned && !areNumbers(ids) && fit(ids, MOST_NAMED.choices);
  return [`${verb} ${byName ? listed(ids) : tally(ids, entries, list)}`];
}

function setupClause(input: ReportInput): string[] {
  const { calendar } = input;
  const periods = rowsOf<{ period: number; setup?: boolean; facility?: string }>(input, 'periods');
  if (periods.at(0)?.setup === undefined || periods[0].facility !== undefined) return [];
  const runs = periods.filter(({ setup }) => setup);
  if (runs.length === 0) return ['produce nothing'];
  const labels = runs.map(({ period }) => String(periodLabel(period, calendar)));
  if (calendar && fit(labels, MOST_NAMED.periods)) return [`produce ${inPeriods(labels, calendar)}`];
  const unit = calendar?.bucket ?? 'period';
  return [`produce ${unit === 'day' ? 'on' : 'in'} ${tally(runs, periods, `${unit}s`)}`];
}

/** For a plan that has no yes or no to decide. */
function amountsClause(input: ReportInput): string {
  const items = rowsOf<{ size: number }>(input, 'items');
  const batches = rowsOf(input, 'batches').length;
  if (items.length > 0)
    return `share the capacity among ${tally(
      items.filter(({ size }) => size > 0),
      items,
      'items',
    )}`;
  return batches > 0 ? `make ${formatAmount(batches)} batch${batches > 1 ? 'es' : ''}` : 'the plan';
}
