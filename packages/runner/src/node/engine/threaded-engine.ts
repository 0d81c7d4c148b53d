import type {
  LazyLpEngine,
  LinearProgram,
  LpSession,
  MilpNews,
  MilpTask,
  MilpThread,
  ThreadedLpEngine,
} from '@demandflex/core/internal';
import type { EngineName } from '../../jobs/engine-names.ts';
import { pack } from './packing.ts';
import { ThreadedSession } from './session.ts';
import { EngineThread } from './thread.ts';

type Place = Parameters<ThreadedLpEngine['startMilp']>[1];

/**
 * An engine that is loaded in another thread when it is first used, so a method can wait for it in the
 * middle of its work. A MILP beside the search has a thread of its own, since the search may need the first.
 */
export class ThreadedEngine implements ThreadedLpEngine, LazyLpEngine {
  private readonly threads: Partial<Record<Place, EngineThread>> = {};

  constructor(
    readonly name: EngineName,
    private readonly hasSecondCore: () => boolean,
  ) {}

  prepare(isSure: boolean): void {
    if (isSure) this.thread('awaited');
  }

  load(program: LinearProgram): LpSession {
    return new ThreadedSession(this.thread('awaited'), program);
  }

  spareCores(): number {
    return Number(this.hasSecondCore()) - Number(this.threads.beside?.isBusy ?? false);
  }

  startMilp({ program, seconds, ...milp }: MilpTask, place: Place): MilpThread {
    const thread = this.thread(place);
    const deadline = Date.now() + 1000 * seconds;
    thread.post({ milp, deadline, program: pack(program) });
    return {
      listen: (milliseconds) => thread.listen(milliseconds) as MilpNews[],
      suggest: (suggestion, value) => thread.post({ suggestion, value }),
      stop: () => thread.stop(),
      terminate: () => thread.terminate(),
    };
  }

  private thread(place: Place): EngineThread {
    const thread = this.threads[place];
    return thread && !thread.hasEnded ? thread : (this.threads[place] = new EngineThread(this.name));
  }
}
