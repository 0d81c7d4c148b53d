// The questions that files could answer, going by how much of them each model recognises.
import { loadModel, type ModelName } from '@demandflex/runner/internal';
import type { ReadOptions } from '@demandflex/tables';
import {
  HISTORY_USES,
  layoutOf,
  previewSheets,
  resolveOptions,
  type SheetPreview,
} from '@demandflex/tables/internal';
import { FEATURED, TOPICS } from '../../work/questions.ts';
import type { Work } from '../../work/work.ts';
import { openAll, sheetsOf } from './opening.ts';

/** Points are counted in recognised columns. */
const SUGGESTING = {
  /** Headers tell, so the top of each sheet is enough. */
  rows: 40,
  most: 3,
  leastPoints: 2,
  /** Of the best model's points, the share that another needs. */
  leastShare: 0.75,
  forMissingColumn: -1,
  forMatrixOrSettings: 2,
  forUnknownSheet: -1,
  /** Most planners ask one of these, so it wins a tie. */
  forFeatured: 0.5,
};

export interface Suggestion {
  readonly model: ModelName;
  /** The headers that it recognises. */
  readonly columns: readonly string[];
}

export async function suggest(work: Work): Promise<Suggestion[]> {
  const tops = sheetsOf((await openAll(work)).files).map((sheet) => ({
    ...sheet,
    rows: sheet.rows.slice(0, SUGGESTING.rows),
  }));
  // Daily files count once.
  const sheets = [...new Map(tops.map((sheet) => [String(sheet.rows.at(0)?.cells), sheet])).values()];
  const fits = await Promise.all(
    TOPICS.flatMap(({ models }) => models).map(async (name) => {
      const model = await loadModel(name);
      const layout = layoutOf(model.jsonSchema());
      const ways: ReadOptions[] = HISTORY_USES[name] ? [{}, { bucket: 'day' }] : [{}];
      const [best] = ways
        .map((way) => resolveOptions(way, () => undefined))
        .map((options) => fitOf(previewSheets({ ...model, layout }, sheets, options).previews))
        .sort((a, b) => b.points - a.points);
      const bonus = FEATURED.some((one) => one.model === name) ? SUGGESTING.forFeatured : 0;
      return { model: name, columns: best.columns, points: best.points + bonus };
    }),
  );
  fits.sort((a, b) => b.points - a.points);
  const least = Math.max(SUGGESTING.leastPoints, SUGGESTING.leastShare * fits[0].points);
  return fits.filter(({ points }) => points >= least).slice(0, SUGGESTING.most);
}

function fitOf(previews: readonly SheetPreview[]) {
  let points = 0;
  const columns = new Set<string>();
  for (const { form, sheet, headerRow, headers } of previews) {
    if (form !== 'rows') {
      points += form === 'other' ? SUGGESTING.forUnknownSheet : SUGGESTING.forMatrixOrSettings;
      continue;
    }
    const found = [...new Set(headers.flatMap((header) => [...header.columns.values()]))].sort(
      (a, b) => a - b,
    );
    points += found.length + SUGGESTING.forMissingColumn * headers.flatMap(({ missing }) => missing).length;
    for (const column of found) columns.add(String(sheet.rows[headerRow].cells[column]));
  }
  return { points, columns: [...columns] };
}
