import type { Model } from '@demandflex/core/internal';
import { readNewOrder } from '@demandflex/tables/internal';
import { Option, type Command } from 'commander';
import { UserError } from '../errors.ts';
import type { FileOptions } from '../files/read-file.ts';
import { addSolvingFlags, jobsOption } from '../flags/solving.ts';
import { encodingOption, READING } from '../flags/tables.ts';
import { declareProblem, flagValue, readOptionsOf } from '../input/declare.ts';
import { addInstanceFlags, loadInstance } from '../input/instance.ts';
import { loadForPlan, validated } from '../input/load.ts';
import { endCheck } from '../input/what-was-read.ts';
import { readPlan } from '../plans/read.ts';
import type { Definition } from './definition.ts';
import { solveOne } from '../solving/session.ts';
import { solveGroups, type GroupFlags } from './groups.ts';
import { addOutputFlags, allRowsOption, checkOutputs, deliver, OUTPUT } from './output.ts';
import { quoteOption } from './quote.ts';

interface SolveFlags extends GroupFlags {
  readonly groupBy?: string;
  readonly initialPlan?: string;
  readonly quote?: string;
}

/** `demandflex solve`, and each model as a command. */
export const define: Definition = async (command, args, context) => {
  const isSolve = command.name() === 'solve';
  const isInstance = isSolve && flagValue(args, '--format') !== undefined;
  const declared = isInstance ? undefined : await declareProblem(command, args, context);
  if (isInstance) command.argument('<file>').addOption(encodingOption());
  if (isSolve && !declared?.model) addInstanceFlags(command);
  const settings = addSolvingFlags(command, declared?.model);
  command.option('--initial-plan <file>', 'Start the search from a saved plan');
  addOutputFlags(command, 'the result');
  command.addOption(allRowsOption());
  addModelFlags(command, declared?.model);

  async function loadWithStart(path: string | undefined, options: FileOptions) {
    const subject = declared
      ? await loadForPlan(declared.request())
      : { input: await loadInstance(command, context) };
    const start = path === undefined ? undefined : await readPlan(context, path, subject, options);
    return { input: (start ?? subject).input, start };
  }

  return async () => {
    const flags = command.opts<SolveFlags>();
    if (declared && flags.groupBy !== undefined)
      return solveGroups(context, declared.request(), settings(), flags);
    if (flags.jobs !== undefined) throw new UserError('--jobs would do nothing without --group-by');
    const options = readOptionsOf(command, context);
    const { input, start } = await loadWithStart(flags.initialPlan, options);
    if (flags.explain && !input.model.choices)
      throw new UserError(`--explain: ${input.model.name} has no yes-or-no decisions to explain`);
    const files = [...input.files, ...(start?.files ?? [])];
    await checkOutputs(flags, files, input.problem);
    if (flags.check) return endCheck(context, validated(input), flags);
    const answer = await solveOne(context, input, {
      settings: { ...settings(), initialPlan: start?.plan },
      compare: !flags.json || flags.report !== undefined,
      explain: flags.explain,
      quote: flags.quote === undefined ? undefined : readNewOrder(flags.quote, input, options.dates),
    });
    return deliver(context, { ...input, files }, answer, flags);
  };
};

/** The flags that only some models have a use for. */
function addModelFlags(command: Command, model?: Model): void {
  const explain = new Option(
    '--explain',
    'Give the break-even of each decision, and the cost of flipping it',
  );
  command.addOption(explain.helpGroup(OUTPUT).hideHelp(model !== undefined && !model.choices));
  const quote = quoteOption(model);
  if (quote) command.addOption(quote.helpGroup(OUTPUT));
  if (!model) return;
  const groupBy = new Option(
    '--group-by <Header>',
    'Plan each value of this column, such as each product, on its own',
  );
  command
    .addOption(groupBy.conflicts(['quote', 'initialPlan']).helpGroup(READING))
    .addOption(jobsOption('groups'));
}
