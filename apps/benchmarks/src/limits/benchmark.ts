// What `auto` has when its time is up.
import { compareAnswers } from '../compare.ts';
import { formatPercent, formatShort, formatValue, table } from '../markdown.ts';
import { runNode } from '../processes.ts';
import { shortfall } from '../sets.ts';
import { logged, type Benchmark } from '../settings.ts';
import type { LimitCase } from './case.ts';
import type { Measured } from './child.ts';
import { LIMIT_SETS } from './sets.ts';

type Run = LimitCase & Measured;

/** A column is left out if no case has anything to show in it. */
const COLUMNS: Record<string, (run: Run) => string | undefined> = {
  Problem: ({ name }) => name,
  'Limit (s)': ({ timeLimit }) => String(timeLimit),
  Value: ({ result }) => formatValue(result.objective),
  Gap: ({ result: { status, gap } }) =>
    status === 'optimal' ? 'proven' : gap === null ? 'none' : formatPercent(gap),
  Published: ({ published }) => published && formatValue(published.value) + (published.proven ? '' : '\\*'),
  'From it': (run) => distanceOf(run).map(formatPercent)[0],
  'Time (s)': ({ result }) => result.seconds.toFixed(1),
  'Peak memory (MB)': ({ megabytes }) => megabytes.toFixed(0),
  Target: ({ target }) => target,
};

export function limitBenchmark(name: string): Benchmark {
  return async ({ instances, seed, shuffle, timeLimit }) => {
    const settings = { instances, seed, shuffle, timeLimit };
    const runs = LIMIT_SETS[name](settings).map((entry, index) => {
      const output = runNode('./limit-child.js', [name, String(index), JSON.stringify(settings)]);
      const run: Run = { ...entry, ...JSON.parse(output) };
      compareAnswers(run.name, run.result, undefined, run.published);
      logged(Object.values(COLUMNS).flatMap((cell) => cell(run) ?? []));
      return run;
    });
    const columns = Object.entries(COLUMNS).filter(([, cell]) => runs.some(cell));
    const head = columns.map(([title]) => title);
    const rows = runs
      .filter(({ inSuite }) => !inSuite)
      .map((run) => columns.map(([, cell]) => cell(run) ?? ''));
    return `${summaryOf(runs)}\n\n${table(head, rows)}`;
  };
}

function distanceOf({ result, published }: Run): number[] {
  return published ? [shortfall(result.sense, result.objective, published)] : [];
}

function summaryOf(runs: Run[]): string {
  const mean = (shares: number[]) => formatPercent(shares.reduce((a, b) => a + b, 0) / shares.length);
  const gaps = runs.flatMap(({ result }) => result.gap ?? []);
  const distances = runs.flatMap(distanceOf);
  const proven = runs.filter(({ result }) => result.status === 'optimal').length;
  const longest = Math.max(...runs.map(({ result, timeLimit }) => result.seconds / timeLimit));
  return [
    `${gaps.length} of ${runs.length} end with a plan and a bound, and ${proven} with a proof.`,
    gaps.length > 0 && `Their mean gap is ${mean(gaps)}.`,
    distances.length > 0 && `Plans are on average **${mean(distances)}** from the published values.`,
    `The longest call takes ${formatShort(longest)} times its limit.`,
  ]
    .filter(Boolean)
    .join(' ');
}
