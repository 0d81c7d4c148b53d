// On a thread that never starts, as when the process has no file descriptor left. Node says so only by an event.
import { ProgramBuilder } from '@demandflex/core/internal';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ThreadedSession } from './session.ts';
import { EngineThread } from './thread.ts';

vi.mock('node:worker_threads', async (original) => ({
  ...(await original()),
  Worker: class {
    on = () => this;
    unref = vi.fn();
    terminate = vi.fn();
  },
}));

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date', 'performance'] });
  vi.spyOn(Atomics, 'wait').mockImplementation(() => vi.advanceTimersByTime(100));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const sessionOn = (thread) => new ThreadedSession(thread, new ProgramBuilder('max'));

it('a thread that never starts is an error, not an endless wait', () => {
  expect(() => sessionOn(new EngineThread('highs')).solve()).toThrow('did not start');
});

it.each([{ timeLimit: 1 }, { shouldStop: () => true }])(
  'a session that does not heed %o is ended',
  (limit) => {
    const thread = new EngineThread('glpk');
    expect([sessionOn(thread).solve(limit).status, thread.hasEnded]).toEqual(['stopped', true]);
  },
);
