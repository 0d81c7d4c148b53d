import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../workers/protocol.ts';
import { sharedMemoryFlag } from '../workers/stopping.ts';

export const coreCount = (): number => availableParallelism();

/** What a pool's worker is started with. */
export interface PoolData {
  /** Its one number is how many tasks the pool is running. */
  readonly runningTasks: Int32Array;
}

/** Worker threads that run the module `entry`, which calls `serveInNode`. */
export function nodePlatform(entry: URL): Platform {
  const workerData: PoolData = {
    runningTasks: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
  return {
    onLoad: (tasks) => Atomics.store(workerData.runningTasks, 0, tasks),
    createStopFlag: async () => sharedMemoryFlag(),
    startThread({ onReply, onFailure }) {
      // A worker inherits Node's flags, and with --input-type it would refuse to start from a file.
      const worker = new Worker(`import(${JSON.stringify(entry.href)})`, { eval: true, workerData });
      worker.on('message', onReply);
      worker.on('error', onFailure);
      worker.on('exit', (code) => onFailure(new Error(`worker exited with code: ${code}`)));
      return {
        post: (request) => worker.postMessage(request),
        keepAlive: (isOn) => (isOn ? worker.ref() : worker.unref()),
        terminate: () => worker.terminate(),
      };
    },
  };
}
