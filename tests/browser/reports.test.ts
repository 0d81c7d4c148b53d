// Takes each model from its template to a report, and opens that. SCREENSHOTS=<folder> keeps pictures.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { MODELS } from '../cases.testing.ts';
import { shell } from '../consumer.testing.ts';
import { ROOT } from '../manual.testing.ts';
import { launchChromium } from './chromium.testing.ts';

const folder = mkdtempSync(join(tmpdir(), 'demandflex-'));
const browser = await launchChromium();
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const demandflex = (...args) =>
  shell(folder, process.execPath, [join(ROOT, 'apps/cli/dist/main.js'), ...args]);

/** Runs in the page: the labels that their chart's frame cuts off. */
function strayLabels() {
  return [...document.querySelectorAll('figure text')]
    .filter((text) => {
      const [label, frame] = [text, text.closest('svg')].map((element) => element.getBoundingClientRect());
      return label.left < frame.left - 1 || label.right > frame.right + 1 || label.bottom > frame.bottom + 1;
    })
    .map((text) => text.textContent);
}

it.each(MODELS)(
  'the report of $name shows its charts, offline, on a desk and on a phone',
  async ({ name, choices }) => {
    demandflex('template', name, '--out', `${name}.xlsx`);
    demandflex(name, `${name}.xlsx`, '--report', `${name}.html`, ...(choices ? ['--explain'] : []));

    const page = await browser.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    const url = pathToFileURL(join(folder, `${name}.html`)).href;
    await page.goto(url);
    for (const width of [390, 1120]) {
      await page.setViewportSize({ width, height: 600 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      expect(await page.evaluate(strayLabels)).toEqual([]);
    }
    expect(await page.locator('header').innerText()).toContain('proven optimal');
    expect((await page.locator('figure svg').first().boundingBox()).height).toBeGreaterThan(100);
    expect(requests).toEqual([url]);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
    await page.close();
  },
);

it.each([
  [
    'names in capitals',
    'id,min,max,unitProfit\nWOODEN FRAME ANTIQUE WHITE,1,2,3\n',
    'flexible-knapsack --capacity 5',
  ],
  [
    'dates in two years',
    'period,quantity,price\n2025-07-28,1,9\n2026-01-19,1,9\n',
    'order-selection --bucket week --setup-cost 1 --holding-cost 1',
  ],
])('a chart has room for %s', async (_, table, command) => {
  writeFileSync(join(folder, 'rows.csv'), table);
  demandflex(...command.split(' '), 'rows.csv', '--report', 'rows.html');
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, 'rows.html')).href);
  expect(await page.evaluate(strayLabels)).toEqual([]);
  await page.close();
});
