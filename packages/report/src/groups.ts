// The report on many problems from the same tables, such as one for each product.
import { count, failureOf, type GroupAnswer } from '@demandflex/tables/internal';
import type { ReportContent } from './content.ts';
import type { ReportInput } from './input.ts';
import { causesTable, decisionsOf, describeDeclined, type Decisions } from './sections/declined.ts';
import { headline } from './sections/headline.ts';
import { readingOf, type Source } from './sections/reading.ts';
import type { ReportTable } from './sections/tables.ts';
import type { Tile } from './sections/tiles.ts';
import { capitalised } from './wording/names.ts';
import { formatAmount, formatGain } from './wording/numbers.ts';
import { describeMethod, objectiveTitle, proofOf, provenOptimal } from './wording/verdict.ts';

export interface GroupsInput extends Omit<Source, 'problem'> {
  model: NonNullable<ReportInput['model']>;
  /** The header of the column that tells the groups apart. */
  title: string;
  groups: readonly (GroupAnswer<{ breakdown: object }> & { problem?: unknown })[];
}

type Planned = ReportInput & { name: string; objective: number };

const WARNINGS_SHOWN = 5;

const sumOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);

export async function groupsContent(input: GroupsInput): Promise<ReportContent> {
  const { drawGroupFigures } = await import('./drawing.ts');
  const { model, title, groups } = input;
  const planned = groups
    .flatMap((group): Planned[] => {
      if (!('answer' in group) || group.answer.result.plan === null) return [];
      const { name, problem, calendar, answer } = group;
      const { result, serveAll } = answer;
      return [{ name, problem, calendar, result, serveAll, objective: result.objective ?? 0 }];
    })
    .sort((a, b) => b.objective - a.objective);
  const failures = groups.flatMap((group) => (failureOf(group) ? [[group.name, failureOf(group)]] : []));
  // One group that weighs risk makes the total weigh it.
  const name = planned.map(objectiveTitle).sort().at(-1) ?? '';
  const total = formatAmount(sumOf(planned.map(({ objective }) => objective)));
  const results = planned.map(({ result }) => result);
  const proven = results.filter(({ status }) => status === 'optimal').length;
  const decisions = allDecisions(planned);
  const warnings = planned.flatMap(({ name, result }) => result.warnings.map((text) => `${name}: ${text}`));
  const unshown = warnings.splice(WARNINGS_SHOWN).length;
  const hasPlans = planned.length > 0;
  const tiles: Tile[] = [
    [name, total],
    [capitalised(provenOptimal(results)), `${formatAmount(proven)} of ${formatAmount(planned.length)}`],
    ...gainTile(planned),
  ];
  return {
    model: model.name,
    headline: hasPlans
      ? `${name} ${total} from ${count(planned.length, 'plan')}, one for each ${title}`
      : `No ${title} has a plan`,
    lines: [
      ...(hasPlans
        ? [
            `Each ${title} is planned on its own. ${proven === planned.length ? 'Every plan is' : `${formatAmount(proven)} of the plans ${proven === 1 ? 'is' : 'are'}`} ${provenOptimal(results)}.`,
          ]
        : []),
      ...describeDeclined(decisions),
    ],
    ...readingOf({ ...input, calendar: planned.at(0)?.calendar }),
    warnings: [
      ...(hasPlans && failures.length > 0
        ? [`The totals leave out ${count(failures.length, 'group')} with no plan.`]
        : []),
      ...warnings,
      ...(unshown > 0 ? [`… and ${count(unshown, 'more warning')}.`] : []),
    ],
    tiles: hasPlans ? tiles : [],
    charts: await drawGroupFigures(`${name} by ${title}`, planned),
    tables: [
      ...causesTable(decisions),
      { name: 'With no plan', header: [title, 'Cause'], rows: failures },
      plansTable(title, name, planned),
    ].filter(({ rows }) => rows.length > 0),
    method: describeMethod(results, model),
  };
}

/** The decisions of all groups as one list, in which each id says whose it is. */
function allDecisions(planned: readonly Planned[]): Decisions | undefined {
  const each = planned.map(decisionsOf);
  const entries = each.flatMap(
    (own, k) => own?.entries.map((entry) => ({ ...entry, id: `${entry.id} (${planned[k].name})` })) ?? [],
  );
  const words = each.find((own) => own);
  return words && { ...words, entries };
}

function gainTile(planned: readonly Planned[]): Tile[] {
  const gains = planned.flatMap(({ serveAll }) => serveAll ?? []);
  const gain = sumOf(gains.map((one) => one.gain));
  if (gain === 0) return [];
  const where = gains.length < planned.length ? `, in ${count(gains.length, 'group')}` : '';
  return [
    [
      `Gain over serving everything${where}`,
      formatGain({ gain, proven: gains.every(({ proven }) => proven) }),
    ],
  ];
}

function plansTable(title: string, name: string, planned: readonly Planned[]): ReportTable {
  const hasGains = planned.some(({ serveAll }) => serveAll?.gain);
  const hasHoldout = planned.some(({ result }) => result.holdout);
  return {
    name: 'The plans',
    note: 'The largest first.',
    header: [
      title,
      name,
      ...(hasGains ? ['Gain'] : []),
      ...(hasHoldout ? ['Profit, held out', 'If stocking the mean'] : []),
      'Decision',
      'Proof',
    ],
    rows: planned.map((one) => {
      const { serveAll, result } = one;
      return [
        one.name,
        one.objective,
        ...(hasGains ? [serveAll && (serveAll.proven ? serveAll.gain : formatGain(serveAll))] : []),
        ...(hasHoldout ? [result.holdout?.profit, result.holdout?.stockingTheMean] : []),
        headline(one),
        proofOf(result),
      ];
    }),
  };
}
