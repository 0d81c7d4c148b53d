// From a work to its problems. The last reading is kept, so that a solve does not repeat it.
import { problemSchema, type Model } from '@demandflex/core/internal';
import {
  findModel,
  MAX_SWEEP_STEPS,
  sweepCounts,
  sweepValues,
  type Questions,
} from '@demandflex/runner/internal';
import {
  TableError,
  type Finding,
  type GroupsReading,
  type ProblemReading,
  type ReadWatch,
} from '@demandflex/tables';
import {
  findingAt,
  groupsFrom,
  layoutOf,
  messageOf,
  prepareReading,
  problemFrom,
  readNewOrder,
  readOpened,
  sweeper,
  sweptSetting,
  type OpenFile,
} from '@demandflex/tables/internal';
import { lackingFiles } from '../../work/files.ts';
import { problemKey, type Work } from '../../work/work.ts';
import { openAll } from './opening.ts';

export interface OneProblem {
  readonly reading: ProblemReading<unknown>;
  readonly quote?: Questions['quote'];
  readonly sweep?: { readonly vary: string; readonly values: number[]; problemAt(value: number): unknown };
}

interface Outcome {
  readonly model: Model;
  readonly files: readonly OpenFile[];
  readonly notes: readonly Finding[];
  /** One of these two is there. */
  readonly read?: OneProblem | GroupsReading<unknown>;
  readonly error?: TableError;
}

let last: { key: string; outcome: Promise<Outcome> } | undefined;

export function readWork(work: Work, watch: ReadWatch = {}): Promise<Outcome> {
  const key = problemKey(work);
  if (last?.key === key) return last.outcome;
  const outcome = read(work, watch);
  // What failed, such as loading a model, may work the next time.
  outcome.catch(() => (last = undefined));
  last = { key, outcome };
  return outcome;
}

async function read(work: Work, watch: ReadWatch): Promise<Outcome> {
  const model = await findModel(work.model);
  const { files, notes, faults } = await openAll(work, watch);
  const lacking = lackingFiles(work);
  if (lacking.length > 0)
    notes.push(
      findingAt('file-lacking', {}, `The recipe was saved with ${lacking.join(', ')}, not given here.`),
    );
  if (faults.length > 0) return { model, files, notes, error: new TableError(faults) };
  try {
    return { model, files, notes, read: problemsOf(work, { model, files, notes }, watch) };
  } catch (error) {
    // Whatever went wrong, the page must not go on showing the reading before.
    return { model, files, notes, error: error instanceof TableError ? error : fault(messageOf(error)) };
  }
}

const fault = (cause: string) => new TableError([findingAt('unreadable', {}, cause)]);

/** Adds its notes to `notes`, even if it fails. */
function problemsOf(
  { read: options, sweep, quote }: Work,
  { model, files, notes }: Pick<Outcome, 'model' | 'files'> & { notes: Finding[] },
  watch: ReadWatch,
): Outcome['read'] {
  if ([options.groupBy, sweep, quote].filter((one) => one !== undefined).length > 1)
    throw fault('Planning apart, a range and a new order do not go together. Keep one of them.');
  if (sweep && !(Number.isInteger(sweep.steps) && sweep.steps >= 1 && sweep.steps <= MAX_SWEEP_STEPS))
    throw fault(`A range takes a whole number of steps from 1 to ${MAX_SWEEP_STEPS}, not ${sweep.steps}.`);
  const schema = problemSchema(model);
  const subject = { name: model.name, layout: layoutOf(model.jsonSchema()) };
  const swept = sweep && sweptSetting(sweep.vary, subject, options);
  const settings = { ...options.settings, ...(swept && { [swept.name]: sweep.from }) };
  const prepared = prepareReading(schema, { ...options, settings }, watch);
  try {
    if (options.groupBy !== undefined)
      return { ...groupsFrom(prepared.model, files, prepared.resolved), notes };
    if (sweep) {
      const { vary, from, to, steps } = sweep;
      const loaded = problemFrom(prepared.model, files, prepared.resolved, swept?.name);
      const { problem, calendar, kept, history, summary } = loaded;
      const isCount = swept?.type.schema.type === 'integer';
      const values = isCount ? sweepCounts(from, to, steps, false) : sweepValues(from, to, steps);
      return {
        reading: { problem, calendar, kept, history, summary, notes },
        sweep: { vary, values, problemAt: sweeper(vary, subject, loaded) },
      };
    }
    const reading = { ...readOpened(schema, files, prepared), notes };
    if (quote === undefined) return { reading };
    return { reading, quote: readNewOrder(quote, { model, ...reading }, options.dates) };
  } finally {
    notes.push(...prepared.notes);
  }
}
