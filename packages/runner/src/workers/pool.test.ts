import { hardProblem } from 'test-support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { nodePlatform } from '../node/platform.ts';
import { Pool } from './pool.ts';
import { sharedMemoryFlag } from './stopping.ts';

/** A pool whose workers do nothing until the test answers for them. */
function scriptedPool(size) {
  const threads = [];
  const startThread = (events) => {
    const thread = { ...events, inputs: [], terminate: vi.fn(), keepAlive: vi.fn() };
    threads.push(thread);
    return { ...thread, post: ({ input }) => thread.inputs.push(input) };
  };
  const onLoad = vi.fn();
  const pool = new Pool({ startThread, onLoad, createStopFlag: async () => sharedMemoryFlag() }, size);
  onTestFinished(() => pool.close());
  const started = async () => {
    await new Promise(setImmediate);
    return threads.map(({ inputs }) => inputs.join(''));
  };
  const run = (input, watch) => pool.run('task', input, watch).catch(({ message }) => message);
  return { pool, threads, started, run, onLoad };
}

it('runs no more tasks at once than its size, in order, and lets an idle worker go', async () => {
  const { threads, started, run, onLoad } = scriptedPool(2);
  const [a, b] = [...'abc'].map((input) => run(input));
  expect(await started()).toEqual(['a', 'b']);
  threads[1].onReply({ value: 2 });
  threads[0].onReply({ value: 1 });
  expect([await a, await b, await started()]).toEqual([1, 2, ['a', 'bc']]);
  expect(threads.map(({ keepAlive }) => keepAlive.mock.lastCall[0])).toEqual([false, true]);
  expect(onLoad.mock.calls.flat().slice(-3)).toEqual([2, 2, 1]);
});

it('a worker that dies fails only its own task', async () => {
  const { threads, started, run } = scriptedPool(1);
  const [a, b] = [run('a'), run('b')];
  await started();
  threads[0].onFailure(new Error('out of memory'));
  expect([await a, await started()]).toEqual(['out of memory', ['a', 'b']]);
  threads[0].onFailure(new Error('exited'));
  threads[1].onReply({ value: 2 });
  expect(await b).toBe(2);
});

it('an error in onProgress rejects the task, and ends its search', async () => {
  const { threads, started, run } = scriptedPool(1);
  const a = run('a', { onProgress: () => expect.fail('no screen') });
  await started();
  threads[0].onReply({ progress: {} });
  expect(await a).toBe('no screen');
  expect(threads[0].terminate).toHaveBeenCalled();
});

it("an aborted task does not wait for another caller's search", async () => {
  const { started, run } = scriptedPool(1);
  const stop = new AbortController();
  void [run('a'), run('b'), run('c', stop), run('d', stop)];
  expect(await started()).toEqual(['a']);
  stop.abort();
  expect(await started()).toEqual(['a', 'c']);
});

it('closing rejects the tasks that run and those that wait', async () => {
  const { pool, started, run } = scriptedPool(1);
  const tasks = [...'abc'].map((input) => run(input));
  await started();
  await pool.close();
  expect(await Promise.all(tasks)).toEqual(Array(3).fill('The workers have been closed.'));
  expect(await started()).toEqual(['a']);
});

it('where a busy worker cannot be reached, an abort still gives the plan that was reported', async () => {
  const platform = nodePlatform(new URL('../node-worker.js', import.meta.url));
  const pool = new Pool({ ...platform, createStopFlag: async () => undefined }, 1);
  onTestFinished(() => pool.close());
  const stop = new AbortController();
  const seen = new Set();
  const onProgress = ({ incumbent }) => {
    if (incumbent !== null && seen.add(incumbent).size === 2) stop.abort();
  };
  const job = { problem: hardProblem(), settings: {} };
  const { result } = await pool.run('solve', job, { signal: stop.signal, onProgress });
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'caller' });
  expect(result.objective).toBeLessThanOrEqual(Math.min(...seen));
});
