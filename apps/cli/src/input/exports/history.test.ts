import { expect, test } from 'vitest';
import { folderWith } from '../../cli.testing.ts';

const SALES = `Date,Shop,SKU,Qty,Price
2026-01-05,Town,rye,40,4
2026-01-09,Quay,rye,20,4
2026-01-09,Town,bun,9,1
2026-01-12,Town,rye,30,5
2026-01-16,Quay,rye,20,5
2026-01-19,Town,rye,25,6
2026-01-23,Quay,rye,15,6
2026-01-30,Town,rye,45,5
`;
const folder = (more = {}) => folderWith({ 'sales.csv': SALES, ...more });
const RYE = 'sales.csv --where SKU=rye --bucket week';

test("the model's own name for demand names the quantity, and weeks are the seasons", async () => {
  const { json } = folder({ 'menge.csv': 'Date;Menge\n05.01.2026;10\n06.01.2026;20\n20.01.2026;33\n' });
  const result = await json(
    'newsvendor menge.csv --column value=Menge --bucket week --price 3 --unit-cost 1.5',
  );
  expect(result).toMatchObject({ objective: 15, history: { series: [{ demand: [30, 0, 33] }] } });
});

test('dated rows are never taken for seasons in silence', async () => {
  const { cli, refusal } = folder({ 'years.csv': 'Date,value\n2024-12-01,5\n2025-12-01,7\n' });
  const costs = '--price 3 --unit-cost 1 --demand-distribution samples';
  const lines = `newsvendor sales.csv --column value=Qty ${costs}`;
  const doubted = await cli(lines);
  expect(doubted.err).toMatch(/column Date: rows share a date.*--bucket day, week or month/);
  expect(doubted.code).toBe(0);
  expect(await cli(`${lines} --column period=`)).toMatchObject({
    code: 0,
    out: doubted.out,
    err: expect.not.stringContaining('season'),
  });
  expect(await cli(`newsvendor years.csv ${costs}`)).toMatchObject({
    code: 0,
    err: expect.stringMatching(/each of the 2 rows is taken for a whole season. Give --bucket/),
  });
  for (const model of ['newsvendor', 'assortment', 'selective-newsvendor', 'newsvendor-pricing'])
    expect(await refusal(`${model} sales.csv`)).toContain('Give --bucket');
});

test('the fit, the score and the warning reach the terminal, the report and a recipe', async () => {
  const { cli, json, read } = folder();
  const run = await cli(
    `newsvendor-pricing ${RYE} --unit-cost 4 --holdout 1 --report plan.html --save-recipe rye.json`,
  );
  for (const text of [run.read + run.out + run.err, read('plan.html')]) {
    expect(text).toContain('History: 4 weeks from 2026-01-05 to 2026-01-26; the last 1 held out');
    expect(text).toContain('Demand line: 100 − 10 × price');
    expect(text).toContain('this plan would have earned 55 a week');
    expect(text).toMatch(/outside the range of prices seen.*7 \(seen: 4 to 6\)/);
  }
  expect(read('plan.html')).toContain('Demand against price');
  expect((await json('solve --recipe rye.json')).holdout.profit).toBeCloseTo(55, 3);
});

test('products take their costs from a table, a look-up or a flag alike, and keep a column', async () => {
  const { json, path } = folder({
    'products.csv': 'SKU,Unit cost\nrye,2\nbun,2\n',
    'costs.csv': 'SKU,Cost\nrye,2\nbun,2\n',
  });
  for (const costs of [
    'products.csv',
    `--lookup ${path('costs.csv')}:SKU --compute unitCost=Cost`,
    '--unit-cost 2',
  ]) {
    const { plan } = await json(`assortment sales.csv ${costs} --bucket week --capacity 80 --keep Shop`);
    expect(plan.products).toMatchObject([
      { id: 'rye', Shop: 'Town', stock: 40 },
      { id: 'bun', stock: 0 },
    ]);
  }
});

test('groups share the weeks, and a sweep scores each of its plans', async () => {
  const { cli, json } = folder();
  const { out } = await cli('newsvendor sales.csv --bucket week --group-by SKU --unit-cost 0.5 --json');
  expect(
    out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).history.series[0].demand),
  ).toEqual([
    [60, 50, 40, 45],
    [9, 0, 0, 0],
  ]);
  const { points } = await json(
    `sweep newsvendor ${RYE} --price 5 --holdout 1 --vary unit-cost --from 1 --to 4 --steps 1`,
  );
  expect(points.map(({ result }) => result.holdout.profit)).toEqual([225 - 60, 200 - 160]);
});

test('a sweep varies a value for all markets, but not those that have their own', async () => {
  const { json, refusal } = folder({
    'one.csv': 'Market,Entry cost\nTown,1\nQuay,\n',
    'both.csv': 'Market,Entry cost\nTown,1\nQuay,2\n',
    'shops.csv': 'Date,Market,Qty\n2026-01-05,Town,10\n2026-01-05,Quay,4\n',
  });
  const sweep = (table) =>
    `sweep selective-newsvendor-scenarios shops.csv ${table} --bucket week --price 3 --unit-cost 1 --expedite-cost 5 --vary entry-cost --from 0 --to 10 --steps 2`;
  const profits = async (table) => (await json(sweep(table))).points.map(({ objective }) => objective);
  expect(await profits('')).toEqual([28, 18, 10]);
  expect(await profits('one.csv')).toEqual([27, 22, 19]);
  expect(await refusal(sweep('both.csv'))).toContain('--vary would do nothing: each has its own');
  expect(await refusal(sweep('--entry-cost 1'))).toContain('the sweep sets it');
});

test('scenarios go by their dates, in a plan that can be read back', async () => {
  const { cli, read } = folder();
  const problem = `selective-newsvendor-scenarios ${RYE} --column market=Shop --unit-cost 1 --expedite-cost 6`;
  const { out } = await cli(`${problem} --out plan.xlsx --report plan.html`);
  expect(out).toMatch(/2026-01-12 +0.25 +50/);
  expect(read('plan.html')).toContain('>12 Jan 2026</td>');
  expect(await cli(`evaluate ${problem} --plan plan.xlsx`)).toMatchObject({ code: 0 });
});

test('a table of periods gives the horizon of lot sizing, and dated demand lines are no sales', async () => {
  const { json } = folder({
    'periods.csv': 'Date,Setup cost\n2026-03-02,1\n2026-03-10,900\n',
    'lines.csv': 'Date,intercept,slope,Qty\n2026-03-02,10,1,7\n',
  });
  const lots = await json(
    'lot-sizing-pricing sales.csv periods.csv --where SKU=rye --bucket week --holding-cost 0',
  );
  expect(lots.plan.periods.map(({ setup }) => setup)).toEqual([true, false]);
  const own = await json('lot-sizing-pricing lines.csv --bucket week --setup-cost 1 --holding-cost 0');
  expect([own.objective, own.history]).toEqual([24, undefined]);
});

test.each([
  [
    `newsvendor ${RYE} --unit-cost 1 --demand-mean 4`,
    '--demand-mean would do nothing: demand comes from the sales lines',
  ],
  [
    'selective-newsvendor sales.csv --entry-cost 4',
    '--entry-cost would do nothing: it is for dated sales lines, with --bucket',
  ],
  ['selective-newsvendor-scenarios menge.csv --bucket week --price 2', 'with --column quantity='],
  ['newsvendor sales.csv --holdout 2', '--holdout would do nothing'],
  [`selective-newsvendor ${RYE}`, 'needs a column for market'],
  [
    `selective-newsvendor-pricing ${RYE} --column market=Shop`,
    'Quay: demand does not clearly fall with price',
  ],
])('refuses %s', async (line, message) => {
  const { refusal } = folder({ 'menge.csv': 'Date,Market,Menge\n2026-01-05,A,3\n' });
  expect(await refusal(line)).toContain(message);
});

test('a second column that names the products is no doubt, and like files share a line', async () => {
  const lines = (month, customer) =>
    `Date,Product,Note,Customer,SKU,Quantity,Price\n2026-${month}-05,Rye,a,${customer},R-1,3,4\n2026-${month}-06,Bun,b,${customer},B-1,2,4\n`;
  const { cli } = folderWith({ 'a.csv': lines('01', 'Ames'), 'b.csv': lines('02', 7) });
  const { read, err } = await cli(
    'assortment a.csv b.csv --bucket month --column product=Product --compute unitCost=1 --check',
  );
  expect(read).toContain('a.csv, b.csv: 4 rows');
  expect(err).not.toContain('taken for one product');
});
