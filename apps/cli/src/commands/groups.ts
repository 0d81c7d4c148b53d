// `--group-by`: many problems from the same tables, solved on the worker pool.
import type { PlanWithBreakdown } from '@demandflex/core/internal';
import { renderGroupsPage } from '@demandflex/report/internal';
import type { SolveSettings } from '@demandflex/runner/internal';
import { checkAgainstHistory } from '@demandflex/tables';
import { completeAnswer, groupTables, jsonOf, type GroupAnswer } from '@demandflex/tables/internal';
import { remark, say, toJson, type Context } from '../context.ts';
import { EXIT, UserError } from '../errors.ts';
import { writeAtomically } from '../files/write-file.ts';
import type { Request } from '../input/declare.ts';
import { loadGroups } from '../input/load.ts';
import { endCheck } from '../input/what-was-read.ts';
import { save } from '../plans/save.ts';
import { formatGroups } from '../print/groups.ts';
import { exitCodeOf, solveAll } from '../solving/session.ts';
import { wordError } from '../wording/findings.ts';
import { describeIssue } from '../wording/issues.ts';
import { ALL_ROWS, announce, checkOutputs, type OutputFlags } from './output.ts';

export interface GroupFlags extends OutputFlags {
  readonly explain?: boolean;
  readonly jobs?: number;
}

const WARNINGS_SHOWN = 5;

export async function solveGroups(
  context: Context,
  request: Request,
  settings: SolveSettings,
  flags: GroupFlags,
): Promise<number> {
  const { model, options } = request;
  const title = options.groupBy ?? '';
  if (flags.explain && !model.choices)
    throw new UserError(`--explain: ${model.name} has no yes-or-no decisions to explain`);
  if (flags.explain && !flags.json && flags.out === undefined) {
    throw new UserError('--explain with --group-by needs --out or --json to hold its rows');
  }
  const { groups, files, reading } = await loadGroups(request);
  await checkOutputs(flags, files);
  if (flags.check) {
    const faults = groups.flatMap(({ name, error }) => (error ? `${name}: ${wordError(error)}` : []));
    return endCheck(context, reading, flags, faults);
  }
  const questions = { settings, compare: !flags.json || flags.report !== undefined, explain: flags.explain };
  const problems = groups.flatMap((group) => (group.error ? [] : [group.problem]));
  const outcomes = await solveAll(context, { model: model.name, problems, questions }, flags.jobs);
  let next = 0;
  const answers = groups.map((group): GroupAnswer<PlanWithBreakdown> => {
    const { name } = group;
    if (group.error) return { name, status: 'invalid', message: wordError(group.error) };
    const answer = outcomes[next++];
    if (answer instanceof Error) return { name, status: 'error', message: answer.message };
    if ('result' in answer)
      return {
        name,
        answer: completeAnswer(
          { ...answer, result: checkAgainstHistory(answer.result, group, model.evaluate) },
          group,
        ),
        calendar: group.calendar,
      };
    return {
      name,
      status: 'invalid',
      message: describeIssue(answer.issues[0], request.layout, request.flags),
    };
  });

  const json = () =>
    answers.map((one) => ({
      group: one.name,
      ...('answer' in one
        ? jsonOf(one.answer)
        : { status: one.status, error: { path: '', message: one.message } }),
    }));
  say(
    context,
    flags.json
      ? json()
          .map((line) => toJson(line))
          .join('\n')
      : formatGroups(title, answers, flags.all),
  );
  const warnings = answers.flatMap((one) =>
    'answer' in one ? one.answer.result.warnings.map((text) => `warning: ${one.name}: ${text}`) : [],
  );
  for (const warning of warnings.slice(0, WARNINGS_SHOWN)) remark(context, warning);
  if (warnings.length > WARNINGS_SHOWN)
    remark(context, `… and ${warnings.length - WARNINGS_SHOWN} more warnings, which --json lists`);
  if (flags.out !== undefined)
    announce(context, await save(flags.out, json(), () => groupTables(title, answers), files));
  if (flags.report !== undefined) {
    const solved = answers.map((one, k) => ({ ...one, problem: groups[k].problem }));
    await writeAtomically(
      flags.report,
      await renderGroupsPage({ ...reading, model, title, groups: solved }, ALL_ROWS),
    );
    announce(context, [flags.report]);
  }

  const codes = answers.map((one) =>
    'answer' in one ? exitCodeOf(one.answer.result) : one.status === 'error' ? EXIT.fault : EXIT.badInput,
  );
  return (
    [EXIT.fault, EXIT.badInput, EXIT.infeasible, EXIT.noPlan].find((code) => codes.includes(code)) ??
    EXIT.plan
  );
}
