// How the MILP heeds a limit, and what a second core gains. The library runs in this process, and the CLI in its own.
import type { Result } from '@demandflex/core';
import { loadGlpk } from '@demandflex/lp-adapter/glpk';
import { compareAnswers } from './compare.ts';
import { formatPercent, formatShort, table } from './markdown.ts';
import { solve, type AnyProblem } from './ours.ts';
import { drawsOf, times } from './problems/draws.ts';
import { orderBook } from './problems/factories.ts';
import { flexible, plants, windowOrders } from './problems/generators.ts';
import { largeMarkets, warehouses } from './problems/markets.ts';
import { largeLocation } from './problems/networks.ts';
import { scenarios } from './problems/uncertain.ts';
import { runNode } from './processes.ts';
import { logged, type Benchmark } from './settings.ts';

function lots(seed: number, periods: number) {
  const { whole } = drawsOf(seed);
  const demand = times(periods, () => whole(0, 100));
  return { model: 'lot-sizing', demand, setupCost: 500, holdingCost: 1, capacity: 130 } as const;
}

const LARGE: Record<string, (seed: number) => AnyProblem> = {
  '`facility-location`, 200 × 4,900': (seed) => largeLocation(seed, 200, 4900),
  '`facility-location`, 100 × 1,000': (seed) => largeLocation(seed, 100, 1000),
  '`flexible-assignment`, 50 × 2,000': (seed) => flexible(seed, 50, 2000, true),
  '`location-lot-sizing`, 20 × 200 × 12': (seed) => plants(seed, 20, 200, 12),
  '`lot-sizing`, 20,000 periods': (seed) => lots(seed, 20_000),
  '`order-selection`, 52 × 5,000, windows': (seed) => windowOrders(seed, 5000, 52),
  '`market-selection`, 2,000 × 104': (seed) => largeMarkets(seed, 2000, 104, 0.5),
  '`warehouse-market-selection`, 200 × 10 × 52': (seed) => warehouses(seed, 200, 10, 52),
  '`production-planning`, 100 × 26 × 2,000': (seed) => orderBook(100, 26, 2000, seed),
  '`selective-newsvendor-scenarios`, 500 × 2,000': (seed) => scenarios(seed, 500, 2000, 0.5),
};

function inCli(problem: AnyProblem, flags: string): Result<unknown> {
  return JSON.parse(
    runNode('../../cli/dist/main.js', `batch - ${flags}`.split(' '), JSON.stringify(problem)),
  );
}

export const milpLimitsBenchmark: Benchmark = async ({ seed, lp: highs, timeLimit = 5 }) => {
  const engines = [highs, await loadGlpk()];
  const rows = Object.entries(LARGE).map(([name, make]) => {
    const problem = make(seed);
    const cells = engines.flatMap((lp) => {
      let [askedAt, silence] = [performance.now(), 0];
      const shouldStop = () => {
        silence = Math.max(silence, performance.now() - askedAt);
        askedAt = performance.now();
        return false;
      };
      const { seconds } = solve(problem, { method: 'milp', lp, timeLimit, shouldStop });
      shouldStop();
      const cli = inCli(problem, `--method milp --lp ${lp.name} --time-limit ${timeLimit}`);
      return [seconds, silence / 1000, cli.seconds].map(formatShort);
    });
    return logged([name, ...cells]);
  });
  const head = ['HiGHS', 'GLPK'].flatMap((name) => [
    `${name}, library (s)`,
    'Longest silence (s)',
    'CLI (s)',
  ]);
  return table(['Problem', ...head], rows);
};

const STALLING: Record<string, (seed: number) => AnyProblem> = {
  '`production-planning`, 6 × 8 × 40': (seed) => orderBook(6, 8, 40, seed),
  '`production-planning`, 8 × 8 × 60': (seed) => orderBook(8, 8, 60, seed),
  '`order-selection`, 16 × 150, windows': (seed) => windowOrders(seed, 150, 16),
};

const endOf = ({ status, seconds, gap }: Result<unknown>) =>
  status === 'optimal' ? `${formatShort(seconds)} s` : `gap ${formatPercent(gap ?? 1)}`;

export const secondCoreBenchmark: Benchmark = async ({ seed: first, seeds, lp, timeLimit = 5 }) => {
  const rows = Object.entries(STALLING).flatMap(([name, make]) =>
    times(seeds, (offset) => {
      const problem = make(first + offset);
      const inTurns = solve(problem, { lp, timeLimit });
      const beside = inCli(problem, `--time-limit ${timeLimit}`);
      const { objective: value } = inTurns;
      if (value !== null) compareAnswers(name, beside, undefined, { value, proven: false });
      return logged([name, String(first + offset), endOf(inTurns), endOf(beside)]);
    }),
  );
  return table(['Problem', 'Seed', 'In turns', 'On two cores'], rows);
};
