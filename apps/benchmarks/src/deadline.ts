// How well a short time limit is kept, and what it still yields.
import { compareAnswers } from './compare.ts';
import { formatPercent, table } from './markdown.ts';
import { solve } from './ours.ts';
import { casesOf, SETS, shortfall } from './sets.ts';
import { logged, type Benchmark } from './settings.ts';

const NAMES = ['gap-abce', 'gap-large', 'holmberg', 'cap-split', 'cap-uncapacitated'] as const;

export const deadlineBenchmark: Benchmark = async (settings) => {
  const rows = NAMES.map((set) => {
    const runs = Array.from(casesOf(SETS[set], settings), ({ name, problem, published }) => {
      const result = solve(problem, { lp: settings.lp, timeLimit: settings.timeLimit ?? 1 });
      compareAnswers(name, result, undefined, published);
      return { ...result, short: shortfall(result.sense, result.objective, published) };
    });
    const complete = runs.filter(({ plan, bound }) => plan !== null && bound !== null).length;
    const most = (key: 'seconds' | 'short') => Math.max(0, ...runs.map((run) => run[key]));
    return logged([
      set,
      `${complete} of ${runs.length}`,
      most('seconds').toFixed(2),
      formatPercent(most('short')),
    ]);
  });
  return table(['Set', 'With a plan and a bound', 'Longest call (s)', 'Worst plan'], rows);
};
