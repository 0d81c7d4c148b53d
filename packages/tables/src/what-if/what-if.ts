// The options that change a problem once it is read: `change`, `forceIn` and `forceOut`.
import { InputError } from '@demandflex/core';
import { didYouMean } from '@demandflex/core/internal';
import { refusal, TableError, unusedOption } from '../findings/error.ts';
import { findingAt } from '../findings/finding.ts';
import type { Axis } from '../layout/fields.ts';
import type { Layout } from '../layout/layout.ts';
import { variedPath, variedSetting } from '../layout/varied.ts';
import type { ReadOptions, TableOptions } from '../options/options.ts';
import { plainName } from '../shared/names.ts';
import { isRecord, withValueAt, type Path } from '../shared/paths.ts';
import { quote } from '../shared/text.ts';
import { entriesOf, without, type Entry } from './entries.ts';

interface Checker {
  readonly layout: Layout;
  validate(problem: unknown): void;
}

/** The list whose entries can be forced in or out, such as the orders or the facilities. */
export function forcibleList({ tables }: Layout): Axis | undefined {
  return tables.find(({ list, fields }) => list && fields.some(({ name }) => name === 'required'))?.list;
}

/** The first of these options that is given. */
export function whatIfOption(options: Pick<ReadOptions, 'change' | 'forceIn' | 'forceOut'>) {
  return (['change', 'forceIn', 'forceOut'] as const).find(
    (name) => Object.keys(options[name] ?? {}).length > 0,
  );
}

/** The problem with its changes, each of which gets a note. Throws `TableError`. */
export function withWhatIf(read: unknown, model: Checker, options: TableOptions): unknown {
  const option = whatIfOption(options);
  if (!option || !isRecord(read)) return read;
  const { layout } = model;
  const list = forcibleList(layout);
  // Ids that are positions must outlast the removal of an entry.
  let problem: unknown = list ? { ...read, [list.name]: entriesOf(read, list.name) } : read;
  // A setting for all the entries must not undo the change of one of them.
  const isOfEntry = (name: string) => Number(!variedSetting(name, layout));
  const changes = Object.entries(options.change ?? {}).sort(([a], [b]) => isOfEntry(a) - isOfEntry(b));
  for (const [name, value] of changes) {
    problem = withValueAt(problem, variedPath(name, layout, problem, { option: 'change' }), value);
    options.note(findingAt('value-changed', {}, `Changed: ${name} is ${value}.`, { facts: { name, value } }));
  }
  problem = withForced(problem as Entry, layout, options);
  try {
    model.validate(problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new TableError(
      error.issues.map(({ path, cause }) => findingAt('bad-value', { option }, `${path}: ${cause}`)),
    );
  }
  return problem;
}

/** The places of single entries that `change` has set, in the problem that `withWhatIf` gave. */
export function changedPaths(problem: unknown, layout: Layout, { change, forceOut }: TableOptions): Path[] {
  const forcible = plainName(forcibleList(layout)?.name ?? '');
  return Object.keys(change ?? {}).flatMap((name) => {
    if (variedSetting(name, layout)) return [];
    const [list, ...rest] = name.split('.');
    const isGone = plainName(list) === forcible && forceOut?.includes(rest.slice(0, -1).join('.'));
    return isGone ? [] : [variedPath(name, layout, problem)];
  });
}

function withForced(problem: Entry, layout: Layout, options: TableOptions): Entry {
  const { forceIn = [], forceOut = [] } = options;
  if (forceIn.length + forceOut.length === 0) return problem;
  const list = forcibleList(layout);
  if (!list)
    throw unusedOption(
      { option: forceIn.length > 0 ? 'forceIn' : 'forceOut' },
      'this model has no orders, markets, products or sites to force',
    );
  const entries = entriesOf(problem, list.name);
  const ids = entries.map(({ id }) => String(id));
  for (const [option, forced] of Object.entries({ forceIn, forceOut })) {
    const unknown = forced.find((id) => !ids.includes(id));
    if (unknown !== undefined) {
      const cause = `${quote(unknown)} is not among the ${list.name}${didYouMean(unknown, ids)}`;
      throw refusal('unknown-id', { option }, cause, { facts: { id: unknown, table: list.name } });
    }
    const cause = `Forced ${option === 'forceIn' ? 'in' : 'out'}: ${forced.join(', ')}.`;
    if (forced.length > 0) options.note(findingAt('forced', {}, cause, { facts: { option, ids: forced } }));
  }
  const both = forceIn.find((id) => forceOut.includes(id));
  if (both !== undefined)
    throw refusal('bad-option', { option: 'forceOut' }, `${quote(both)} is forced in as well`);
  const required = entries.map((entry, k) =>
    forceIn.includes(ids[k]) ? { ...entry, required: true } : entry,
  );
  const gone = new Set(forceOut.map((id) => ids.indexOf(id)));
  return without({ ...problem, [list.name]: required }, list, gone, layout);
}
