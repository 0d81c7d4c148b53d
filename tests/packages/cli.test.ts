import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { serveApp } from '../browser/app.testing.ts';
import { manifestOf, shell, Shop, tool } from '../consumer.testing.ts';
import { ROOT } from '../manual.testing.ts';

const shop = new Shop();
afterAll(() => shop.close());

const problem = {
  model: 'order-selection',
  setupCost: [8, 100],
  holdingCost: 0,
  orders: [
    { period: 1, quantity: 1, price: 5 },
    { period: 2, quantity: 1, price: 10 },
  ],
};

async function expectWorkingCommand(folder) {
  const demandflex = (args, input) =>
    shell(folder, join(folder, 'node_modules/.bin/demandflex'), args.split(' '), input);
  expect(demandflex('demo --report plan.html')).toMatch(/profit/i);
  expect(readFileSync(join(folder, 'plan.html'), 'utf8')).toContain('<svg');
  // Worker threads, each with its own WebAssembly engine.
  for (const engine of ['highs', 'glpk']) {
    const lines = demandflex(
      `batch - --jobs 2 --method milp --lp ${engine}`,
      `${JSON.stringify(problem)}\n`.repeat(3),
    );
    expect(
      lines
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).objective),
    ).toEqual([7, 7, 7]);
  }
  // Standard input is read in a thread of its own, which starts the engine's.
  const solved = demandflex('solve - --method milp --json', JSON.stringify(problem));
  expect(JSON.parse(solved).objective).toBe(7);
  expect(JSON.parse(demandflex('demo assignment --method branch-and-price --json')).status).toBe('optimal');
  const { url, server } = await serveApp(join(folder, 'node_modules/.bin/demandflex'));
  try {
    const [script] = /assets\/[^"]+\.js/.exec(await (await fetch(url)).text());
    expect((await fetch(url + script)).status).toBe(200);
  } finally {
    server.kill();
  }
}

it('the packed CLI gives a working command', async () => {
  const folder = shop.install('cli');
  await expectWorkingCommand(folder);
  expect(shell(folder, tool('publint'), ['run', shop.tarball('cli'), '--strict'])).toContain('All good');
});

it("the root manifest has the CLI's dependencies, which an install from git needs", () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies).toEqual(
    manifestOf('cli').dependencies,
  );
});

it('an install of the last commit from git gives a working command', { timeout: 900_000 }, async () => {
  await expectWorkingCommand(shop.project('from-git', [`git+${pathToFileURL(ROOT).href}`]));
});
