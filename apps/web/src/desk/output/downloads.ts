// The files that a run can be saved as.
import { renderGroupsPage, renderPage } from '@demandflex/report/internal';
import { formatRecipe } from '@demandflex/tables';
import { answerTables, completeAnswer, formatWorkbook, groupTables } from '@demandflex/tables/internal';
import { runOf, type Run } from '../runs.ts';
import { contentOf, groupsInputOf, reportInputOf } from './content.ts';

const ALL_ROWS = 'the workbook of the plan has them all';

async function tablesOf(run: Run) {
  if ('groups' in run) return groupTables(run.work.read.groupBy ?? '', run.groups);
  if (run.sweep) return (await contentOf(run)).tables.filter(({ leads }) => leads);
  const { model, result } = await reportInputOf(run);
  const answer = completeAnswer({ ...run.answer, result }, run.reading);
  return answerTables(answer, run.reading.calendar, model.decisionsSchema());
}

const WRITERS = {
  async plan(run: Run) {
    const content = new Uint8Array(await formatWorkbook(await tablesOf(run)));
    return { ending: run.work.sweep ? 'sweep.xlsx' : 'plan.xlsx', content };
  },

  async report(run: Run) {
    const content = await ('groups' in run
      ? renderGroupsPage(await groupsInputOf(run), ALL_ROWS)
      : renderPage({ ...(await reportInputOf(run)), whereAllRowsAre: run.sweep ? undefined : ALL_ROWS }));
    return { ending: 'report.html', content };
  },

  /** Its paths start at its own folder, so it works from beside the files and folders that were given. */
  async recipe({ work: { model, files, read, solve, explain, sweep, quote } }: Run) {
    const recipe = {
      model: String(model),
      files: files.map(({ name }) => name),
      read,
      solve,
      explain,
      sweep,
      quote,
    };
    return { ending: 'recipe.json', content: formatRecipe(recipe) };
  },
};

export type Download = keyof typeof WRITERS;

export async function download(id: string, kind: Download): Promise<File> {
  const run = await runOf(id);
  const { ending, content } = await WRITERS[kind](run);
  return new File([content], `${run.work.model}-${ending}`);
}
