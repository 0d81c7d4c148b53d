// Times a suite against the peer, on several seeds.
import { compareAnswers } from '../compare.ts';
import { formatShort, table } from '../markdown.ts';
import { solveWarm } from '../ours.ts';
import { runPeer, type PeerAnswer } from '../peer/index.ts';
import { times } from '../problems/draws.ts';
import { runNode } from '../processes.ts';
import { logged, type Benchmark, type Settings } from '../settings.ts';
import { SUITES, type Case } from './cases.ts';

const OUR_LIMIT = 60;
const PEER_LIMIT = 30;
/** The seconds for which a warm call is repeated. */
const WARM_BUDGET = 1;

/** One problem on one seed. */
interface Run {
  method: string;
  proven: boolean;
  warm: number;
  cold: number;
  peer?: PeerAnswer;
  remark: string;
}

export function suiteBenchmark(suite: keyof typeof SUITES): Benchmark {
  return async (settings) => {
    const bySeed: Case[][] = times(settings.seeds, (k) =>
      SUITES[suite].cases({ ...settings, seed: settings.seed + k, shuffle: settings.shuffle || k > 0 }),
    );
    const all: Run[] = [];
    const rows: string[][] = [];
    for (const [index, { name }] of bySeed[0].entries()) {
      const runs: Run[] = [];
      for (const [k, cases] of bySeed.entries())
        runs.push(await measure(cases[index], { ...settings, seed: settings.seed + k }, runs[0]?.peer));
      all.push(...runs);
      rows.push(logged([name, ...ourCells(runs), ...(settings.peer ? peerCells(runs) : [])]));
    }
    const head = ['Problem', 'Ours (s)', 'Cold (s)'];
    if (!settings.peer) return table(head, rows);
    return `${summaryOf(all)}\n\n${table([...head, 'Peer (s)', 'Fastest peer', 'Speed-up', 'Worst seed'], rows)}`;
  };
}

/** `first` is the peer's answer on the first seed. */
async function measure(
  { name, problem, published }: Case,
  { lp, seed, timeLimit = OUR_LIMIT, peer: withPeer }: Settings,
  first?: PeerAnswer,
): Promise<Run> {
  const ours = solveWarm(problem, { lp, timeLimit, seed }, WARM_BUDGET);
  const cold = Number(runNode('cold-child.js', [timeLimit, seed].map(String), JSON.stringify(problem)));
  // A shuffled instance is the same problem. Where every way ran out, other seeds try only the likeliest.
  let peer = published && first;
  if (withPeer) peer ??= await runPeer(problem, PEER_LIMIT, first?.proven ?? true);
  const remark = compareAnswers(name, ours, peer, published);
  return { method: ours.method, proven: ours.status === 'optimal', warm: ours.seconds, cold, peer, remark };
}

const meanOf = (runs: Run[], value: (run: Run) => number): string =>
  formatShort(Math.exp(runs.reduce((total, run) => total + Math.log(value(run)), 0) / runs.length));

const peerSeconds = ({ peer }: Run) => peer?.seconds ?? NaN;
const speedUp = (run: Run) => peerSeconds(run) / run.warm;
const distinct = (texts: string[]) => [...new Set(texts)];

function ourCells(runs: Run[]): string[] {
  const proof = runs.every(({ proven }) => proven) ? '' : ' (not proven)';
  return [meanOf(runs, ({ warm }) => warm) + proof, meanOf(runs, ({ cold }) => cold)];
}

function peerCells(runs: Run[]): string[] {
  const ranOut = runs.some(({ peer }) => !peer?.proven);
  const remarks = distinct(runs.map(({ remark }) => remark)).join('');
  return [
    (ranOut ? 'over ' : '') + meanOf(runs, peerSeconds) + remarks,
    runs[0].peer?.winner ?? '',
    `${meanOf(runs, speedUp)}×`,
    `${formatShort(Math.min(...runs.map(speedUp)))}×`,
  ];
}

function summaryOf(runs: Run[]): string {
  const [warm, cold] = [meanOf(runs, speedUp), meanOf(runs, (run) => peerSeconds(run) / run.cold)];
  const worst = formatShort(Math.min(...runs.map(speedUp)));
  const methods = distinct(runs.map(({ method }) => `\`${method}\``)).join(' and ');
  const unproven = runs.filter(({ proven }) => !proven).length;
  const proof = unproven ? `all but ${unproven} of the ${runs.length} runs` : `all ${runs.length} runs`;
  return `Geometric mean **${warm}×**, or ${cold}× cold, and ${worst}× at worst. We prove ${proof}, by ${methods}.`;
}
