// How a plan differs from the one before it.
import { isExact } from '@demandflex/core/internal';
import { formatAmount, objectiveTitle } from '@demandflex/report/internal';
import type { Run } from '../runs.ts';
import { partsOf } from './content.ts';
import { differences } from './differences.ts';
import { differingInputs } from './inputs.ts';

const NAMES_SHOWN = 12;

export function changesBetween(before: Run, after: Run) {
  const [old, now] = [before, after].map(worthOf);
  const isAlike =
    before.work.model === after.work.model && before.work.read.groupBy === after.work.read.groupBy;
  if (!old || !now || !isAlike) return undefined;
  const rise = now.objective - old.objective;
  const decisions = differences([before, after]).flatMap(({ list, decision, entries }) =>
    [true, false].flatMap((isChosen) => {
      const names = entries.filter(({ chosen }) => chosen[1] === isChosen).map(({ name }) => name);
      const shown = names.slice(0, NAMES_SHOWN);
      return names.length > 0
        ? { list, decision, isChosen, names: shown, more: names.length - shown.length }
        : [];
    }),
  );
  return {
    objective: now.title,
    from: formatAmount(old.objective),
    to: formatAmount(now.objective),
    by: formatAmount(Math.abs(rise)),
    rises: rise > 0,
    isBetter: rise > 0 === (now.sense === 'max'),
    isProven: old.isProven && now.isProven,
    /** All that was changed, so that the last change does not get the credit for the others. */
    causes: differingInputs([before.work, after.work]).map(({ label }) => label),
    decisions,
  };
}

/** Nothing for a sweep, or for a total that lacks a group's plan: neither can be set against another. */
function worthOf(run: Run) {
  const parts = partsOf(run);
  const results = parts.flatMap(({ result }) => (result?.plan ? result : []));
  if (run.work.sweep || results.length < parts.length) return undefined;
  const [result] = results;
  return {
    title: objectiveTitle({ problem: undefined, result }),
    sense: result.sense,
    objective: results.reduce((sum, { objective }) => sum + objective, 0),
    isProven: results.every(isExact),
  };
}
