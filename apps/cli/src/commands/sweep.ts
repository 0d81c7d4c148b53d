import { MAX_SWEEP_STEPS, sweepCounts, sweepValues, type Answer } from '@demandflex/runner/internal';
import { bestStep, objectiveName, sweepOf, sweepPoints } from '@demandflex/report/internal';
import { checkAgainstHistory, withKept, type HistoryCheck } from '@demandflex/tables';
import { inWords, sweeper, sweptSetting, variedSetting, type Table } from '@demandflex/tables/internal';
import { remark, say, toJson } from '../context.ts';
import { UserError } from '../errors.ts';
import { addSolvingFlags, jobsOption } from '../flags/solving.ts';
import { anyNumber, wholeNumberFrom } from '../flags/values.ts';
import { declareProblem, type Request } from '../input/declare.ts';
import { loadInput, validated, type Input } from '../input/load.ts';
import { endCheck } from '../input/what-was-read.ts';
import { save } from '../plans/save.ts';
import { holdoutTraits, traitsOf } from '../print/groups.ts';
import { formatTable } from '../print/table.ts';
import type { Definition } from './definition.ts';
import { exitCodeOf, solveAll } from '../solving/session.ts';
import { flagOf } from '../wording/flag-names.ts';
import { addOutputFlags, announce, checkOutputs, writeReport, type OutputFlags } from './output.ts';

interface SweepFlags extends OutputFlags {
  readonly vary: string;
  readonly from?: number;
  readonly to?: number;
  readonly steps: number;
  readonly jobs?: number;
}

const DEFAULT_STEPS = 10;
/** With no `--to`, a sweep of the number of sites takes this many counts, if there are so many candidates. */
const DEFAULT_SITE_COUNTS = 10;

export const define: Definition = async (command, args, context) => {
  command
    .optionsGroup('The sweep:')
    .requiredOption(
      '--vary <name>',
      "A setting such as setup-cost, or one entry's field such as orders.A-101.price",
    )
    .option('--from <number>', 'Its first value; only max-open and min-open can do without', anyNumber)
    .option('--to <number>', 'Its last value, likewise', anyNumber)
    .option(
      '--steps <count>',
      'How many equal steps lie between them',
      wholeNumberFrom(1, MAX_SWEEP_STEPS),
      DEFAULT_STEPS,
    );
  const { model, request } = await declareProblem(command, args, context);
  const settings = addSolvingFlags(command, model);
  command.addOption(jobsOption('values'));
  addOutputFlags(command, 'the sweep');

  return async () => {
    const flags = command.opts<SweepFlags>();
    const { vary, steps } = flags;
    const setting = variedSetting(vary, request().layout);
    const { from, to } = endsOf(flags, setting?.name);
    const input = await loadVaried(request(), vary, from);
    await checkOutputs(flags, input.files);
    const problemAt = sweeper(vary, { name: input.model.name, layout: request().layout }, input);
    if (flags.check) return endCheck(context, validated(input), flags);
    const isCount = setting?.type.schema.type === 'integer';
    const last = flags.to ?? Math.max(from + 1, Math.min(to, siteCountOf(input.problem)));
    const values = isCount
      ? sweepCounts(from, last, steps, command.getOptionValueSource('steps') === 'default')
      : sweepValues(from, to, steps);
    const problems = values.map(problemAt);
    const task = { model: input.model.name, problems, questions: { settings: settings() } };
    const answers = (await solveAll(context, task, flags.jobs)).map((answer, step) => {
      if (answer instanceof Error) throw answer;
      if ('result' in answer) {
        const solved = { problem: problems[step], history: input.history };
        return { ...answer, result: checkAgainstHistory(answer.result, solved, input.model.evaluate) };
      }
      throw new UserError(`with ${vary} at ${values[step]}: ${input.refuse(answer.issues).message}`);
    });

    const results = answers.map(({ result }) => result);
    const points = sweepPoints(values, results, input.calendar);
    const json = {
      field: vary,
      history: input.history,
      points: points.map((point, step) => ({
        ...point,
        result: { ...withKept(answers[step].result, input.kept), history: undefined },
      })),
    };
    const sweep = sweepOf(vary, values, results, input.calendar);
    const printed = tableOf(vary, sweep.points, answers, 'what changes');
    say(context, flags.json ? toJson(json, 2) : formatTable(printed.header, printed.rows).join('\n'));
    const [warning] = answers.flatMap(({ result }, step) =>
      result.warnings.map((text) => `warning: at ${values[step]}: ${text}`),
    );
    if (warning) remark(context, warning);
    const saved = () => [tableOf(vary, points, answers, 'what changes (+ begins, - ends)')];
    if (flags.out !== undefined) announce(context, await save(flags.out, json, saved, input.files));
    const shown = bestStep(results);
    if (flags.report !== undefined)
      await writeReport(context, flags.report, { ...input, problem: problems[shown] }, answers[shown], sweep);
    return exitCodeOf(results[shown]);
  };
};

function endsOf(flags: SweepFlags, setting = ''): { from: number; to: number } {
  const isOfSites = ['maxOpen', 'minOpen'].includes(setting);
  const from = flags.from ?? (isOfSites ? 1 : undefined);
  if (from === undefined) throw missing('--from');
  const to = flags.to ?? (isOfSites ? from + DEFAULT_SITE_COUNTS - 1 : undefined);
  if (to === undefined) throw missing('--to');
  if (from === to) throw new UserError('--from and --to are the same, so nothing would vary');
  return { from, to };
}

const missing = (flag: string) =>
  new UserError(`required option '${flag} <number>' not specified`, 'See demandflex sweep --help.');

function siteCountOf(problem: unknown): number {
  const { facilities, customers } = problem as Partial<Record<string, unknown[]>>;
  return (facilities ?? customers)?.length ?? 0;
}

function loadVaried(request: Request, vary: string, from: number): Promise<Input> {
  const { model, layout, options } = request;
  const name = sweptSetting(vary, { name: model.name, layout }, options)?.name;
  if (name === undefined) return loadInput(request);
  if (request.flags.has(name)) throw new UserError(`${flagOf(name)} would do nothing: the sweep sets it`);
  return loadInput({ ...request, flags: new Map([...request.flags, [name, from]]) }, name);
}

function tableOf(
  field: string,
  points: readonly { value: number; status: string; change?: string }[],
  answers: readonly Answer[],
  changesTitle: string,
): Table {
  const traits = answers.map(
    ({ result }) => new Map([...traitsOf(result.plan ?? {}), ...holdoutTraits(result as HistoryCheck)]),
  );
  const columns = [...new Set(traits.flatMap((one) => [...one.keys()]))].filter(
    (name) => inWords(name) !== inWords(field),
  );
  const statuses = points.some(({ status }) => status !== 'optimal') ? ['status'] : [];
  const changes = points.some(({ change }) => change) ? [changesTitle] : [];
  return {
    name: 'sweep',
    header: [
      field,
      objectiveName(answers.map(({ result }) => result)).toLowerCase(),
      ...statuses,
      ...columns.map(inWords),
      ...changes,
    ],
    rows: answers.map(({ result }, step) => [
      points[step].value,
      result.objective,
      ...statuses.map(() => points[step].status),
      ...columns.map((column) => traits[step].get(column)),
      ...changes.map(() => points[step].change),
    ]),
  };
}
