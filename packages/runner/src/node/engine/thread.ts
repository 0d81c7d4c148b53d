import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { InputError } from '@demandflex/core';
import type { EngineName } from '../../jobs/engine-names.ts';
import {
  REPLIES,
  STARTED,
  STOP,
  type Answer,
  type EngineData,
  type Reply,
  type Request,
} from './protocol.ts';

/** After a silence this long, the thread is checked for life. */
const SILENCE_MS = 1000;
/** A thread that could not start leaves its port open, so it is given up after this many checks. */
const CHECKS_TO_START = 20;

/** It is text, because a worker inherits Node's flags, and with --input-type it would refuse to start from a file. */
const startUp = (entry: URL) => `import('node:worker_threads').then(({ workerData: { port, memory } }) => {
  Atomics.store(memory, ${STARTED}, 1);
  import(${JSON.stringify(entry.href)}).catch((fault) => port.postMessage({ fault }));
})`;

/** The solving thread's end of an engine's thread. A solve never returns to its event loop, so all here is synchronous. */
export class EngineThread {
  hasEnded = false;
  /** True from a request to solve until its answer. */
  isBusy = false;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly memory = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  /** What the port says of a message that it can deliver. */
  private readonly delivered: unknown;
  private heardAt = performance.now();
  private checks = 0;

  constructor(name: EngineName) {
    const { port1, port2 } = new MessageChannel();
    const workerData: EngineData = { name, port: port2, memory: this.memory };
    this.port = port1;
    this.delivered = this.ping();
    const entry = new URL('./engine-worker.js', import.meta.url);
    this.worker = new Worker(startUp(entry), { eval: true, workerData, transferList: [port2] });
    this.worker.on('error', () => this.terminate()).unref();
  }

  post(request: Request): void {
    if ('deadline' in request) {
      Atomics.store(this.memory, STOP, 0);
      this.isBusy = true;
    }
    this.port.postMessage(request, 'program' in request ? [request.program.numbers.buffer] : []);
  }

  /** Its answers since the last call, after waiting at most this long for one. An error ends the thread, and is thrown. */
  listen(milliseconds: number): Answer[] {
    if (this.hasEnded) return [];
    const count = Atomics.load(this.memory, REPLIES);
    let answers = this.receive();
    if (answers.length === 0 && milliseconds > 0) {
      Atomics.wait(this.memory, REPLIES, count, milliseconds);
      answers = this.receive();
    }
    if (answers.length === 0 && performance.now() - this.heardAt < SILENCE_MS) return answers;
    this.heardAt = performance.now();
    if (answers.length === 0) this.checkForLife();
    return answers;
  }

  stop(): void {
    Atomics.store(this.memory, STOP, 1);
  }

  terminate(): void {
    [this.hasEnded, this.isBusy] = [true, false];
    this.port.close();
    void this.worker.terminate();
  }

  private receive(): Answer[] {
    const answers: Answer[] = [];
    for (let next = receiveMessageOnPort(this.port); next; next = receiveMessageOnPort(this.port)) {
      const reply = next.message as Reply;
      if ('fault' in reply) return this.fail(reply.fault);
      if ('issues' in reply) {
        const [{ path, cause }, ...others] = reply.issues;
        return this.fail(new InputError(path, cause, others));
      }
      if ('solution' in reply || 'solved' in reply) this.isBusy = false;
      answers.push(reply);
    }
    return answers;
  }

  private checkForLife(): void {
    if (this.ping() !== this.delivered)
      this.fail(new Error("The LP engine's thread has ended, probably for lack of memory."));
    if (++this.checks >= CHECKS_TO_START && Atomics.load(this.memory, STARTED) === 0)
      this.fail(new Error("The LP engine's thread did not start. There may be too many open files."));
  }

  /** A fault may have left the engine's memory in any state, so the thread goes with it. */
  private fail(error: unknown): never {
    this.terminate();
    throw error;
  }

  /** A worker's death is an event, which a busy thread cannot hear. But Node's port tells whether its other end is there. */
  private ping(): unknown {
    return this.port.postMessage({});
  }
}
