// The packed runner and report, as a Vite app uses them under a strict Content-Security-Policy.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hardProblem } from 'test-support';
import { build, createServer, preview } from 'vite';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { MODELS } from '../cases.testing.ts';
import { Shop } from '../consumer.testing.ts';
import { launchChromium } from './chromium.testing.ts';

const STRICT = {
  'Content-Security-Policy': "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'",
};
const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const ORDER = {
  model: 'order-selection',
  setupCost: 8,
  holdingCost: 0,
  orders: [{ period: 1, quantity: 1, price: 10 }],
};

const shop = new Shop();
const root = shop.install('runner', 'report');
const files = {
  'index.html': '<script type="module" src="./page.js"></script>',
  'page.js': `import * as runner from '@demandflex/runner';
import * as report from '@demandflex/report';
Object.assign(globalThis, runner, report);
globalThis.startReporter = () => new Worker(new URL('./reporter.js', import.meta.url), { type: 'module' });`,
  'reporter.js': `import { renderReport } from '@demandflex/report';
onmessage = ({ data }) => renderReport(data).then(postMessage, (error) => postMessage(String(error)));`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
// The last two are the settings in runner's README.
const settings = {
  root,
  configFile: false,
  logLevel: 'error',
  worker: { format: 'es' },
  optimizeDeps: {
    exclude: ['@demandflex/runner'],
    include: ['@demandflex/runner > @demandflex/stochastic > ml-matrix'],
  },
};
const { output } = await build({ ...settings, build: { minify: false } });
const browser = await launchChromium();
afterAll(async () => {
  await browser.close();
  shop.close();
});

async function visit(server, prepare = () => undefined) {
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  const seen = { requests: [], workers: 0 };
  page.context().on('request', (request) => seen.requests.push(request.url()));
  page.on('worker', () => seen.workers++);
  await page.addInitScript(prepare);
  await page.goto(server.resolvedUrls.local[0]);
  return { page, seen };
}

const open = async (headers, prepare) =>
  visit(await preview({ ...settings, preview: { host: '127.0.0.1', port: 0, headers } }), prepare);

it('every model solves, and HiGHS is fetched only for a method that needs it', async () => {
  const { page, seen } = await open(STRICT);
  const solve = (...args) => page.evaluate((args) => globalThis.solve(...args), args);
  const hasHighs = () => seen.requests.some((url) => url.endsWith('.wasm'));
  expect([(await solve(ORDER)).objective, hasHighs()]).toEqual([2, false]);
  expect([(await solve(ORDER, { method: 'milp' })).objective, hasHighs()]).toEqual([2, true]);
  for (const { name, example } of MODELS)
    expect((await solve({ ...example, model: name })).status, name).toBe('optimal');
  await expect(solve(ORDER, { lp: 'glpk' })).rejects.toThrow('runs only in Node');
  const refusal = await page.evaluate(
    (problem) =>
      globalThis.solve(problem).catch((error) => [error instanceof globalThis.InputError, error.path]),
    { ...ORDER, setupCost: -1 },
  );
  expect(refusal).toEqual([true, 'setupCost']);
});

it('a page that forbids WebAssembly solves what might have come to need it', async () => {
  const { page } = await open({ 'Content-Security-Policy': "default-src 'none'; script-src 'self'" });
  const { example } = MODELS.find(({ name }) => name === 'assignment');
  const solve = (...args) => page.evaluate((args) => globalThis.solve(...args), args);
  expect((await solve({ ...example, model: 'assignment' })).status).toBe('optimal');
  await expect(solve(ORDER, { method: 'milp' })).rejects.toThrow();
});

it.each([
  { kind: 'cross-origin isolated', headers: { ...STRICT, ...ISOLATED }, isolated: true, workers: 1 },
  { kind: 'not isolated', headers: STRICT, isolated: false, workers: 1 },
  {
    kind: 'denied storage too',
    headers: STRICT,
    prepare: () => delete Navigator.prototype.storage,
    isolated: false,
    workers: 2,
  },
])(
  'an abort gives the best plan so far in a page that is $kind',
  async ({ headers, prepare, ...expected }) => {
    const { page, seen } = await open(headers, prepare);
    const { result, reported, isolated } = await page.evaluate(async (problem) => {
      const stop = new AbortController();
      let reported;
      const onProgress = ({ incumbent }) => (reported ??= incumbent) && stop.abort();
      const result = await globalThis.solve(problem, { signal: stop.signal, onProgress });
      return { result, reported, isolated: crossOriginIsolated };
    }, hardProblem());
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'caller' });
    expect(result.objective).toBeLessThanOrEqual(reported);
    expect({ isolated, workers: seen.workers }).toMatchObject({
      isolated: expected.isolated,
      workers: expected.workers,
    });
  },
);

it('a signal leaves no file behind, and stops nothing unless it is aborted', async () => {
  const { page } = await open(STRICT);
  const stoppedBy = await page.evaluate(async (problem) => {
    const folder = await navigator.storage.getDirectory();
    for (const name of ['demandflex-stop-of-a-closed-tab', 'theirs'])
      await folder.getFileHandle(name, { create: true });
    const { signal } = new AbortController();
    return (await globalThis.solve(problem, { signal, timeLimit: 0.5 })).stoppedBy;
  }, hardProblem());
  expect(stoppedBy).toBe('time-limit');
  const names = async () => Array.fromAsync((await navigator.storage.getDirectory()).keys());
  await expect.poll(() => page.evaluate(names)).toEqual(['theirs']);
});

it('a page draws a report without linkedom, and a worker draws one too', async () => {
  const { page, seen } = await open(STRICT);
  const solved = {
    problem: ORDER,
    result: await page.evaluate((problem) => globalThis.solve(problem), ORDER),
  };
  const report = /<h1>Accept 1 of 1 orders[^]*<svg/;
  expect(await page.evaluate((solved) => globalThis.renderReport(solved), solved)).toMatch(report);
  const withLinkedom = output.filter(({ moduleIds = [] }) =>
    moduleIds.some((id) => id.includes('/linkedom/')),
  );
  expect(withLinkedom.map(({ fileName }) => seen.requests.some((url) => url.endsWith(fileName)))).toEqual([
    false,
  ]);
  const fromWorker = await page.evaluate((solved) => {
    const worker = globalThis.startReporter();
    worker.postMessage(solved);
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  }, solved);
  expect(fromWorker).toMatch(report);
});

it("every model's package and HiGHS load under Vite's development server", async () => {
  const server = await createServer({ ...settings, server: { host: '127.0.0.1', port: 0 } });
  const { page } = await visit(await server.listen());
  const solve = (...args) => page.evaluate((args) => globalThis.solve(...args), args);
  expect((await solve(ORDER, { method: 'milp' })).objective).toBe(2);
  for (const { name, example } of MODELS)
    expect((await solve({ ...example, model: name })).status, name).toBe('optimal');
});
