// A sweep over every NP-hard model and option, for problems on which a general solver beats us.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPercent, formatShort, formatValue, table } from '../markdown.ts';
import { logged, type Benchmark } from '../settings.ts';
import { casesOf, drawProblem, FAMILIES } from './cases.ts';
import { isProven, runTrial, type Finding } from './trial.ts';

const OUR_LIMIT = 2;
/** One problem in so many has its answer compared with the peer's, however fast we are. */
const CHECKED_EVERY = 11;

export const lossesBenchmark: Benchmark = async (settings) => {
  const { seed, lp, timeLimit = OUR_LIMIT, only = '', save, compareAll = false } = settings;
  const counts: string[][] = [];
  const losses: string[][] = [];
  const faults: string[] = [];
  let total = 0;
  for (const family of FAMILIES) {
    const { model } = family;
    const findings: Finding[] = [];
    for (const each of casesOf(family, seed).filter(({ name }) => new RegExp(only).test(name))) {
      const { problem, isHandWritten } = drawProblem(each, seed);
      const isChecked = total++ % CHECKED_EVERY === 0 || compareAll;
      const finding = await runTrial({ model, problem, isHandWritten, isChecked }, { lp, timeLimit });
      findings.push(finding);
      if (finding.verdict === 'fine') continue;
      const row = logged([finding.verdict, ...rowOf(each.name, finding)]).slice(1);
      if (finding.verdict === 'loss') losses.push(row);
      if (finding.fault) faults.push(`${each.name}: ${finding.fault}`);
      if (save) saveProblem(save, `${each.name}/${seed}`, problem);
    }
    if (findings.length > 0) counts.push(logged([`\`${model.name}\``, ...countsOf(findings)]));
  }
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return [
    `We lose **${losses.length} of ${formatValue(total)}** problems.`,
    table(['Model', 'Problems', 'Losses', 'Open', 'Our total (s)'], counts),
    ...(losses.length > 0 ? [table(['Loss', 'Ours (s)', 'Peer (s)', 'Fastest peer'], losses)] : []),
  ].join('\n\n');
};

function countsOf(findings: Finding[]): string[] {
  const count = (wanted: Finding['verdict']) => findings.filter(({ verdict }) => verdict === wanted).length;
  const seconds = findings.reduce((total, { ours }) => total + ours.seconds, 0);
  return [...[findings.length, count('loss'), count('open')].map(String), formatShort(seconds)];
}

function rowOf(name: string, { ours, peer }: Finding): string[] {
  const unproven = ours.gap === null ? 'no plan or bound' : `gap ${formatPercent(ours.gap)}`;
  return [
    name,
    isProven(ours) ? formatShort(ours.seconds) : unproven,
    peer?.proven ? formatShort(peer.seconds) : '–',
    peer ? (peer.winner ?? '') : 'no MILP',
  ];
}

function saveProblem(folder: string, name: string, problem: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${name.replaceAll('/', '_')}.json`), JSON.stringify(problem));
}
