// One problem of the sweep, against the peer.
import type { LpEngine, Result } from '@demandflex/core';
import type { LinearProgram, Model } from '@demandflex/core/internal';
import { compareAnswers } from '../compare.ts';
import { formulationsOf, type Candidate } from '../peer/formulations.ts';
import { fastestProof, peerEngines, type PeerAnswer } from '../peer/index.ts';
import type { Problem } from '../problems/types.ts';

/** We lose where we take over `factor` times the peer's time plus `seconds`. */
const ALLOWANCE = { factor: 2, seconds: 0.2 };
/** The peer's limit is rounded up to a multiple of this, so that an answer that was kept serves the next run too. */
const LIMIT_STEP = 0.05;
/** The least time for a peer that only checks our answer. */
const CHECK_SECONDS = 0.3;
/** An engine's objective this close to 0 is 0, where no relative tolerance would cover its round-off. */
const ZERO = 1e-7;

export interface Trial {
  model: Model;
  problem: object;
  isHandWritten: boolean;
  /** The peer runs even if we are too fast to lose. */
  isChecked: boolean;
}

export interface Finding {
  /** `open` is a problem that neither side proves in its time. */
  verdict: 'fine' | 'open' | 'loss' | 'wrong';
  ours: Result<unknown>;
  peer?: PeerAnswer;
  /** What contradicts our answer. */
  fault?: string;
}

export const isProven = ({ status }: Result<unknown>) => status === 'optimal' || status === 'infeasible';

/** A peer must prove the problem in less than this to beat us. */
const timeToBeat = ({ seconds }: Result<unknown>) => (seconds - ALLOWANCE.seconds) / ALLOWANCE.factor;

/** A model with no MILP has no peer, and loses wherever it has no proof. */
export function verdictOf(ours: Result<unknown>, peer: PeerAnswer | undefined): Finding['verdict'] {
  if (!peer) return isProven(ours) ? 'fine' : 'loss';
  if (!isProven(ours)) return peer.proven ? 'loss' : 'open';
  return peer.proven && peer.seconds < timeToBeat(ours) ? 'loss' : 'fine';
}

export async function runTrial(trial: Trial, options: { lp: LpEngine; timeLimit: number }): Promise<Finding> {
  const { model, problem } = trial;
  let ours = model.solve(problem, options);
  const peer = await askPeer(trial, Math.ceil(timeToBeat(ours) / LIMIT_STEP) * LIMIT_STEP);
  const fault = peer && contradiction(ours, peer);
  if (fault) return { verdict: 'wrong', ours, peer, fault };
  // The first call may have paid for the JIT compiler.
  if (isProven(ours) && verdictOf(ours, peer) === 'loss') {
    const again = model.solve(problem, options);
    if (again.seconds < ours.seconds) ours = again;
  }
  return { verdict: verdictOf(ours, peer), ours, peer };
}

async function askPeer(trial: Trial, limit: number): Promise<PeerAnswer | undefined> {
  const candidates = candidatesOf(trial);
  if (candidates.length === 0) return undefined;
  if (limit > 0)
    return fastestProof(candidates, peerEngines(), trial.isChecked ? Math.max(limit, CHECK_SECONDS) : limit);
  // For a check alone, starting Python would take longer than the WebAssembly build does to answer.
  return trial.isChecked ? fastestProof(candidates.slice(0, 1), ['HiGHS'], CHECK_SECONDS) : undefined;
}

function candidatesOf({ model: { formulate }, problem, isHandWritten }: Trial): Candidate[] {
  if (isHandWritten) return formulationsOf(problem as Problem);
  return formulate ? [{ formulation: 'exported', build: () => withoutOffset(formulate(problem)) }] : [];
}

/** The peer's engines are given no constant term, so a fixed column carries it. */
function withoutOffset({ sense, offset, columns, rows }: LinearProgram): LinearProgram {
  return {
    sense,
    offset: 0,
    rows,
    columns: [...columns, { cost: offset, lower: 1, upper: 1, integer: false }],
  };
}

function contradiction(ours: Result<unknown>, peer: PeerAnswer): string | undefined {
  if (peer.objective === null) return undefined;
  try {
    compareAnswers('wrong', ours, {
      ...peer,
      objective: Math.abs(peer.objective) < ZERO ? 0 : peer.objective,
    });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
