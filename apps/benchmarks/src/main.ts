import { loadHighs } from '@demandflex/lp-adapter/highs';
import { Argument, Command } from 'commander';
import { readFileSync } from 'node:fs';
import { deadlineBenchmark } from './deadline.ts';
import { milpLimitsBenchmark, secondCoreBenchmark } from './engines.ts';
import { heuristicsBenchmark } from './heuristics.ts';
import { largeExportBenchmark } from './large-export.ts';
import { limitBenchmark } from './limits/benchmark.ts';
import { LIMIT_SETS } from './limits/sets.ts';
import { lossesBenchmark } from './losses/benchmark.ts';
import { writeSection } from './markdown.ts';
import { closePeer } from './peer/index.ts';
import { keepPeerTimesIn } from './peer/memory.ts';
import { commandsBenchmark, scaleBenchmark } from './scale.ts';
import { setBenchmark, SETS } from './sets.ts';
import type { Benchmark, Settings } from './settings.ts';
import { suiteBenchmark } from './suites/benchmark.ts';
import { SUITES } from './suites/cases.ts';
import { headlineOf } from './suites/headline.ts';

const BENCHMARKS: Record<string, Benchmark> = {
  ...Object.fromEntries(
    Object.keys(SUITES).map((name) => [name, suiteBenchmark(name as keyof typeof SUITES)]),
  ),
  scale: scaleBenchmark,
  commands: commandsBenchmark,
  'large-export': largeExportBenchmark,
  heuristics: heuristicsBenchmark,
  deadline: deadlineBenchmark,
  'milp-limits': milpLimitsBenchmark,
  'second-core': secondCoreBenchmark,
  losses: lossesBenchmark,
  ...Object.fromEntries(Object.keys(LIMIT_SETS).map((name) => [name, limitBenchmark(name)])),
  ...Object.fromEntries(Object.entries(SETS).map(([name, set]) => [name, setBenchmark(set)])),
};
const PAGES = ['docs/benchmarks.md', 'docs/public-instances.md', 'README.md'].map(
  (page) => new URL(`../../../${page}`, import.meta.url),
);

await new Command('npm run bench --')
  .description('Times demandflex against a plain MILP on HiGHS and GLPK, after comparing their answers.')
  .argument('<instances>', 'the folder of public instances')
  .addArgument(
    new Argument('[benchmarks...]', 'which to run; all by default').choices(Object.keys(BENCHMARKS)),
  )
  .option('--seed <number>', 'of the generators and of --shuffle', Number, 1)
  .option('--seeds <count>', 'how many seeds a suite runs, from --seed on', Number, 3)
  .option('--shuffle', 'put the entries of each public instance in another order', false)
  .option('--time-limit <seconds>', 'our limit, in place of each benchmark’s own', Number)
  .option('--no-peer', 'time demandflex alone')
  .option('--peer-times <file>', 'keep the peer’s answers here, and reuse those already there')
  .option('--only <pattern>', 'losses: run the problems whose names match this regular expression')
  .option('--save <folder>', 'losses: write each problem that is listed here, as JSON')
  .option('--compare-all', 'losses: compare every answer with the peer’s, however fast we are')
  .option('--write', 'put the tables in docs/')
  .action(
    async (
      instances: string,
      names: string[],
      {
        write,
        peerTimes,
        ...flags
      }: Omit<Settings, 'instances' | 'lp'> & { write?: boolean; peerTimes?: string },
    ) => {
      if (peerTimes) keepPeerTimesIn(peerTimes);
      const settings = { ...flags, instances, lp: await loadHighs() };
      try {
        for (const name of names.length ? names : Object.keys(BENCHMARKS)) {
          console.error(name);
          const section = await BENCHMARKS[name](settings);
          if (write) writeSection(PAGES, name, section);
          console.log(`## ${name}\n\n${section}\n`);
        }
        if (write) writeSection(PAGES, 'speed', headlineOf(readFileSync(PAGES[0], 'utf8')));
      } finally {
        await closePeer();
      }
    },
  )
  .parseAsync();
