import type { LpEngine } from '@demandflex/core';
import { readPublic, shuffled, type Source } from './problems/public.ts';

export interface Settings {
  /** The folder of public instances. */
  instances: string;
  seed: number;
  /** How many seeds a suite runs, from `seed` on. */
  seeds: number;
  shuffle: boolean;
  peer: boolean;
  /** In place of each benchmark's own limit on our time. */
  timeLimit?: number;
  lp: LpEngine;
  /** For `losses`: a pattern for the names to run, a folder for the problems listed, and whether the peer runs on all. */
  only?: string;
  save?: string;
  compareAll?: boolean;
}

/** Runs, and gives its section of the docs. */
export type Benchmark = (settings: Settings) => Promise<string>;

export function loadPublic(
  { instances, shuffle, seed }: Pick<Settings, 'instances' | 'shuffle' | 'seed'>,
  source: Source,
  name: string,
) {
  const problem = readPublic(instances, source, name);
  return shuffle ? shuffled(problem, seed) : problem;
}

/** Shows a row as soon as it is measured, since a table can take minutes. */
export function logged(row: string[]): string[] {
  console.error(`  ${row.join('  ')}`);
  return row;
}
