// What is particular to the packed runner. libraries.test.ts runs its README by import and by require.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hardProblem } from 'test-support';
import { afterAll, expect, it } from 'vitest';
import { manifestOf, shell, Shop, tool } from '../consumer.testing.ts';

const shop = new Shop();
const root = shop.install('runner');
afterAll(() => shop.close());

const ORDER =
  "{ model: 'order-selection', setupCost: 8, holdingCost: 0, orders: [{ period: 1, quantity: 1, price: 10 }] }";

/** Prints the objective or the error. The process must end by itself, well before an idle worker would. */
const solveWith = (lp, type) =>
  shell(root, process.execPath, [
    `--input-type=${type}`,
    '--eval',
    `${type === 'module' ? "import { solve } from '@demandflex/runner'" : "const { solve } = require('@demandflex/runner')"};
solve(${ORDER}, { method: 'milp', lp: '${lp}' })
  .then((result) => console.log(result.objective), (error) => console.log(error.message))
  .then(() => setTimeout(() => process.exit(1), 10_000).unref());`,
  ]);

it.each(['module', 'commonjs'])('solves with HiGHS from a %s program, which then ends', (type) => {
  expect(solveWith('highs', type)).toBe('2\n');
});

it('leaves no thread at work after an abort', () => {
  writeFileSync(
    join(root, 'aborted.js'),
    `import { solve } from '@demandflex/runner';
const signal = AbortSignal.timeout(1500);
const { stoppedBy } = await solve(${JSON.stringify(hardProblem())}, { method: 'milp', signal });
const pause = () => new Promise((resolve) => setTimeout(resolve, 500));
await pause();
const before = process.cpuUsage();
await pause();
console.log(stoppedBy, process.cpuUsage(before).user < 250_000);`,
  );
  expect(shell(root, process.execPath, ['aborted.js'])).toBe('caller true\n');
});

it('has GLPK only once that is installed', () => {
  expect(solveWith('glpk', 'module')).toContain('Install glpk.js');
  const range = manifestOf('runner').peerDependencies['glpk.js'];
  shell(root, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', `glpk.js@${range}`]);
  expect(solveWith('glpk', 'commonjs')).toBe('2\n');
});

it("types a call by the problem's model", () => {
  writeFileSync(
    join(root, 'typed.ts'),
    `import { evaluate, explain, solve, type ProblemOf } from '@demandflex/runner';
const orders: ProblemOf<'order-selection'> = ${ORDER};
const { plan } = await solve(orders, { method: 'milp', lp: 'highs', signal: undefined });
plan?.orders[0].accepted satisfies boolean | undefined;
if (plan) (await evaluate(orders, plan)).plan.periods[0].production satisfies number;
(await explain(orders)).result.plan?.orders;
(await solve({ model: 'eoq', demandRate: 1, setupCost: 1, holdingCost: 1 })).plan?.batch;
declare const anyModel: ProblemOf;
(await solve(anyModel, { timeLimit: 1 })).plan?.breakdown;
(await solve(JSON.parse('{}'))).objective satisfies number | null;
// @ts-expect-error Another model's plan has it.
plan?.batch;
// @ts-expect-error Another model has this method.
await solve(orders, { method: 'branch-and-price' });
// @ts-expect-error A field is misspelt.
await solve({ model: 'eoq', demandRate: 1, setupCost: 1, holdingCost: 1, unitcost: 1 });
// @ts-expect-error A field is missing.
await solve({ model: 'eoq' });
`,
  );
  const flags = '--strict --exactOptionalPropertyTypes --noEmit --module nodenext --target es2022';
  expect(shell(root, tool('tsc'), [...flags.split(' '), 'typed.ts'])).toBe('');
});
