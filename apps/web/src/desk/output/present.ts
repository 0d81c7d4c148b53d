// A run as the page shows it.
import { isExact } from '@demandflex/core/internal';
import type { DrawnChart } from '@demandflex/report';
import { entriesOf, getAt, groupTables, placeKindOf } from '@demandflex/tables/internal';
import { isDoubt, labelOf } from '../../work/words.ts';
import { answerKey } from '../../work/work.ts';
import { offerPages } from '../pages.ts';
import { runOf, type Run } from '../runs.ts';
import { changesBetween } from './changes.ts';
import { contentOf, partsOf } from './content.ts';

const ENTRIES_OFFERED = 50;

export type AnswerView = Awaited<ReturnType<typeof present>>;

/** `beforeId` is the run to tell the changes from. */
export async function present(id: string, beforeId: string | undefined) {
  const run = await runOf(id);
  const before = beforeId === undefined ? undefined : await runOf(beforeId).catch(() => undefined);
  const content = await contentOf(run);
  const all: typeof content.tables = [...content.tables, ...rowsOfGroups(run)];
  const isByGroup = ({ header }: (typeof all)[number]) => Number(header[0] === run.work.read.groupBy);
  const tables = all.toSorted((a, b) => isByGroup(b) - isByGroup(a));
  const keys = offerPages(id, tables);
  const one = 'groups' in run ? undefined : run;
  const problem = one?.reading.problem ?? {};
  const results = partsOf(run).map(({ result }) => result);
  return {
    ...content,
    id,
    beforeId,
    answerKey: answerKey(run.work),
    kind: one ? (one.sweep ? 'sweep' : 'plan') : 'groups',
    isProven: one?.sweep
      ? one.sweep.points.every(({ status }) => status === 'optimal')
      : results.every((result) => result && isExact(result)),
    hasPlan: results.some((result) => result?.plan),
    hasHistory: run.reading.summary?.history !== undefined,
    hasDates: one?.reading.calendar !== undefined,
    charts: content.charts.map(withoutStyles),
    /** A sweep's curve, a map or two charts go before the tables, and the rest after them. */
    leadingCharts: one?.sweep || placeKindOf(problem) ? 1 : 2,
    /** The problem's lists that have entries. */
    lists: Object.keys(problem).filter((list) => getAt(problem, [list, 'length'])),
    tables: tables.map(({ name, note, header, list }, k) => ({ key: keys[k], name, note, header, list })),
    notes: run.reading.notes.filter(isDoubt),
    changes: before && changesBetween(before, run),
  } as const;
}

/** A report of groups only sums them up. Its own table of them stands in for the first of these. */
function rowsOfGroups(run: Run) {
  if (!('groups' in run)) return [];
  return groupTables(run.work.read.groupBy ?? '', run.groups)
    .slice(1)
    .map(({ name, header: [title, ...fields], rows }) => ({
      name: labelOf(name),
      header: [
        title,
        ...fields.map((field) => (run.work.read.keep?.includes(field) ? field : labelOf(field))),
      ],
      rows,
    }));
}

/** The Content-Security-Policy allows no inline style, so the app's own sheet has those of the charts. */
function withoutStyles(chart: DrawnChart): DrawnChart {
  const svg = chart.svg.replace(/<style>.*?<\/style>/gs, '');
  return { ...chart, svg };
}

/** The first entries of a list whose ids hold this text, an exact match first, each with its value of `field`. */
export async function findEntries(id: string, list: string, text: string, field: string) {
  const wanted = text.trim().toLowerCase();
  const run = await runOf(id);
  const entries = 'groups' in run ? [] : entriesOf(run.reading.problem, list);
  const nameOf = (entry: (typeof entries)[number]) => String(entry.id).toLowerCase();
  return entries
    .filter((entry) => nameOf(entry).includes(wanted))
    .sort((a, b) => Number(nameOf(b) === wanted) - Number(nameOf(a) === wanted))
    .slice(0, ENTRIES_OFFERED)
    .map(({ id, [field]: value }) => ({
      id: String(id),
      value: typeof value === 'number' ? value : undefined,
    }));
}
