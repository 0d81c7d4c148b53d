// How far each heuristic ends from the optimum that the exact method proves.
import { formatPercent, formatShort, table } from './markdown.ts';
import { solve } from './ours.ts';
import { logged, type Benchmark } from './settings.ts';
import { SUITES, type Case } from './suites/cases.ts';

/** A suite, its heuristics, and how many of its problems they run on if not all. */
const HEURISTICS: [keyof typeof SUITES, string[], number?][] = [
  ['capacitated-orders', ['heuristic']],
  ['markets', ['alternating']],
  ['markets', ['lp-rounding'], 2],
  ['flexible', ['heuristic']],
  ['plants', ['heuristic']],
  ['gap', ['heuristic']],
  ['single-source', ['heuristic']],
  ['uncapacitated', ['heuristic']],
];

export const heuristicsBenchmark: Benchmark = async (settings) => {
  const options = { lp: settings.lp, timeLimit: settings.timeLimit ?? 60 };
  const mean = (values: number[]) => values.reduce((total, value) => total + value, 0) / values.length;
  const rows = HEURISTICS.flatMap(([suite, methods, count]) => {
    const cases: Case[] = SUITES[suite].cases(settings).slice(0, count);
    const optima = cases.map(
      ({ problem, published }) => published?.value ?? solve(problem, options).bound ?? NaN,
    );
    return methods.map((method) => {
      const results = cases.map(({ problem }) => solve(problem, { ...options, method }));
      const distances = (key: 'objective' | 'bound') =>
        results.map((result, k) => Math.abs((result[key] ?? Infinity) / optima[k] - 1));
      const gaps = [
        mean(distances('objective')),
        Math.max(...distances('objective')),
        mean(distances('bound')),
      ];
      return logged([
        count ? `${suite}, first ${count}` : suite,
        method,
        ...gaps.map(formatPercent),
        formatShort(mean(results.map((result) => result.seconds))),
      ]);
    });
  });
  return table(['Suite', 'Method', 'Plan, mean', 'Plan, worst', 'Bound, mean', 'Mean time (s)'], rows);
};
