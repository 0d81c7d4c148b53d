// The inside of an engine's thread.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { InputError, type LpEngine, type Progress } from '@demandflex/core';
import { Search, solveMilp, type LpSession, type MilpWatch } from '@demandflex/core/internal';
import { loadHighs } from '../../jobs/engines.ts';
import { unpack } from './packing.ts';
import { REPLIES, STOP, type EngineData, type Reply, type Request } from './protocol.ts';

const BOUND_INTERVAL_MS = 10;
/**
 * HiGHS 1.15 ignores a point that it is handed during a search, so a MILP starts again from it. A run first
 * has `least` seconds, twice as many each time. One that has lasted `most` has too much to lose.
 */
const RESTART = { least: 0.1, most: 3 };

const { name, port, memory } = workerData as EngineData;
const sessions = new Map<number, LpSession>();
const shouldStop = () => Atomics.load(memory, STOP) === 1;
const secondsTo = (deadline: number) => Math.max(0, deadline - Date.now()) / 1000;

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.add(memory, REPLIES, 1);
  Atomics.notify(memory, REPLIES);
}

const fail = (error: unknown) =>
  reply(error instanceof InputError ? { issues: error.issues } : { fault: error });

async function loadGlpk() {
  try {
    return await (await import('@demandflex/lp-adapter/glpk')).loadGlpk();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new InputError('options.lp', 'GLPK is not installed. Install glpk.js (GPL-3.0), or use "highs"');
  }
}

function watchForCaller(): MilpWatch {
  let [lowest, sentAt] = [Infinity, -Infinity];
  return {
    onPoint: (values) => reply({ interim: { values } }),
    onBound(bound) {
      if (!(bound < lowest) || performance.now() - sentAt < BOUND_INTERVAL_MS) return;
      [lowest, sentAt] = [bound, performance.now()];
      reply({ interim: { bound } });
    },
  };
}

/** During a MILP nothing else is sent, and the newest point is the best. The engine may have passed it since. */
function suggestionAbove(known: number): ArrayLike<number> | undefined {
  let newest: ArrayLike<number> | undefined;
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
    if (next.message.value > known) newest = next.message.suggestion;
  return newest;
}

function onProgress({ incumbent, bound, nodes }: Progress): void {
  reply({ progress: { incumbent: incumbent ?? undefined, bound: bound ?? undefined, nodes } });
}

function solve(lp: LpEngine, { milp, program, deadline }: Extract<Request, { milp: unknown }>): Reply {
  const { heuristics, gap, wholeValues } = milp;
  const [unpacked, watch] = [unpack(program), watchForCaller()];
  for (let [start, least] = [milp.start, RESTART.least]; ; least *= 2) {
    let better: ArrayLike<number> | undefined;
    const stopsOrRestarts = ({ seconds, incumbent }: Progress) => {
      if (seconds >= least && seconds <= RESTART.most) better ??= suggestionAbove(incumbent ?? -Infinity);
      return shouldStop() || better !== undefined;
    };
    const timeLimit = secondsTo(deadline);
    const search = new Search(
      { lp, gap, timeLimit, shouldStop: stopsOrRestarts, onProgress },
      { wholeValues },
    );
    const solution = solveMilp(unpacked, search, start, { heuristics, watch });
    if (!better || solution.status !== 'stopped' || shouldStop())
      return { solution, stoppedBy: search.stoppedBy };
    start = better;
  }
}

function answer(lp: LpEngine, request: Request): void {
  if ('milp' in request) return reply(solve(lp, request));
  // A suggestion that came too late, or a check for life.
  if (!('session' in request)) return;
  if ('program' in request) return void sessions.set(request.session, lp.load(unpack(request.program)));
  const session = sessions.get(request.session) as LpSession;
  if ('solve' in request) {
    const limits = {
      timeLimit: secondsTo(request.deadline),
      shouldStop: request.mayStop ? shouldStop : undefined,
    };
    return reply({ solved: session.solve({ ...request.solve, ...limits }) });
  }
  for (const [method, ...args] of request.edits) {
    Reflect.apply(session[method], session, args);
    if (method === 'dispose') sessions.delete(request.session);
  }
}

(name === 'glpk' ? loadGlpk() : loadHighs()).then((lp) => {
  port.on('message', (request: Request) => {
    try {
      answer(lp, request);
    } catch (error) {
      fail(error);
    }
  });
}, fail);
