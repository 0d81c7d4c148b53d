import { InputError, type Evaluation } from '@demandflex/core';
import type { PlanWithBreakdown } from '@demandflex/core/internal';
import { remark, say, toJson } from '../context.ts';
import { EXIT } from '../errors.ts';
import { addSolvingFlags } from '../flags/solving.ts';
import { declareProblem } from '../input/declare.ts';
import { loadInput } from '../input/load.ts';
import { describeChanges } from '../plans/changes.ts';
import { readPlan } from '../plans/read.ts';
import { singleValues } from '../plans/tables.ts';
import { formatVerdict, objectiveName, SHORT_TABLE, type PrintOptions } from '../print/answer.ts';
import { formatAmount } from '../print/numbers.ts';
import { formatTable } from '../print/table.ts';
import type { Definition } from '../program.ts';
import type { AnyResult } from '../solving/job.ts';
import { solveOne } from '../solving/session.ts';
import { inWords } from '../tables/names.ts';
import { allRowsOption, OUTPUT } from './output.ts';

type Priced = Evaluation<PlanWithBreakdown>;

export const define: Definition = async (command, args, context) => {
  command.requiredOption(
    '--plan <file>',
    'The plan to price: JSON, CSV or xlsx as --out writes it, edited or not',
  );
  const { model, request } = await declareProblem(command, args, context);
  const settings = addSolvingFlags(command, model);
  command
    .optionsGroup(OUTPUT)
    .option('--json', 'Print the evaluation and the best result as JSON')
    .addOption(allRowsOption());

  return async () => {
    const flags = command.opts<{ plan: string; json?: boolean; all?: boolean }>();
    const input = await loadInput(request());
    try {
      input.model.validate(input.problem);
    } catch (error) {
      throw error instanceof InputError ? input.refuse(error.issues) : error;
    }
    const { plan } = await readPlan(flags.plan, input, request().options);
    const { seed, extra } = settings();
    const priced = input.model.evaluate(input.problem, plan, { seed, ...extra });
    const { result } = await solveOne(context, input, {
      settings: { ...settings(), initialPlan: priced.feasible ? plan : undefined },
    });
    const loss = lossOf(priced, result);
    if (flags.json) say(context, toJson({ ...priced, loss, best: result }, 2));
    else say(context, formatComparison(priced, result, loss, { calendar: input.calendar, all: flags.all }));
    for (const warning of result.warnings) remark(context, `warning: ${warning}`);
    return priced.feasible ? EXIT.plan : EXIT.infeasible;
  };
};

/** How much worse the plan is than the best one found; null if they cannot be compared. */
function lossOf({ feasible, objective }: Priced, best: AnyResult): number | null {
  if (!feasible || best.objective === null) return null;
  const loss = Math.abs(best.objective - objective);
  return loss <= 1e-9 * Math.abs(objective) ? 0 : loss;
}

function formatComparison(
  priced: Priced,
  best: AnyResult,
  loss: number | null,
  { calendar, all }: PrintOptions,
): string {
  const { violations, objective } = priced;
  const worth = `${objectiveName(priced)} ${formatAmount(objective)}`;
  const shown = all ? violations : violations.slice(0, SHORT_TABLE);
  const lines = priced.feasible
    ? [
        `Your plan: ${worth}, ${loss ? `${formatAmount(loss)} worse than the best` : 'and no better plan was found'}.`,
      ]
    : ['Your plan is not possible:', ...shown.map((violation) => `  ${violation}`)];
  if (shown.length < violations.length)
    lines.push(`  … and ${violations.length - shown.length} more, which --all lists`);
  lines.push(`Best plan: ${formatVerdict(best)}`);
  if (best.plan === null) return lines.join('\n');

  const changes = loss === 0 ? undefined : describeChanges(priced.plan, best.plan, calendar);
  if (changes) lines.push(`From yours to the best: ${changes}`);
  const theirs = new Map(singleValues(best.plan));
  const rows = singleValues(priced.plan)
    .filter(([name, value]) => value || theirs.get(name))
    .map(([name, value]) => [inWords(name.replace('breakdown.', '')), value, theirs.get(name)]);
  return [...lines, '', ...formatTable(['', 'yours', 'best'], rows)].join('\n').trimEnd();
}
