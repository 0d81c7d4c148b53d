import { linkSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MODEL_NAMES } from '@demandflex/runner/internal';
import { COSTS, EOQ, folderWith, ORDERS } from '../cli.testing.ts';

const SOLVE = `order-selection a.csv ${COSTS}`;
const orders = (files = {}) => folderWith({ 'a.csv': ORDERS, ...files });

describe('solve', () => {
  test('prints the profit, the proof, the gain and the decisions', async () => {
    const { code, out, err } = await orders().cli(SOLVE);
    expect({ code, err }).toEqual({ code: 0, err: '' });
    expect(out).toMatch(
      /^Profit 60, proven optimal .*\nAccepting every order would earn 50: this plan gains 10\.\n/,
    );
    expect(out).toContain('Orders: 2 of 3 accepted');
    expect(out).toContain('Periods: 1 of 2 with a setup');
  });

  test('keeps a long answer short, unless asked', async () => {
    const rows = Array.from({ length: 300 }, (_, k) => `o${k},${1 + (k % 3)},10,${k % 2 ? 9 : 1}\n`);
    const folder = folderWith({ 'a.csv': `id,period,quantity,price\n${rows.join('')}` });
    const { out } = await folder.cli(SOLVE);
    expect(out).toContain('… and 145 more declined');
    expect(out.split('\n').length).toBeLessThan(40);
    expect((await folder.cli(`${SOLVE} --all`)).out).toContain('o299');
  });

  test('explains each order, and quotes for a new one', async () => {
    const folder = orders();
    const { explanation, quote } = await folder.json(`${SOLVE} --explain --quote 10@2`);
    expect(explanation.reasons).toMatchObject([
      { id: 'A', breakEven: 4, flipCost: 60 },
      { id: 'B', breakEven: 4 },
      { id: 'C', breakEven: 3, flipCost: 10 },
    ]);
    expect(quote).toMatchObject({ period: 2, quantity: 10, price: 3, proven: true });
    const { out } = await folder.cli(`${SOLVE} --explain --quote 10@2`);
    expect(out).toContain('A new order of 10 for period 2 is worth accepting above a price of 3.');
    expect(out).toMatch(/cost to flip\n +C +no +1 +3 +10\n/);
  });

  test('reads standard input, and a flag overrides the JSON wherever it stands', async () => {
    const folder = folderWith({ 'p.json': EOQ });
    expect((await folder.json('solve -', { stdin: JSON.stringify(EOQ) })).objective).toBe(20);
    expect((await folder.json('solve --setup-cost 8 p.json')).objective).toBe(40);
    expect((await folder.json('eoq --demand-rate 100 --setup-cost 0,5 --holding-cost 1')).objective).toBe(10);
  });

  test('reads a benchmark file', async () => {
    const folder = folderWith({ 'k.txt': '3 5\n6 4\n4 3\n3 2\n' });
    expect((await folder.json('solve k.txt --format pisinger')).objective).toBe(7);
    expect(await folder.refusal('solve k.txt --format pisinger --reading split')).toContain('--reading');
  });

  test.each(['highs', 'glpk'])('loads %s for a method that needs it', async (engine) => {
    expect(await orders().json(`${SOLVE} --method milp --lp ${engine}`)).toMatchObject({
      method: 'milp',
      objective: 60,
    });
  });

  test('exits with 3 if there can be no plan, and with 1 on a fault of ours', async () => {
    const folder = folderWith({ 'p.json': { ...EOQ, productionRate: 50 } });
    expect(await folder.cli('solve p.json')).toMatchObject({
      code: 3,
      out: expect.stringContaining('No plan is possible.'),
    });
    const startWorkers = () => Promise.reject(new Error('no threads'));
    expect(await folder.cli('solve p.json', { startWorkers })).toMatchObject({
      code: 1,
      err: expect.stringContaining('no threads'),
    });
  });

  test('exits with 4 if the limit leaves no plan', async () => {
    const demand = Array.from({ length: 30 }, (_, k) => 1 + (k % 7));
    const folder = folderWith({
      'p.json': {
        model: 'assignment',
        resources: [{ capacity: 58 }, { capacity: 57 }],
        demands: demand.map(() => ({})),
        use: demand,
        cost: 1,
      },
    });
    const { code, out, err } = await folder.cli('solve p.json --method milp --time-limit 0 --out plan.csv');
    expect({ code, out }).toEqual({ code: 4, out: expect.stringContaining('No plan was found') });
    expect(err).toContain('plan.csv was not written');
  });

  test.each([
    ['order-selecton', 'Did you mean "order-selection"?'],
    ['solve', 'name a JSON problem'],
    ['solve none.json', 'none.json: no such file'],
    ['solve a.csv', 'Name the model before a table'],
    ['solve bad.json', 'bad.json: demandRate: expected'],
    ['solve p.json --setup-cost -1', '--setup-cost: expected at least 0'],
    ['solve p.json --setup-cost 1,200', 'ambiguous'],
    ['solve p.json --where a=b', '--where would do nothing'],
    ['solve p.json --jobs 2', '--jobs would do nothing'],
    ['solve p.json --explain', 'no yes-or-no decisions'],
    ['solve p.json --json --all', 'cannot be used with'],
    ['solve p.json --method fast', 'Allowed choices'],
    ['knapsack p.json', 'p.json: '],
    [`${SOLVE} --dates day-first`, 'without --bucket'],
    [`${SOLVE} --quote 10`, '40@3'],
    [`${SOLVE} --quote 10@0`, '40@3'],
    [`${SOLVE} --out plan.txt`, 'must end in'],
    [`${SOLVE} --out no/plan.csv`, 'does not exist'],
    [`${SOLVE} --report plan.csv`, 'must end in .html'],
    ['export p.json', 'eoq is not linear'],
    ['template eoq --out p.json', 'p.json exists'],
    ['template eoq --rows --out t.xlsx', '--rows would do nothing'],
  ])('refuses %s', async (line, message) => {
    expect(await orders({ 'p.json': EOQ, 'bad.json': { ...EOQ, demandRate: 'x' } }).refusal(line)).toContain(
      message,
    );
  });
});

describe('--out', () => {
  test('never overwrites an input, under any name, and leaves no draft behind', async () => {
    const folder = orders({ 'plan.periods.csv': 'period,capacity\n1,99\n2,99\n' });
    linkSync(folder.path('a.csv'), folder.path('b.csv'));
    expect(await folder.refusal(`${SOLVE} --out b.csv`)).toContain('never overwritten');
    expect(await folder.cli(`${SOLVE} plan.periods.csv --out plan.csv`)).toMatchObject({
      code: 2,
      err: expect.stringContaining('never overwritten'),
    });
    expect(readdirSync(folder.path('.')).sort()).toEqual(['a.csv', 'b.csv', 'plan.periods.csv']);
    expect(folder.read('a.csv')).toBe(ORDERS);
  });

  test("users' text stays text in files and on the terminal, and reads back", async () => {
    const ids = ['=1+1', '@x', '-2', "'=q", '\u001b[2Jred\u009b', 'say "hi",\nthen'];
    const folder = folderWith({
      'p.json': { model: 'knapsack', capacity: 9, items: ids.map((id) => ({ id, value: 1, weight: 1 })) },
    });
    const { out } = await folder.cli('solve p.json --all --out plan.csv');
    expect(out).toContain('\\u001b[2Jred\\u009b');
    expect((await folder.cli('solve p.json --json')).out).not.toMatch(/[^\P{Cc}\n]/u);
    expect(folder.read('plan.csv')).toMatch(/\n'=1\+1,.*\n'@x,.*\n'-2,/);
    expect((await folder.json('evaluate p.json --plan plan.csv')).objective).toBe(6);
  });
});

describe('evaluate', () => {
  test('prices an edited plan with dates against the optimum, and lists what it breaks', async () => {
    const folder = folderWith({ 'a.csv': ORDERS.replace(/,([12]),(?=\d+,)/g, ',2026-03-0$1,') });
    const problem = `${SOLVE} --bucket day`;
    await folder.cli(`${problem} --out plan.csv`);
    folder.write('plan.csv', 'id;accepted\nA;x\nB;x\nC;x\n');
    expect(await folder.cli(`evaluate ${problem} --plan plan.csv`)).toMatchObject({
      code: 3,
      out: expect.stringContaining('is 5 short'),
      err: expect.stringContaining('fixes its periods too'),
    });
    folder.write('plan.periods.csv', 'period,production\n2026-03-01,35\n');
    const { out } = await folder.cli(`evaluate ${problem} --plan plan.csv`);
    expect(out).toContain('Your plan: Profit 50, 10 worse than the best.');
    expect(out).toContain('From yours to the best: decline C');
    folder.write('plan.csv', 'id,accepted\nA,yes\nZ,yes\n');
    expect(await folder.refusal(`evaluate ${problem} --plan plan.csv`)).toMatch(
      /plan.csv, line 3, column id: .*"Z"/,
    );
  });

  test('saves the evaluation, but never over the plan', async () => {
    const folder = orders();
    folder.write('mine.csv', 'id,accepted\nA,yes\nB,yes\nC,yes\n');
    const command = `evaluate ${SOLVE} --plan mine.csv`;
    await folder.cli(`${command} --out priced.csv --report best.html`);
    expect(folder.read('priced.summary.csv')).toMatch(/loss,\d/);
    expect(folder.read('best.html')).toContain('proven optimal');
    expect(await folder.refusal(`${command} --out mine.csv`)).toContain('mine.csv');
  });

  test('a saved plan also starts a search', async () => {
    const folder = orders();
    await folder.cli(`${SOLVE} --out plan.xlsx`);
    expect(
      (await folder.json(`${SOLVE} --initial-plan plan.xlsx --method milp --time-limit 0`)).objective,
    ).toBe(60);
  });
});

describe('sweep', () => {
  test('shows where the decisions change', async () => {
    const folder = orders();
    const { points } = await folder.json(
      'sweep order-selection a.csv --unit-cost 2 --holding-cost 1 --vary setup-cost --from 0 --to 200 --steps 2',
    );
    expect(points).toMatchObject([
      { value: 0, objective: 180 },
      { value: 100, objective: 60, change: 'setup -2' },
      { value: 200, objective: 0, change: 'accepted -A, -B; setup -1' },
    ]);
  });

  test("varies one entry's field, and saves the table", async () => {
    const folder = orders();
    const line = `sweep ${SOLVE} --from 2 --to 4 --steps 1`;
    const { out } = await folder.cli(`${line} --vary orders.C.price --out sweep.csv --report sweep.html`);
    expect(out).toMatch(/what changes\n.*\n.* {2}Accept C\n$/);
    expect(folder.read('sweep.csv')).toMatch(/\n2,60,.*\n4,65,.*accepted \+C\n$/);
    expect(folder.read('sweep.html')).toContain('with the price of C at 4. Accept 3 of 3 orders');
    expect(await folder.refusal(`${line} --vary orders.Z.price`)).toContain('"Z" is not among the orders');
    expect(await folder.refusal(`${line} --vary setup-cost`)).toContain('the sweep sets it');
  });
});

test('export takes its format from the name of the file', async () => {
  const folder = orders();
  await folder.cli(`export ${SOLVE} --out m.mps`);
  expect(folder.read('m.mps')).toMatch(/ROWS[^]*COLUMNS[^]*ENDATA/);
  expect(await folder.refusal(`export ${SOLVE} --out m.mps --format lp`)).toContain('does not go with');
});

test('the overview and the list name every model', async () => {
  const folder = folderWith();
  for (const line of ['--help', 'models']) {
    const words = (await folder.cli(line)).out.split(/[\s,]+/);
    expect(words).toEqual(expect.arrayContaining(MODEL_NAMES));
  }
  expect((await folder.cli('help sweep')).out).toContain('--vary');
});
