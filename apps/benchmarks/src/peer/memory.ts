// The peer takes most of a run's time, and does not change with our code. Its answers can be kept in a file.
import type { LinearProgram } from '@demandflex/core/internal';
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { inArrays, type EngineAnswer } from './program.ts';

interface Attempt {
  key: string;
  limit: number;
  /** Left out if the engine failed, or overran its limit. */
  answer?: EngineAnswer;
}

let file: string | undefined;
const attempts = new Map<string, Attempt>();

export function keepPeerTimesIn(path: string): void {
  file = path;
  if (!existsSync(path)) return;
  for (const line of readFileSync(path, 'utf8').split('\n').filter(Boolean)) {
    const attempt = JSON.parse(line) as Attempt;
    attempts.set(attempt.key, attempt);
  }
}

/** The answer that this engine gave to this very program, if it proved it or had as long. Otherwise it runs. */
export async function remembered(
  { engine, program, limit }: { engine: string; program: LinearProgram; limit: number },
  run: () => Promise<EngineAnswer | undefined>,
): Promise<EngineAnswer | undefined> {
  if (!file) return run();
  const text = JSON.stringify([engine, program.sense, inArrays(program)]);
  const key = createHash('sha256').update(text).digest('hex');
  const known = attempts.get(key);
  if (known && (known.answer?.proven || known.limit >= limit)) return known.answer;
  const attempt = { key, limit, answer: await run() };
  attempts.set(key, attempt);
  appendFileSync(file, `${JSON.stringify(attempt)}\n`);
  return attempt.answer;
}
