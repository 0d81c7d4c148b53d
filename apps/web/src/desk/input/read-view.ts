// A reading as the page shows it: the sheets, what each column gives, the faults and the notes.
import { describeSummary, type Finding, type ReadProgress, type Summary } from '@demandflex/tables';
import {
  baseName,
  findColumn,
  findingAt,
  layoutOf,
  previewSheets,
  resolveOptions,
  type SheetPreview,
} from '@demandflex/tables/internal';
import { isDoubt } from '../../work/words.ts';
import type { Work } from '../../work/work.ts';
import { offerPages, type Faults } from '../pages.ts';
import { sheetsOf } from './opening.ts';
import { readWork } from './reading.ts';

/** Every fault is marked in its cell. Only the list beside them is cut. */
const FAULTS_LISTED = 3;

export type ReadView = Awaited<ReturnType<typeof readView>>;
export type SheetView = ReadView['sheets'][number];

export async function readView(work: Work, onProgress?: (progress: ReadProgress) => void) {
  const { model, files, notes, read, error } = await readWork(work, { onProgress });
  const { previews, names } = previewSheets(
    { ...model, layout: layoutOf(model.jsonSchema()) },
    sheetsOf(files),
    resolveOptions(work.read, () => undefined),
  );
  const groups = read && 'groups' in read ? read.groups : [];
  const unread = groups.flatMap((group) => (group.error ? { name: group.name, error: group.error } : []));
  // A row that all groups share is at fault in each of them.
  const faults = error?.faults ?? [
    ...new Map(unread.flatMap((one) => one.error.faults).map((one) => [one.message, one])).values(),
  ];
  const advice = (error ?? unread.at(0)?.error)?.advice;
  const summary = read && ('groups' in read ? read : read.reading).summary;
  const marked = previews.map((preview) => faultsIn(preview, faults));
  const keys = offerPages(
    'sheets',
    previews.map(({ sheet: { rows }, headerRow, form }, k) => {
      const body = rows.slice(form === 'named-values' ? 0 : headerRow + 1);
      return { rows: body.map(({ cells }) => cells), lines: body.map(({ line }) => line), faults: marked[k] };
    }),
  );
  return {
    isReady: read !== undefined,
    groupCount: groups.length,
    /** The groups whose rows make no problem. The others can be solved all the same. */
    unread: unread.map(({ name }) => name),
    sheets: previews.map((preview, k) => ({
      ...sheetView(preview, keys[k], marked[k].size, summary),
      ...namesOf(preview.sheet, previews),
    })),
    tableNames: names,
    faults: faults
      .slice(0, FAULTS_LISTED)
      .map((fault) => (lacksDistanceCost(fault, previews) ? NO_DISTANCE_COST : fault)),
    faultCount: faults.length,
    // Each sheet has its own list of the tables that it may hold.
    advice: advice?.kind === 'name-the-tables' ? undefined : advice,
    /** Whether nothing has been given yet. */
    isEmpty: faults[0]?.kind === 'no-input',
    notes: notes.filter(isDoubt),
    summary: summary ? describeSummary(summary) : [],
    /** The single values that the files give, or that took a default. */
    values: { ...summary?.defaults, ...summary?.settings },
    hasHistory: summary?.history !== undefined,
  };
}

const NO_DISTANCE_COST = findingAt(
  'no-distance-cost',
  {},
  'What does it cost to carry a unit a kilometre or a mile?',
  {
    remedies: [{ option: 'settings', key: 'distanceCost' }],
  },
);

/** One who brings places, even with gaps, means to pay by distance and not by a table of costs. */
const lacksDistanceCost = ({ kind, facts }: Finding, previews: readonly SheetPreview[]) =>
  kind === 'missing-value' &&
  facts.path === 'cost' &&
  previews.some(({ headers }) => headers.some(({ columns }) => columns.has('latitude') || columns.has('x')));

/** Workbooks often have the same Sheet1, and a choice for one of them must not reach the others. */
function namesOf({ file, tab }: SheetPreview['sheet'], all: readonly SheetPreview[]) {
  const isAlone = all.filter(({ sheet }) => sheet.file === file).length === 1;
  const isShared = all.some(({ sheet }) => sheet.tab === tab && sheet.file !== file);
  const name = baseName(file);
  return {
    title: tab === undefined || isAlone ? name : isShared ? `${name}: ${tab}` : tab,
    /** What the option `tables` calls it. */
    name: tab === undefined || (isAlone && isShared) ? name : tab,
  };
}

function sheetView(preview: SheetPreview, key: string, faultyRows: number, summary?: Summary) {
  const { sheet, headerRow, form, tables } = preview;
  const { cells } = sheet.rows[headerRow];
  const read =
    summary?.tables.filter((table) => table.file === sheet.file && table.sheet === sheet.tab) ?? [];
  const matches = preview.headers.map(({ table, columns, missing }) => {
    // A reading that worked knows better, as it has made its guesses.
    const settled = read.find((one) => one.table === table.name && one.form === 'rows')?.columns;
    const columnOf = (name: string) => {
      const header = settled?.find(({ field }) => field === name)?.header;
      return settled ? (header === undefined ? -1 : findColumn(cells, header)) : (columns.get(name) ?? -1);
    };
    const keys = table.keys.map(({ column }) => ({ name: column, description: '' }));
    const fields = [...keys, ...table.fields].map(({ name, description }) => ({
      name,
      description,
      column: columnOf(name),
      isMissing: !settled && missing.includes(name),
    }));
    return { table: table.name, fields };
  });
  const roles = cells.map((_, column) => [
    ...new Set([
      ...matches.flatMap(({ fields }) =>
        fields.filter((one) => one.column === column).map(({ name }) => name),
      ),
      ...read
        .flatMap(({ columns }) => columns)
        .filter(({ header }) => header !== undefined && findColumn(cells, header) === column)
        .map(({ field }) => field),
    ]),
  ]);
  return {
    key,
    file: sheet.file,
    tab: sheet.tab,
    form,
    tables,
    headers: form === 'named-values' ? cells.map((_, k) => ['Name', 'Value'][k] ?? '') : cells.map(String),
    roles,
    matches,
    faultyRows,
  };
}

function faultsIn({ sheet, headerRow }: SheetPreview, findings: readonly Finding[]): Faults {
  const { cells, line: headerLine } = sheet.rows[headerRow];
  const columns = new Map<string | undefined, number>([[undefined, -1]]);
  const faults: Faults = new Map();
  for (const { place, cause } of findings) {
    const { file, line, column: title } = place;
    if (file !== sheet.file || place.sheet !== sheet.tab || line === undefined || line <= headerLine)
      continue;
    if (title !== undefined && !columns.has(title)) columns.set(title, findColumn(cells, title));
    faults.set(line, [...(faults.get(line) ?? []), { column: columns.get(title) ?? -1, cause }]);
  }
  return faults;
}
