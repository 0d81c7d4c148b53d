import type { Result } from '@demandflex/core';
import { TOLERANCE } from '@demandflex/core/internal';
import { describeChanges, inWords, type Calendar } from '@demandflex/tables/internal';
import type { ReportInput, SweepPoint } from './input.ts';
import { changesInWords } from './wording/changes.ts';
import { capitalised, named } from './wording/names.ts';
import { proofOf } from './wording/verdict.ts';

/** A sweep for people to read, with its field and its changes in words. */
export function sweepOf(
  field: string,
  values: readonly number[],
  results: readonly Result<object>[],
  calendar?: Calendar,
): NonNullable<ReportInput['sweep']> {
  const points = sweepPoints(values, results, calendar).map((point, step) => {
    const [before, after] = [results[step - 1]?.plan, results[step].plan];
    const change = before && after ? changesInWords(before, after, calendar) : undefined;
    return { ...point, status: proofOf(results[step]), change: change && capitalised(change) };
  });
  const [, id, name] = /^[^.]+\.(.+)\.([^.]+)$/.exec(field) ?? [];
  return {
    field: id ? `the ${inWords(name)} of ${named(field.split('.')[0], [id])}` : inWords(field),
    points,
  };
}

/** The first step with the best plan, which a report shows in full; 0 if none has a plan. */
export function bestStep(results: readonly Result<object>[]): number {
  const values = results.map(({ objective, sense }) =>
    objective === null ? -Infinity : objective * (sense === 'max' ? 1 : -1),
  );
  const best = Math.max(...values);
  return values.findIndex((value) => value >= best - TOLERANCE.total * Math.abs(best));
}

/** A sweep's results in brief, each with what changes from the one before. */
export function sweepPoints(
  values: readonly number[],
  results: readonly Result<object>[],
  calendar?: Calendar,
): SweepPoint[] {
  return results.map(({ status, objective, plan }, step) => {
    const before = results[step - 1]?.plan;
    const change = plan && before ? describeChanges(before, plan, calendar) : undefined;
    const { expectedProfit, tailProfit } = (plan ?? {}) as Partial<SweepPoint>;
    const risk = tailProfit !== undefined && { expectedProfit, tailProfit };
    return { value: values[step], status, objective, change, ...risk };
  });
}
