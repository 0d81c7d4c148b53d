// An explanation as tables, for the terminal and the report.
import type { Reason } from '@demandflex/core';
import { CLOSE_CALL, isCloseCall, largestCloseCallFirst } from '@demandflex/core/internal';
import { count, FACTORY, inWords, singular, type Table, type Value } from '@demandflex/tables/internal';
import type { Solved } from '../input.ts';
import { choicesOf } from './choices.ts';
import { formatEstimate, formatPercent } from './numbers.ts';

export interface ReasonTable extends Table {
  /** How to read it, and what it leaves out: a sentence each. */
  readonly notes: readonly string[];
}

const ORDER = `The largest close calls first. A call is close if flipping it costs at most ${formatPercent(CLOSE_CALL)} of its value.`;

/** A table for the open sites, the closed ones and the demand. One with no rows still says what it lacks. */
export function reasonTables(input: Solved, withRevenue = false): ReasonTable[] {
  const { sites = [], reasons = [] } = input.explanation ?? {};
  return [...siteTable(sites, true), ...siteTable(sites, false), ...choiceTable(reasons, input, withRevenue)];
}

/** Open and closed sites each get a table, so that many candidates do not crowd out the few that are open. */
function siteTable(sites: Reason[], isOpen: boolean): ReasonTable[] {
  const own = sites.filter(({ chosen }) => chosen === isOpen);
  if (own.length === 0) return [];
  const [state, verb] = isOpen ? ['open', 'close'] : ['closed', 'open'];
  const known = own.filter(({ proven }) => proven);
  const rows = ranked(known, ({ value }) => value ?? 0).map((site) => [
    site.id,
    site.value,
    ...figures(site),
  ]);
  const guide = [
    'The largest close calls first. A site is worth having while its fixed cost is below the break-even.',
    `The cost to ${verb} it is what the best plan then loses.`,
  ];
  return [
    {
      name: `Why these sites are ${state}`,
      header: [`${state} site`, 'fixed cost', 'break-even', `cost to ${verb}`],
      rows,
      notes: [...(rows.length > 0 ? guide : []), ...unexplained(own.length - known.length, `${state} site`)],
    },
  ];
}

function choiceTable(reasons: Reason[], input: Solved, withRevenue: boolean): ReasonTable[] {
  if (!input.explanation || reasons.length === 0) return [];
  const [entry, field] = [singular(input.explanation.list), inWords(input.explanation.field)];
  // A factory estimates what it cannot prove. Elsewhere an unproven figure is only where a search happened to stop.
  const hasEstimates = input.result.model === FACTORY;
  // An estimate of 0 says only that the plan and the prices behind the estimate disagree.
  const known = reasons.filter(({ proven, flipCost }) => proven || (hasEstimates && flipCost));
  const kept = input.kept?.find(({ name }) => name === input.explanation?.list);
  const titles = kept?.header.slice(1) ?? [];
  const keptRows = new Map(kept?.rows.map((row) => [row[0], row]));
  const worths = new Map(choicesOf(input)?.entries.map(({ id, worth }) => [id, worth]));
  const hasValues = known.some(({ value }) => value !== null);
  const hasRevenue =
    withRevenue &&
    !['revenue', 'value'].includes(field) &&
    known.every(({ id }) => worths.get(id) !== undefined);
  const rows = ranked(known, ({ id, value }) => worths.get(id) ?? Math.abs(value ?? 0)).map((reason) => [
    reason.id,
    ...titles.map((_, k) => keptRows.get(reason.id)?.[k + 1]),
    reason.chosen,
    ...(hasRevenue ? [worths.get(reason.id)] : []),
    ...(hasValues ? [reason.value] : []),
    ...figures(reason),
  ]);
  const guide = [
    ORDER,
    `A decision flips once its ${field} ${hasValues ? 'passes' : 'changes by'} the break-even. Forcing it the other way loses the cost to flip.`,
    hasValues &&
      known.some(({ value }) => value === null) &&
      `Where no ${field} is shown, the break-even is a change in it.`,
    known.some(({ proven }) => !proven) && 'A figure with "about" is an estimate.',
  ].filter((note) => note !== false);
  return [
    {
      name: `Why each ${entry} is in or out`,
      header: [
        entry,
        ...titles,
        'chosen',
        ...(hasRevenue ? ['revenue'] : []),
        ...(hasValues ? [field, 'break-even'] : ['break-even change']),
        'cost to flip',
      ],
      rows,
      notes: [...(rows.length > 0 ? guide : []), ...unexplained(reasons.length - known.length, entry)],
    },
  ];
}

/** The calls that are not close follow by their cost to flip, which is an order that a reader can see. */
function ranked(reasons: Reason[], worthOf: (reason: Reason) => number): Reason[] {
  return reasons
    .map((reason) => ({ ...reason, worth: worthOf(reason) }))
    .map((call) => (isCloseCall(call) ? call : { ...call, worth: 0 }))
    .sort((a, b) => Number(b.proven) - Number(a.proven) || largestCloseCallFirst(a, b));
}

function figures({ breakEven, flipCost, proven }: Reason): Value[] {
  if (proven) return [breakEven ?? 'none', flipCost ?? 'impossible'];
  return [breakEven, flipCost].map((value) => (value === null ? '?' : formatEstimate(value)));
}

const unexplained = (missing: number, noun: string): string[] =>
  missing > 0
    ? [`No figures are shown for ${count(missing, noun)}: the search stopped short of a proof.`]
    : [];
