import { describe, expect, it } from 'vitest';
import { COSTS, folderWith, ORDERS } from '../cli.testing.ts';

// The line has 10 hours in each of two weeks. A takes 10 and earns 30, B takes 14 and earns 70, so only one fits.
const FILES = {
  'orders.csv': `Order,Customer,SKU,Due date,Quantity,Price
A,Ames,bolt,2026-03-04,10,5
B,Bell,bolt,2026-03-11,10,7
B,Bell,nut,2026-03-11,2,11
C,Cole,bolt,2026-03-12,1,1
D,Dunn,gear,2026-03-03,1,50
`,
  'products.csv': 'SKU,Unit cost,Per unit,Lead time\nbolt,2,1,0\nnut,1,2,0\ngear,1,1,1\n',
};
const BOOK = 'production-planning orders.csv products.csv --bucket week';
const PLANT = `${BOOK} --capacity 10`;

describe("a factory's plan", () => {
  it('says what it gains, what binds, what it declines and what a new order must pay', async () => {
    const { cli, read } = folderWith(FILES);
    const asked = '--explain --keep Customer --quote NUT=2@2026-03-10 --quote bolt=1@2026-03-10';
    const { out } = await cli(`${PLANT} ${asked} --report plan.html --out plan.csv`);
    for (const text of [out, read('plan.html')]) {
      const [first, second] =
        text === out ? ['2026-03-02', '2026-03-09'] : ['the week of 2 March', 'the week of 9 March'];
      expect(text).toMatch(`making it puts a load of 10 on line by ${first}, and the plan leaves room for`);
      expect(text).toMatch('it does not cover its unit costs');
      expect(text).toMatch(`no batch of gear can arrive before ${second}`);
      expect(text).toMatch('worth accepting above 4 in all, or 1.33 a unit');
      expect(text).toMatch(/in date order while it fits/);
    }
    expect(out).toMatch('Profit 70, proven optimal');
    expect(out).toMatch('Accepting in date order while it fits would earn 29: this plan gains 41.');
    expect(read('plan.declined.csv')).toMatch(/^A,Ames,2026-03-02,50,30,/m);
    expect(read('plan.summary.csv')).toMatch(/^quote.earliestPeriod,2026-03-0[29]/m);
  });

  it('has its declined orders in JSON, also by group', async () => {
    const { json, cli, read } = folderWith(FILES);
    const { declined } = await json(PLANT);
    expect(declined.map(({ id }) => id)).toEqual(['A', 'D', 'C']);
    expect(declined[1]).toEqual({
      id: 'D',
      due: 1,
      value: 50,
      margin: 49,
      cause: 'it is due before a batch can arrive',
      why: 'no batch of gear can arrive before 2026-03-09',
    });
    const { out } = await cli(`${PLANT} --group-by Customer --json --out plans.csv`);
    expect(JSON.parse(out.split('\n')[2]).declined).toMatchObject([{ id: 'C', margin: -1 }]);
    expect(read('plans.declined.csv')).toMatch(/^Cole,C,2026-03-09,1,-1,/m);
  });

  it('prices one more unit of a full resource', async () => {
    const lines = 'order,product,period,quantity,price,partial\nA,bolt,1,20,5,yes\n';
    const { cli, read } = folderWith({ ...FILES, 'lines.csv': lines });
    const { out } = await cli(
      'production-planning lines.csv products.csv --capacity 10 --explain --out plan.csv',
    );
    expect(out).toMatch(/What binds.*\n.*\n {2}line +1 +10 +10 +3\n/);
    expect(read('plan.bottlenecks.csv')).toMatch('resources,line,1,10,10,3,yes');
  });

  it('comes back with its dates, and is planned again for other orders', async () => {
    const { cli, read, write } = folderWith(FILES);
    await cli(`${PLANT} --out plan.csv`);
    const evaluate = `evaluate ${PLANT} --plan plan.csv`;
    expect((await cli(evaluate)).out).toMatch('Your plan: Profit 70, and no better plan was found');
    write('plan.csv', read('plan.csv').replace(/^(A,.*),no,/m, '$1,yes,'));
    expect((await cli(evaluate)).out).toMatch(
      'planned again: no plan is possible. Resource line is 4 short in period 2026-03-09',
    );
    write('plan.csv', read('plan.csv').replace(/^(B,.*),yes,/m, '$1,no,'));
    const { out } = await cli(evaluate);
    expect(out).toMatch('planned again: Profit 30, 40 worse than the best');
    expect(out).toMatch('From yours to the best: accept B; decline A\n');
  });

  it('follows a sweep of the capacity', async () => {
    const { points } = await folderWith(FILES).json(
      `sweep ${BOOK} --vary capacity --from 10 --to 12 --steps 1`,
    );
    expect(points).toMatchObject([{ objective: 70 }, { objective: 100, change: 'accepted +A' }]);
  });

  it('may start before the first order, also from a recipe', async () => {
    const { cli, json, refusal } = folderWith(FILES);
    const { read } = await cli(`${PLANT} --start 2026-02-25 --save-recipe weekly.json --check`);
    expect(read).toMatch('periods 2026-02-23 to 2026-03-09');
    expect((await json('solve --recipe weekly.json')).objective).toBe(149);
    expect(await refusal(`${PLANT} --start 2026-03-09`)).toMatch(
      'line 2, column Due date: the date is before the first period',
    );
  });

  it('refuses a quote that it cannot read, and a flag with nothing to apply to', async () => {
    const { refusal } = folderWith({ ...FILES, 'p.json': { model: 'production-planning', products: [] } });
    expect(await refusal(`${PLANT} --quote 4@2026-03-10`)).toMatch('such as bolt=40@2026-03-02');
    expect(await refusal(`${PLANT} --quote bolts=4@2026-03-10`)).toMatch('"bolts" is not among the products');
    expect(await refusal('solve p.json --capacity 4')).toMatch(
      '--capacity would do nothing: the problem has no resources',
    );
  });
});

it('a model of one product points here from a column, a setting or a flag', async () => {
  const { cli, refusal } = folderWith({
    'orders.csv': ORDERS,
    'more.csv': 'period,quantity,price,Lead time (days),MOQ\n1,1,1,2,5\n',
    'settings.csv': 'unitCost,1\nsetupCost,1\nsafetyStock,4\n',
  });
  const { err } = await cli(`order-selection more.csv ${COSTS} --check`);
  expect(err).toMatch('for leadTime, use the model production-planning');
  expect(err).toMatch('for minBatch, use the model production-planning');
  expect(await refusal('order-selection orders.csv settings.csv')).toMatch(
    'for safetyStock, use the model production-planning',
  );
  expect(await refusal(`order-selection orders.csv ${COSTS} --min-batch 3`)).toMatch(
    'for minBatch, use the model production-planning',
  );
});
