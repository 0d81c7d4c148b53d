import type { Evaluation } from '@demandflex/core';
import type { Model, PlanWithBreakdown } from '@demandflex/core/internal';
import { lossOf, type AnyResult } from '@demandflex/runner/internal';
import { changesInWords, formatAmount, formatVerdict, objectiveName } from '@demandflex/report/internal';
import { checkAgainstHistory, withKept } from '@demandflex/tables';
import {
  evaluationTables,
  FACTORY,
  getAt,
  inWords,
  singleValues,
  withDates,
} from '@demandflex/tables/internal';
import { remark, say, toJson, type Context } from '../context.ts';
import { EXIT } from '../errors.ts';
import { addSolvingFlags } from '../flags/solving.ts';
import { declareProblem } from '../input/declare.ts';
import { loadForPlan, validated } from '../input/load.ts';
import { endCheck } from '../input/what-was-read.ts';
import { readPlan } from '../plans/read.ts';
import { describeReplanned } from '../plans/replan.ts';
import { save } from '../plans/save.ts';
import type { PrintOptions } from '../print/plan.ts';
import { formatTable, SHORT_TABLE } from '../print/table.ts';
import type { Definition } from './definition.ts';
import { solveOne } from '../solving/session.ts';
import { allRowsOption, announce, checkOutputs, OUTPUT, writeReport, type OutputFlags } from './output.ts';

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
    .option(
      '--out <file>',
      'Save that JSON, or your plan with all that follows from it as .csv, .tsv or .xlsx',
    )
    .option('--report <file.html>', 'Write a report on the best plan')
    .addOption(allRowsOption());

  return async () => {
    const flags = command.opts<OutputFlags & { plan: string }>();
    const { input, plan, files, checkDerived } = await readPlan(
      context,
      flags.plan,
      await loadForPlan(request()),
      request().options,
    );
    if (files.length > 1) remark(context, `The plan is in ${files.join(', ')}`);
    const inputs = [...input.files, ...files];
    await checkOutputs(flags, inputs, input.problem);
    const { seed, extra } = settings();
    const priced = input.model.evaluate(input.problem, plan, { seed, ...extra });
    const { choicesChanged } = await checkDerived(priced);
    if (flags.check) return endCheck(context, validated(input), flags);
    const answer = await solveOne(context, input, {
      settings: { ...settings(), initialPlan: priced.feasible ? plan : undefined },
    });
    const result = checkAgainstHistory(answer.result, input, input.model.evaluate);
    const { holdout } = checkAgainstHistory(
      { ...answer.result, plan: priced.plan } as AnyResult,
      input,
      input.model.evaluate,
    );
    const loss = lossOf(priced, result);
    const json = { ...withKept(priced, input.kept), holdout, loss, best: withKept(result, input.kept) };
    const tables = () => evaluationTables(withKept(priced, input.kept), loss, input.calendar);
    if (flags.out !== undefined)
      announce(
        context,
        await save(flags.out, json, tables, inputs, { problem: input.problem, plan: json.plan }),
      );
    if (flags.report !== undefined) await writeReport(context, flags.report, input, { ...answer, result });
    const comparison = { plan, priced, best: result, choicesChanged };
    const replanned = await describeReplanned(context, input, comparison, settings());
    if (replanned) (flags.json ? remark : say)(context, replanned);
    if (flags.json) say(context, toJson(json, 2));
    else say(context, formatComparison(priced, result, loss, { calendar: input.calendar, all: flags.all }));
    if (holdout && result.holdout && !flags.json)
      say(
        context,
        `\nHeld out, your plan would have earned ${formatAmount(holdout.profit)} a ${input.history?.bucket}, the best plan ${formatAmount(result.holdout.profit)}, and stocking its mean ${formatAmount(result.holdout.stockingTheMean)}.`,
      );
    if (loss !== 0) hintAtOptionalParts(context, input.model, plan);
    for (const warning of [...(priced.warnings ?? []), ...result.warnings])
      remark(context, `warning: ${warning}`);
    return priced.feasible ? EXIT.plan : EXIT.infeasible;
  };
};

/** Says how to have the rest of a plan follow from its choices. */
function hintAtOptionalParts(context: Context, model: Model, plan: unknown): void {
  const { properties = {}, required = [] } = model.decisionsSchema();
  const isGiven = (key: string) => [getAt(plan, [key]) ?? []].flat().length > 0;
  const parts = Object.keys(properties).filter((key) => !required.includes(key) && isGiven(key));
  // A factory's orders do not follow from its batches.
  if (parts.length === 0 || required.length === 0 || model.name === FACTORY) return;
  remark(
    context,
    `Your plan fixes its ${parts.join(' and ')} too. Delete that part to let it follow from the ${required.join(' and ')}.`,
  );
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
    : ['Your plan is not possible:', ...shown.map((violation) => `  ${withDates(violation, calendar)}`)];
  if (shown.length < violations.length)
    lines.push(`  … and ${violations.length - shown.length} more, which --all lists`);
  lines.push(`Best plan: ${formatVerdict(best, calendar)}`);
  if (best.plan === null) return lines.join('\n');

  const changes = loss === 0 ? undefined : changesInWords(priced.plan, best.plan, calendar);
  if (changes) lines.push(`From yours to the best: ${changes}`);
  const theirs = new Map(singleValues(best.plan));
  const rows = singleValues(priced.plan)
    .filter(([name, value]) => value || theirs.get(name))
    .map(([name, value]) => [inWords(name.replace('breakdown.', '')), value, theirs.get(name)]);
  return [...lines, '', ...formatTable(['', 'yours', 'best'], rows)].join('\n').trimEnd();
}
