import type { LpEngine } from '@demandflex/core';
import { checkedEngine } from './engines/checked-engine.ts';
import { GlpkSession } from './engines/glpk-session.ts';

/** Loads GLPK (GPL-3.0 licence), in Node. Load it once and pass it to any number of solves. */
export async function loadGlpk(): Promise<LpEngine> {
  // glpk.js is ESM only, so the CommonJS build can reach it in no other way.
  const { default: loadRuntime } = await import('glpk.js/node');
  const runtime = await loadRuntime();
  return checkedEngine('glpk', (program) => new GlpkSession(runtime, program));
}
