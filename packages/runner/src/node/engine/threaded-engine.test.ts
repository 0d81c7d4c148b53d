// On real threads.
import {
  createRandom,
  Incumbent,
  milpPartner,
  ProgramBuilder,
  Search,
  solveMilp,
  Turns,
} from '@demandflex/core/internal';
import { loadHighs } from '@demandflex/lp-adapter/highs';
import { hardProblem } from 'test-support';
import { expect, it } from 'vitest';
import { loadModel } from '../../catalogue/models.ts';
import { nodeEngines } from '../engines.ts';
import { pack, unpack } from './packing.ts';
import { ThreadedEngine } from './threaded-engine.ts';

const lp = new ThreadedEngine('highs', () => true);
const assignment = await loadModel('assignment');

/** Its optimum is 9, from the last two items. */
function knapsack() {
  const program = new ProgramBuilder('max');
  const items = [7, 5, 4].map((cost) => program.binary('take', { cost }));
  program.atMost(
    'capacity',
    [4, 3, 3].map((weight, item) => [items[item], weight]),
    6,
  );
  return program;
}

it('a program survives packing', () => {
  const columns = [{ cost: -0.1, lower: -Infinity, upper: 3, integer: true }];
  const rows = [
    { columns: [], coefficients: [], lower: 0, upper: Infinity },
    { columns: [0], coefficients: [1e-300], lower: 1, upper: 2 },
  ];
  const program = { sense: 'min', offset: 2, columns, rows };
  expect(unpack(pack(program))).toEqual(program);
});

it('an engine that is first needed late starts nothing again', async () => {
  let starts = 0;
  const { bound } = await nodeEngines().use('glpk', (lp) => {
    starts++;
    return solveMilp(knapsack(), new Search({ lp }));
  });
  expect([starts, bound]).toEqual([1, expect.closeTo(9)]);
});

it.each(['milp', 'branch-and-price'])(
  '%s gives what it does with the engine in its own thread',
  async (method) => {
    const [there, here] = [lp, await loadHighs()].map((lp) =>
      assignment.solve(assignment.example, { method, lp }),
    );
    expect(there).toEqual({ ...here, status: 'optimal', seconds: expect.any(Number) });
  },
);

it('a stop keeps the plan that was reported', () => {
  let seen = null;
  const shouldStop = ({ incumbent }) => (seen ??= incumbent) !== null;
  const result = assignment.solve(hardProblem(), { method: 'milp', lp, shouldStop });
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'caller' });
  expect(result.objective).toBeLessThanOrEqual(seen);
});

it('a MILP beside a search that finds nothing hands in the optimum, ends it, and frees its core', () => {
  const search = new Search({ lp });
  const best = new Incumbent(search);
  const offer = (values) => best.offer([...values], 7 * values[0] + 5 * values[1] + 4 * values[2]);
  const formulate = () => ({ program: knapsack(), startOf: () => best.plan, offer });
  const turns = new Turns(search, best, [milpPartner(search, { wait: 0, length: 1, formulate })]);
  turns.share(() => {
    while (!search.shouldStop()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  });
  expect([best.plan, turns.isClosed(), lp.spareCores()]).toEqual([[0, 1, 1], true, 1]);
});

it('a MILP takes up a better point that is suggested to it', () => {
  // Six dense equations in sixty binaries: no engine finds a point of its own.
  const program = new ProgramBuilder('max');
  const random = createRandom(1);
  const items = Array.from({ length: 60 }, () => program.binary('take', { cost: 1 }));
  for (let row = 0; row < 6; row++) {
    const terms = items.map((item) => [item, Math.floor(100 * random())]);
    program.equal(
      'split',
      terms,
      terms.slice(0, 30).reduce((total, [, weight]) => total + weight, 0),
    );
  }
  const task = { program, start: undefined, heuristics: false, gap: 0, wholeValues: true, seconds: 60 };
  const thread = lp.startMilp(task, 'beside');
  const point = Float64Array.from(items, (item) => Number(item < 30));
  thread.suggest(point, 30);
  let values;
  while (!values) values = thread.listen(50).find(({ interim }) => interim?.values)?.interim.values;
  expect(values).toEqual(point);

  // Were it to start again from a worse one, it would lose the first.
  thread.suggest(new Float64Array(60), 0);
  const news = [];
  while (news.filter(({ progress }) => progress).length < 5) news.push(...thread.listen(50));
  thread.stop();
  while (!news.at(-1).solution) news.push(...thread.listen(50));
  expect(news.at(-1).solution.values).toEqual(point);
});

it('an engine that hears nothing is ended, and its caller is asked all the while', () => {
  // GLPK cannot be interrupted, and would never finish this.
  let calls = 0;
  const options = { method: 'milp', shouldStop: () => ++calls > 20 };
  return nodeEngines().use('glpk', (lp) =>
    expect(assignment.solve(hardProblem(), { ...options, lp }).stoppedBy).toBe('caller'),
  );
});

it('a thread that dies is an error, not an endless wait', () => {
  lp.prepare(true);
  void lp.threads.awaited.worker.terminate();
  expect(() => solveMilp(knapsack(), new Search({ lp }))).toThrow('thread has ended');
});
