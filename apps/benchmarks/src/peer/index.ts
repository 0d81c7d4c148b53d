import { Worker } from 'node:worker_threads';
import type { Problem } from '../problems/types.ts';
import type { EngineName } from './engines.ts';
import { formulationsOf, type Candidate } from './formulations.ts';
import { remembered } from './memory.ts';
import { hasNativeHighs, runNativeHighs } from './native.ts';
import type { EngineAnswer } from './program.ts';
import type { PeerTask } from './worker.ts';

export interface PeerAnswer extends EngineAnswer {
  /** The engine and formulation that proved it first. */
  winner?: string;
}

/** How long an engine may overrun its limit before it is ended. */
const GRACE_SECONDS = 1.5;

let worker: Worker | undefined;

type PeerEngine = EngineName | 'native HiGHS';

export const peerEngines = (): PeerEngine[] => [hasNativeHighs() ? 'native HiGHS' : 'HiGHS', 'GLPK'];

/**
 * Solves the problem as a user would without us, and gives the fastest proof. A peer that runs out
 * counts at its limit. Unless `everyWay`, only HiGHS runs, on the likelier formulation.
 */
export function runPeer(problem: Problem, limit: number, everyWay: boolean): Promise<PeerAnswer> {
  const ways = everyWay ? undefined : 1;
  return fastestProof(formulationsOf(problem).slice(0, ways), peerEngines().slice(0, ways), limit);
}

/** The same for any programs that state one problem. */
export async function fastestProof(
  candidates: Candidate[],
  engines: PeerEngine[],
  limit: number,
): Promise<PeerAnswer> {
  let best: PeerAnswer = { proven: false, objective: null, seconds: limit };
  for (const engine of engines) {
    for (const { formulation, build } of candidates) {
      const program = build();
      const task = { program, limit: best.seconds };
      const answer = await remembered({ engine, ...task }, async () =>
        engine === 'native HiGHS'
          ? runNativeHighs(program, task.limit, GRACE_SECONDS)
          : attempt({ engine, ...task }),
      );
      if (!answer) continue;
      const sign = program.sense === 'max' ? 1 : -1;
      if (answer.proven && answer.seconds < best.seconds)
        best = { ...answer, winner: `${engine}, ${formulation}` };
      else if (!best.proven && answer.objective !== null) {
        if (best.objective === null || sign * answer.objective > sign * best.objective)
          best.objective = answer.objective;
      }
    }
  }
  return best;
}

export async function closePeer(): Promise<void> {
  await worker?.terminate();
  worker = undefined;
}

/** Nothing if the engine fails, or overruns its limit. */
async function attempt(task: PeerTask): Promise<EngineAnswer | undefined> {
  const thread = (worker ??= new Worker(new URL('./peer-worker.js', import.meta.url)));
  let timer: NodeJS.Timeout | undefined;
  const answer = await new Promise<EngineAnswer | undefined>((resolve) => {
    thread.on('message', (message: EngineAnswer | 'started') => {
      if (message === 'started')
        timer = setTimeout(() => resolve(undefined), 1000 * (task.limit + GRACE_SECONDS));
      else resolve(message);
    });
    thread.on('error', (error) => {
      console.error(`${task.engine} failed: ${error.message}`);
      resolve(undefined);
    });
    thread.postMessage(task);
  });
  clearTimeout(timer);
  thread.removeAllListeners('message').removeAllListeners('error');
  if (!answer) await closePeer();
  return answer;
}
