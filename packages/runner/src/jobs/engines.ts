import { InputError, type LpEngine } from '@demandflex/core';
import type { LazyLpEngine } from '@demandflex/core/internal';
import type { EngineName } from './engine-names.ts';

/**
 * The LP engines of one thread. Loading one takes longer than most solves, so it waits until a method
 * needs it. As there always seems to be an engine, `auto` chooses alike whatever was solved before.
 */
export interface Engines {
  use<T>(name: EngineName, action: (lp: LpEngine) => T): Promise<T>;
}

class EngineNeeded extends Error {}

export const loadHighs = async () => (await import('@demandflex/lp-adapter/highs')).loadHighs();

/**
 * HiGHS in this very thread, for a browser. Loading is asynchronous, so an action starts with a stand-in.
 * A method that may use an engine says so before it does any work (`Search.expectLp`); the engine is
 * then loaded, and the action starts again.
 */
export class LocalEngines implements Engines {
  private highs: LpEngine | undefined;

  constructor(private readonly load = loadHighs) {}

  async use<T>(name: EngineName, action: (lp: LpEngine) => T): Promise<T> {
    if (name !== 'highs') throw new InputError('options.lp', `"${name}" runs only in Node; use "highs" here`);
    const interrupt = () => {
      throw new EngineNeeded();
    };
    const standIn: LazyLpEngine = { name, load: interrupt, prepare: interrupt };
    try {
      return action(this.highs ?? standIn);
    } catch (error) {
      if (!(error instanceof EngineNeeded)) throw error;
      return action(await this.load().then((engine) => (this.highs = engine), unloadable));
    }
  }
}

/** A page may forbid WebAssembly. That fails only a solve that does come to use the engine. */
function unloadable(error: unknown): LpEngine {
  return {
    name: 'highs',
    load() {
      throw error;
    },
  };
}
