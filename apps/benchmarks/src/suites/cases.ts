// The suites that are timed against the peer.
import { formatValue } from '../markdown.ts';
import {
  capacitatedOrders,
  flexible,
  markets,
  orders,
  plants,
  windowOrders,
} from '../problems/generators.ts';
import { tightMarkets, warehouses } from '../problems/markets.ts';
import { readPublished, SOURCES, type Published, type Source } from '../problems/public.ts';
import type { Problem } from '../problems/types.ts';
import { scenarios } from '../problems/uncertain.ts';
import { loadPublic, type Settings } from '../settings.ts';

export interface Case {
  name: string;
  problem: Problem;
  published?: Published;
}

interface Suite {
  /** What the README calls it. */
  title: string;
  cases(settings: Settings): Case[];
  /** The public instances that it times, if it does not draw its own. */
  picks?: { source: Source; names: string[] };
}

function picked(title: string, source: Source, list: string): Suite {
  const names = list.split(' ');
  return {
    title,
    picks: { source, names },
    cases(settings) {
      const optima = readPublished(settings.instances, source);
      return names.map((name) => ({
        name,
        problem: loadPublic(settings, source, name),
        published: optima.get(name),
      }));
    },
  };
}

export const SUITES = {
  orders: {
    title: 'Order selection',
    cases: ({ seed }) =>
      [1000, 5000].map((count) => ({
        name: `${formatValue(count)} orders`,
        problem: orders(seed, count, 52),
      })),
  },
  knapsack: picked(
    'Knapsack',
    SOURCES.pisinger,
    'knapPI_1_10000_1000_1 knapPI_2_10000_1000_1 knapPI_3_10000_1000_1',
  ),
  'capacitated-orders': {
    title: 'Orders under a capacity',
    cases: ({ seed }) =>
      [0.8, 1.5].flatMap((share) =>
        [true, false].map((partial) => ({
          name: `${share} V, ${partial ? 'partial' : 'whole'}`,
          problem: { ...capacitatedOrders(seed, 400, 26, share), partial },
        })),
      ),
  },
  windows: {
    title: 'Orders with windows',
    cases: ({ seed }) =>
      [
        [12, 150],
        [26, 400],
        [52, 2000],
      ].map(([periods, count]) => ({
        name: `${periods}×${formatValue(count)}`,
        problem: { ...windowOrders(seed, count, periods), partial: true },
      })),
  },
  markets: {
    title: 'Market selection',
    cases: ({ seed }) =>
      [
        [40, 40, 2],
        [40, 40, 8],
        [80, 40, 5],
        [40, 80, 5],
      ].map(([count, periods, alpha]) => ({
        name: `${count}×${periods}, α ${alpha}`,
        problem: markets(seed, count, periods, alpha),
      })),
  },
  'tight-markets': {
    title: 'Markets under a capacity',
    cases: ({ seed }) =>
      [
        [20, 12],
        [40, 12],
        [30, 26],
      ].map(([count, periods]) => ({
        name: `${count}×${periods}`,
        problem: tightMarkets(seed, count, periods),
      })),
  },
  warehouses: {
    title: 'Markets with a warehouse',
    cases: ({ seed }) =>
      [
        [20, 3, 12],
        [40, 5, 12],
        [30, 4, 26],
      ].map(([count, retailers, periods]) => ({
        name: `${count}×${retailers}×${periods}`,
        problem: warehouses(seed, count, retailers, periods),
      })),
  },
  flexible: {
    title: 'Flexible assignment',
    cases: ({ seed }) =>
      [
        [10, 40],
        [15, 60],
      ].flatMap(([resources, demands]) =>
        [false, true].map((fixedCosts) => ({
          name: `${resources}×${demands}${fixedCosts ? ', fixed costs' : ''}`,
          problem: flexible(seed, resources, demands, fixedCosts),
        })),
      ),
  },
  plants: {
    title: 'Location with lot sizing',
    cases: ({ seed }) =>
      [10, 20].map((sites) => ({
        name: `${sites}×${3 * sites}×12`,
        problem: plants(seed, sites, 3 * sites, 12),
      })),
  },
  scenarios: {
    title: 'Markets under scenarios',
    cases: ({ seed }) =>
      [
        [50, 500],
        [100, 2000],
      ].flatMap(([count, scenarioCount]) =>
        [0, 0.5].map((riskAversion) => ({
          name: `${count}×${formatValue(scenarioCount)}, aversion ${riskAversion}`,
          problem: scenarios(seed, count, scenarioCount, riskAversion),
        })),
      ),
  },
  gap: picked(
    'Assignment',
    SOURCES.gapAbcde,
    'c05100 c10100 c20100 c10200 c20200 d05100 e05100 e10100 e20100 e10200',
  ),
  'single-source': picked('Single-source location', SOURCES.holmberg, 'p25 p29 p30 p58 p67 p70'),
  diaz: picked('Tight single-source location', SOURCES.diaz, 'p7 p12 p32 p33 p47 p49 p51 p52'),
  uncapacitated: picked('Uncapacitated location', SOURCES.ufllib, 'Kcapmo1 Kcapmo3'),
  'p-median': picked('p-median', SOURCES.pmedOrlib, 'pmed6 pmed11 pmed12 pmed16 pmed18 pmed24'),
  'capacitated-median': picked(
    'Capacitated median',
    SOURCES.pmedcap,
    [7, 8, 10, 11, 13, 16].map((number) => `pmedcap1-${number}`).join(' '),
  ),
} satisfies Record<string, Suite>;

/** Whether a suite has this instance's figure, so that the table of its whole set need not give another. */
export const isInSuite = (source: Source, name: string): boolean =>
  Object.values<Suite>(SUITES).some(({ picks }) => picks?.source === source && picks.names.includes(name));
