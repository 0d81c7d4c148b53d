// A planner's path through the app, on our own examples.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { CLI, startApp } from './app.testing.ts';

const folder = mkdtempSync(join(tmpdir(), 'demandflex-'));
cpSync(join(import.meta.dirname, '../../examples'), folder, { recursive: true });
const app = await startApp();
afterAll(async () => {
  await app.close();
  rmSync(folder, { recursive: true });
});

const TABLET = { width: 820, height: 1100 };
const csv = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
const linesOf = (...args) =>
  execFileSync(process.execPath, [CLI, ...args, '--json'], { encoding: 'utf8', stdio: 'pipe' })
    .trim()
    .split('\n');
const demandflex = (...args) => JSON.parse(linesOf(...args).join(''));
const overflowOf = (page) => page.evaluate('document.documentElement.scrollWidth - innerWidth');

it('plans a factory, forces an order in, and saves files that the command line agrees with', async () => {
  const { press, see, give, enter, save, barriers, objective, complaints } = await app.visit();
  const factory = join(folder, 'factory');
  await see('What do you need to decide?');
  expect(await barriers()).toEqual([]);
  await give(join(factory, 'order-lines.csv'), join(factory, 'products.csv'));
  await see('Choose the question');
  await press(/^Which orders should I take\? From/);
  await press('By week');
  await enter('Capacity', '80');
  await enter('Overtime', '10');
  await enter('Overtime cost', '45');
  await press('Find the best plan');
  await see('Accept 4 of 6 orders');
  expect(await objective()).toBe(12_446);

  await press('Force SO-1043 in');
  await see('Profit falls by');
  expect(await barriers()).toEqual([]);
  const profit = await objective();
  const recipe = await save('Recipe', factory);
  expect(demandflex('solve', '--recipe', recipe).objective).toBeCloseTo(profit, 2);
  const workbook = await save('Workbook', factory);
  expect(demandflex('evaluate', '--recipe', recipe, '--plan', workbook).objective).toBeCloseTo(profit, 2);
  expect(readFileSync(await save('Report', factory), 'utf8')).toContain('Forced in: SO-1043');
  expect(complaints).toEqual([]);

  const next = await app.visit();
  await next.give(recipe, join(factory, 'order-lines.csv'), join(factory, 'products.csv'));
  await next.press('Find the best plan');
  await next.see('What if');
  expect(await next.objective()).toBe(profit);
});

it('places depots on a tablet, compares scenarios, and loses nothing in a reload', async () => {
  const { page, press, see, field, enter, save, barriers, objective, complaints } = await app.visit({
    viewport: TABLET,
  });
  await press('See an example: Where should my depots be?');
  await page.locator('svg.map').waitFor();
  const before = await objective();
  await enter('Scenario name', 'Today');
  await press('Force Bristol out');
  await see('Facilities no longer open');
  await field('Number to change').selectOption('Fixed cost of one facility');
  await field('Facility').fill('London');
  await enter('New value', '100');
  await see('Cost falls by');
  const after = await objective();
  expect(demandflex('solve', '--recipe', await save('Recipe', folder)).objective).toBeCloseTo(after, 2);
  expect(await overflowOf(page)).toBe(0);

  await page.reload();
  await see('Fixed cost of London is 100');
  expect(await objective()).toBe(after);
  await press('Compare');
  const row = (name) =>
    page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  await row('Bristol').waitFor();
  expect(await row('Bristol').getByRole('cell').allInnerTexts()).toEqual(['yes', 'no']);
  expect(await barriers()).toEqual([]);
  await press('Open Today');
  await see('Kept as');
  expect(await objective()).toBe(before);
  expect(complaints).toEqual([]);
});

it('stocks from sales lines, through a look-up, a formula and a filter', async () => {
  const { press, see, give, field, enter, save, barriers, objective, complaints } = await app.visit();
  const history = join(folder, 'history');
  await press('How much should I stock of one product?');
  await see('Drop your files here');
  await give(join(history, 'sales.csv'), join(history, 'products.csv'));
  await field('Dates to periods').selectOption('By week');
  await press('Look-up');
  await press('Apply');
  await press('Formula');
  await field('Field or new column').fill('price');
  await enter('Equals', 'Price * 0.9');
  await press('Filter');
  await field('Column').selectOption('Product');
  await enter('Value', 'Rye');
  await enter('Periods to hold out', '6');
  await see('the last 6 held out');
  expect(await barriers()).toEqual([]);
  await press('Find the best plan');
  await see('In the 6 weeks held out');
  const flags = '--bucket week --holdout 6 --where Product=Rye --compute price=Price*0.9 --unit-cost 1.6';
  const typed = demandflex('newsvendor', join(history, 'sales.csv'), ...flags.split(' '));
  expect(await objective()).toBeCloseTo(typed.objective, 1);
  expect(demandflex('solve', '--recipe', await save('Recipe', history)).objective).toBe(typed.objective);
  expect(complaints).toEqual([]);
});

it("marks a fault in its cell, and the user's text stays text", async () => {
  const { page, press, see, give, field, enter, barriers, complaints } = await app.visit();
  const name = '</title><img src=x style="a"><b id=mark>';
  await press('Where should my depots be?');
  await see('Drop your files here');
  await give(csv('<i>.csv', `Town,x,y,<u>Load</u>,Fixed cost\n${name},0,0,5,1\nB,3,4,lots,90\nC,6,8,1,90\n`));
  await enter('Distance cost', '1');
  await press(/Match more fields/);
  await field('Demand').selectOption('<u>Load</u>');
  await page.locator('td.faulty').waitFor();
  expect(await page.locator('td.faulty').innerText()).toContain('lots');
  expect(await barriers()).toEqual([]);
  await press('Leave out bad rows');
  await press('Find the best plan');
  await page.getByRole('heading', { level: 1, name: `Open ${name}` }).waitFor();
  await press(`Force ${name} in`);
  await see('What changed');
  expect(await page.locator('main :is(img, u, #mark)').count()).toBe(0);
  expect(complaints).toEqual([]);
});

it('sorts, searches and saves thousands of rows', async () => {
  const { press, see, give, field, enter, save, objective, complaints } = await app.visit();
  const rows = Array.from({ length: 3000 }, (_, k) => `item ${k},${k + 1},1`);
  await give(csv('items.csv', ['id,value,weight', ...rows].join('\n')));
  await see('Choose the question');
  await press('What is the best that fits my budget?');
  await press('value');
  await press('value');
  await see('item 2999');
  await field('Search items.csv').fill('item 12');
  await see('of 111 rows');
  await enter('Capacity', '2');
  await press('Find the best plan');
  await see('What if');
  expect(await objective()).toBe(5999);
  // A sheet this large is zipped in another way than a small one.
  expect(readFileSync(await save('Workbook', folder)).length).toBeGreaterThan(10_000);
  expect(complaints).toEqual([]);
});

it('stops a long search by keyboard and keeps its best plan, and gives one up for another question', async () => {
  const { page, press, see, give, objective, complaints } = await app.visit();
  // Costs that fall as uses rise make an assignment that takes hours to prove.
  const use = Array.from({ length: 20 }, (_, r) =>
    Array.from({ length: 200 }, (_, d) => 1 + (Math.floor(Math.abs(Math.sin(r * 200 + d + 1)) * 1e6) % 100)),
  );
  const problem = {
    model: 'assignment',
    resources: use.map(() => ({ capacity: 400 })),
    demands: use[0].map(() => ({})),
    use,
    cost: use.map((row, r) => row.map((amount, d) => 111 - amount + ((amount * 7 + r * d) % 21) - 10)),
  };
  await give(csv('hard.json', JSON.stringify(problem)));
  await press('Find the best plan');
  await page.locator('.search dd').getByText('%').waitFor();
  await page.keyboard.press('Escape');
  await see('interrupted');
  expect(await objective()).toBeGreaterThan(0);

  await press('Data');
  await press('Find the best plan');
  await press('Question');
  await press('See an example: Where should my depots be?');
  await page.locator('svg.map').waitFor({ timeout: 30_000 });
  expect(await objective()).toBe(79_506.15);
  expect(complaints).toEqual([]);
});

it('takes a folder, forces a product out of its sales, and plans each shop apart', async () => {
  const { page, press, see, drop, field, enter, save, barriers, objective, complaints } = await app.visit();
  await see('What do you need to decide?');
  await drop(join(folder, 'history'));
  await page.locator('.suggestions').getByText('What should I stock?').click();
  await field('Dates to periods').selectOption('By week');
  await enter('Periods to hold out', '6');
  await press('Find the best plan');
  await press('Force Rye out');
  await see('Products no longer selected');
  expect(demandflex('solve', '--recipe', await save('Recipe', folder)).objective).toBeCloseTo(
    await objective(),
    1,
  );

  await press('Data');
  await see('These what-ifs still apply');
  await press('Remove Rye');
  await press('Plan apart');
  await field('Column').selectOption('Shop');
  await press('Apply');
  await press('Find the best plan');
  await see('one for each Shop');
  expect(await barriers()).toEqual([]);
  const report = join(folder, 'shops.html');
  const groups = linesOf('solve', '--recipe', await save('Recipe', folder), '--report', report).map(
    JSON.parse,
  );
  expect(groups.reduce((sum, one) => sum + one.objective, 0)).toBeCloseTo(await objective(), 1);
  expect(readFileSync(await save('Report', folder), 'utf8')).toContain('one for each Shop');
  expect(readFileSync(await save('Workbook', folder)).length).toBeGreaterThan(1000);
  expect(complaints).toEqual([]);
});

it('quotes for an order, sweeps a capacity, and takes no number that could be two', async () => {
  const { page, press, see, field, enter, save, complaints } = await app.visit();
  const factory = join(folder, 'factory');
  await press('See an example: Which orders should I take?');
  await page.getByText('Quote for a new order').click();
  await field('Product to quote').fill('CHAIR');
  await field('Wanted on').fill('2026-03-25');
  await enter('Units', '50');
  await see('It is worth accepting above');
  const { quote } = demandflex('solve', '--recipe', await save('Recipe', factory));
  await see(`above ${quote.cost.toLocaleString('en', { maximumFractionDigits: 2 })}`);

  await field('Try a range of values').check();
  await field('From').fill('60');
  await enter('To', '100');
  await see('Step by step');
  const { points } = demandflex('sweep', '--recipe', await save('Recipe', factory));
  const profits = await page.locator('.grid td:nth-child(2)').allInnerTexts();
  expect(profits.map((text) => Math.round(text.replaceAll(',', '')))).toEqual(
    points.map(({ objective }) => Math.round(objective)),
  );
  expect(await page.getByRole('button', { name: 'Compare', exact: true }).isDisabled()).toBe(true);

  await press('Data');
  await enter('Overtime', '1,250');
  await see('Type 1250 or 1.25');
  await enter('Overtime cost', '40,5');
  await press('Plan');
  await see('This plan is out of date');
  await press('Solve again');
  await see('overtime 10 and overtime cost 40.5');
  expect(complaints).toEqual([]);
});
