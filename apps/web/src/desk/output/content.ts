// What every kind of run has: a report's content, and plans.
import type { Result } from '@demandflex/core';
import { groupsContent, reportContent, type ReportInput } from '@demandflex/report/internal';
import { findModel } from '@demandflex/runner/internal';
import { checkAgainstHistory, type Calendar } from '@demandflex/tables';
import type { Run, SolvedGroups, SolvedOne } from '../runs.ts';

export async function reportInputOf({ work, reading, answer, sweep }: Run<SolvedOne>) {
  const model = await findModel(work.model);
  const result = checkAgainstHistory(answer.result, reading, model.evaluate);
  const files = work.files.map(({ name }) => name);
  return { ...reading, ...answer, model, result, files, sweep } satisfies ReportInput;
}

export async function groupsInputOf({ work, reading, groups }: Run<SolvedGroups>) {
  return { ...reading, model: await findModel(work.model), title: work.read.groupBy ?? '', groups };
}

export async function contentOf(run: Run) {
  return 'groups' in run ? groupsContent(await groupsInputOf(run)) : reportContent(await reportInputOf(run));
}

interface Part {
  readonly group?: string;
  /** A group whose rows make no problem has none. */
  readonly result?: Result<{ breakdown: object }>;
  readonly calendar?: Calendar | undefined;
}

/** The one result, or that of each group. */
export function partsOf(run: Run): Part[] {
  if (!('groups' in run)) return [{ result: run.answer.result, calendar: run.reading.calendar }];
  return run.groups.map((one) =>
    'answer' in one
      ? { group: one.name, result: one.answer.result, calendar: one.calendar }
      : { group: one.name },
  );
}
