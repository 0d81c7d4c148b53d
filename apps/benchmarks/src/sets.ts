// Whole public sets, against their published values.
import type { Sense } from '@demandflex/core';
import { compareAnswers } from './compare.ts';
import { formatPercent, formatShort, formatValue, table } from './markdown.ts';
import { solveWarm } from './ours.ts';
import { runPeer } from './peer/index.ts';
import { hasNativeHighs } from './peer/native.ts';
import { readPublished, SOURCES, type Published, type Source } from './problems/public.ts';
import { loadPublic, logged, type Benchmark, type Settings } from './settings.ts';
import { isInSuite } from './suites/cases.ts';

export interface PublicSet {
  source: Source;
  /** The instances of the source that belong; all by default. */
  only?: RegExp;
  /** Our time limit, in seconds. */
  limit: number;
  method?: string;
}

const PEER_LIMIT = 10;

export const SETS = {
  pisinger: { source: SOURCES.pisinger, limit: 60 },
  jooken: { source: SOURCES.jooken, limit: 10 },
  'gap-orlib': { source: SOURCES.gapOrlib, limit: 60, method: 'branch-and-price' },
  'gap-abce': { source: SOURCES.gapAbcde, only: /^[abce]\d\d[12]00$/, limit: 60 },
  'gap-d': { source: SOURCES.gapAbcde, only: /^d\d\d[12]00$/, limit: 30 },
  'gap-large': { source: SOURCES.gapAbcde, only: /^.\d\d(400|900|1600)$/, limit: 10 },
  holmberg: { source: SOURCES.holmberg, limit: 60 },
  yang: { source: SOURCES.yang, limit: 10 },
  'cap-split': { source: SOURCES.capSplit, only: /^cap\d/, limit: 60 },
  'cap-split-large': { source: SOURCES.capSplit, only: /^cap[abc]/, limit: 10 },
  'cap-single-source': { source: SOURCES.capSingleSource, limit: 60 },
  'cap-uncapacitated': { source: SOURCES.capUncapacitated, limit: 60 },
  'ufllib-m': { source: SOURCES.ufllib, limit: 60 },
} satisfies Record<string, PublicSet>;

/** The set's instances, each read only when its turn comes. */
export function* casesOf({ source, only = /./ }: PublicSet, settings: Settings) {
  for (const [name, published] of readPublished(settings.instances, source)) {
    if (only.test(name)) yield { name, published, problem: loadPublic(settings, source, name) };
  }
}

/** How much worse than the published value this one is, as a share of it. */
export function shortfall(sense: Sense, value: number | null, published: Published): number {
  return value === null ? Infinity : (sense === 'max' ? -1 : 1) * (value / published.value - 1);
}

export function setBenchmark(set: PublicSet): Benchmark {
  const { limit, method } = set;
  return async (settings) => {
    const timeLimit = settings.timeLimit ?? limit;
    const rows: string[][] = [];
    const tally = { count: 0, proven: 0, peerProven: 0, losses: 0, slowest: 0, worst: 0 };
    for (const { name, problem, published } of casesOf(set, settings)) {
      const ours = solveWarm(problem, { lp: settings.lp, method, timeLimit }, 0.05);
      const peer = settings.peer ? await runPeer(problem, PEER_LIMIT, false) : undefined;
      const remark = compareAnswers(name, ours, peer, published);
      const proven = ours.status === 'optimal';
      const shortOf = (value: number | null) => shortfall(ours.sense, value, published);
      const lost =
        peer &&
        !remark &&
        (peer.proven
          ? !proven || peer.seconds < ours.seconds
          : shortOf(peer.objective) < shortOf(ours.objective) - 1e-9);
      tally.count++;
      tally.proven += Number(proven);
      tally.peerProven += Number(peer?.proven && !remark);
      tally.losses += Number(lost);
      tally.slowest = Math.max(tally.slowest, ours.seconds);
      tally.worst = Math.max(tally.worst, shortOf(ours.objective));
      const row = [
        name,
        formatValue(published.value) + (published.proven ? '' : '\\*'),
        formatValue(ours.objective),
        proven ? 'proven' : formatValue(ours.bound) + (ours.stoppedBy === 'memory-limit' ? ' (memory)' : ''),
        formatShort(ours.seconds) + (lost ? ' **loss**' : ''),
      ];
      if (peer)
        row.push(
          formatValue(peer.objective) + remark,
          peer.proven ? formatShort(peer.seconds) : `over ${PEER_LIMIT}`,
        );
      logged(row);
      if (!isInSuite(set.source, name)) rows.push(row);
    }
    const summary =
      `With a limit of ${timeLimit} s we prove ${tally.proven} of ${tally.count}. The longest call takes ${formatShort(tally.slowest)} s, ` +
      `and the worst plan is ${formatPercent(tally.worst)} from the published value.` +
      (settings.peer
        ? ` ${hasNativeHighs() ? 'Native HiGHS' : 'HiGHS in WebAssembly'} proves ${tally.peerProven} in ${PEER_LIMIT} s, and does better than we do on ${tally.losses}.`
        : '');
    const head = [
      'Instance',
      'Published',
      'Value',
      'Bound',
      'Time (s)',
      ...(settings.peer ? ['HiGHS value', 'HiGHS (s)'] : []),
    ];
    return `${summary}\n\n${table(head, rows)}`;
  };
}
