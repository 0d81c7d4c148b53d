// How two plans differ, in words: a sign before an id would read as a number.
import { changesOf, inWords, type Calendar, type Change } from '@demandflex/tables/internal';
import { inPeriods } from './dates.ts';
import { listed, named } from './names.ts';

const NAMES_SHOWN = 4;

/** For each decision, the words for an entry that it comes to hold for, and for one that it ceases to. */
const VERBS: Partial<Record<string, [begins: string, ends: string]>> = {
  accepted: ['accept', 'decline'],
  selected: ['add', 'drop'],
  served: ['serve', 'stop serving'],
  open: ['open', 'close'],
  setup: ['produce', 'stop producing'],
  assignments: ['serve', 'stop serving'],
  batches: ['make', 'stop making'],
};

/** Such as `decline order 130; produce in period 3`. Nothing if only amounts differ. */
export function changesInWords(before: object, after: object, calendar?: Calendar): string | undefined {
  const changes = changesOf(before, after, calendar);
  const clauses = changes.flatMap((change) => {
    const { decision, begins, ends } = change;
    const verbs = VERBS[decision] ?? [`add ${inWords(decision)}`, `drop ${inWords(decision)}`];
    // Where a demand goes tells that it is served, and that it has left its old source.
    const isTold = (side: number) =>
      decision === 'assignments'
        ? side === 1 && (begins.length > 0 || changes.some((other) => other.decision === 'served'))
        : side === 0 && decision === 'served' && changes.some((other) => other.decision === 'assignments');
    return [begins, ends].flatMap((entries, side) =>
      entries.length === 0 || isTold(side)
        ? []
        : `${verbs[side]} ${entriesInWords(change, entries, calendar)}`,
    );
  });
  return clauses.join('; ') || undefined;
}

function entriesInWords({ list, decision }: Change, entries: Change['begins'], calendar?: Calendar): string {
  const ids = entries.map((labels) => labels.join('/'));
  if (entries.every(({ length }) => length === 1))
    return decision === 'setup' ? inPeriods(ids, calendar, NAMES_SHOWN) : named(list, ids, NAMES_SHOWN);
  const phrases = entries.map(([first, ...rest]) => {
    const when = (periods: string[]) => periods.map((period) => inPeriods([period], calendar));
    if (decision === 'assignments') return [first, 'from', rest[0], ...when(rest.slice(1))].join(' ');
    if (rest.length === 0) return when([first])[0];
    return [decision === 'setup' ? `at ${first}` : first, ...when(rest)].join(' ');
  });
  return listed(phrases, NAMES_SHOWN);
}
