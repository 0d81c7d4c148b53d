import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Incumbent } from './incumbent.ts';
import { Search } from './search.ts';
import { Turns } from './turns.ts';

let now;
beforeEach(() => {
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
});
afterEach(() => vi.restoreAllMocks());

/** A search that holds a plan worth 10, finds nothing, and looks up every tenth of a second. */
function stall(partner, timeLimit) {
  const search = new Search({ timeLimit });
  const best = new Incumbent(search);
  best.offer('ours', 10);
  const turns = new Turns(search, best, [{ wait: 1, length: 0.5, ...partner }]);
  turns.share(() => {
    for (; !turns.isOver(); now += 100) if (turns.isDue()) turns.take();
  });
  return { search, best, turns };
}

it('turns grow, and after each the search has as long', () => {
  const taken = [];
  const run = (_, own) => {
    taken.push([now, 1000 * own.secondsLeft()]);
    while (!own.shouldStop()) now += 100;
    return 20 - taken.length;
  };
  const { turns, search } = stall({ run }, 8);
  expect(taken).toEqual([
    [1000, 500],
    [2000, 1500],
    [5000, 3000],
  ]);
  expect([turns.bound, search.stoppedBy]).toEqual([17, 'time-limit']);
});

it.each([20, NaN])(
  'a partner that ends with a bound of %d has no further turn, and proves nothing',
  (bound) => {
    const run = vi.fn(() => bound);
    expect(stall({ run }, 8).turns.isClosed()).toBe(false);
    expect(run).toHaveBeenCalledOnce();
  },
);

/** A partner on another core. `exchange` changes its state and proof. */
function onSpareCore(exchange) {
  const beside = { proof: { bound: Infinity, noise: 0 }, state: 'running', end: vi.fn() };
  const runBeside = vi.fn();
  runBeside.mockImplementationOnce((best) =>
    Object.assign(beside, { exchange: () => exchange(beside, best) }),
  );
  return { beside, runBeside, run: vi.fn(() => Infinity) };
}

it('a proof from another core ends the search, which then does not count as stopped', () => {
  const partner = onSpareCore((beside, best) => {
    if (now < 3000) return;
    best.offer('theirs', 12);
    beside.proof.bound = 12;
  });
  const { search, best, turns } = stall(partner, 8);
  expect([best.plan, turns.isClosed(), search.stoppedBy]).toEqual(['theirs', true, undefined]);
  expect(now).toBeLessThanOrEqual(3100);
  expect(partner.run).not.toHaveBeenCalled();
  expect(partner.beside.end.mock.calls).toEqual([[false]]);
});

it('at a limit, a partner on another core is asked for its last plan', () => {
  const partner = onSpareCore(() => undefined);
  stall(partner, 2);
  expect(partner.beside.end.mock.calls).toEqual([[true]]);
});

it('a partner whose core is needed elsewhere takes turns again', () => {
  const partner = onSpareCore((beside) => now >= 2000 && (beside.state = 'crowded'));
  stall(partner, 3);
  expect(partner.beside.end).toHaveBeenCalledOnce();
  expect(partner.run).toHaveBeenCalledOnce();
});

it('an error in the search ends its partner', () => {
  const partner = { wait: 0, length: 1, ...onSpareCore(() => undefined) };
  const search = new Search();
  const work = () => expect.fail(`stopped: ${search.shouldStop()}`);
  expect(() => new Turns(search, new Incumbent(search), [partner]).share(work)).toThrow('stopped: false');
  expect(partner.beside.end.mock.calls).toEqual([[false]]);
});
