import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportsIn } from './exports.testing.ts';

const lines = (quantity) => `Order,SKU,Qty,Sales\n1,x,${quantity},100\n2,x,20,140\n2,y,5,50\n`;
const FILES = { 'in/lines.csv': lines(10), 'in/heads.csv': 'Order,period,Client\n1,1,k\n2,2,m\n' };
const CHOICES = `order-selection in/lines.csv --lookup @/in/heads.csv:Order --column quantity=Qty --compute price=Sales/Qty
  --keep Client --setup-cost 100 --unit-cost 2 --holding-cost 1`;

async function saved(flags = '--where SKU!=y') {
  const folder = exportsIn(FILES);
  const { code, err } = await folder.cli(`${CHOICES} ${flags} --save-recipe in/r.json`);
  expect(code, err).toBe(0);
  const objective = async (line) => (await folder.read(`${line} --recipe in/r.json`)).objective;
  return { ...folder, objective, recipe: JSON.parse(folder.text('in/r.json')) };
}

test("a recipe holds a run's choices, with paths from its own folder", async () => {
  const { recipe, path } = await saved('--where SKU!=y --time-limit none --gap 1% --explain --quote 5@2');
  expect(recipe).toEqual({
    format: 'demandflex-recipe',
    version: 1,
    model: 'order-selection',
    files: ['lines.csv'],
    read: {
      settings: { setupCost: 100, unitCost: 2, holdingCost: 1 },
      columns: { quantity: ['Qty'] },
      lookup: [{ file: 'heads.csv', column: 'Order' }],
      compute: { price: 'Sales/Qty' },
      where: [{ column: 'SKU', operator: '!=', value: 'y' }],
      keep: ['Client'],
    },
    solve: { timeLimit: 'none', gap: 0.01 },
    explain: true,
    quote: '5@2',
  });
  expect(readdirSync(path('in'))).toEqual(['heads.csv', 'lines.csv', 'r.json']);
});

test('it gives the same answer, and saves as the same file', async () => {
  const folder = await saved('--where SKU!=y --time-limit none --method milp --explain');
  const { out } = await folder.cli('solve --recipe in/r.json --save-recipe in/again.json');
  expect(out).toMatch(/Profit 60, proven optimal \(method milp\).*Client.*break-even/s);
  expect(folder.text('in/again.json')).toBe(folder.text('in/r.json'));
});

test('files and flags override it, each its own part', async () => {
  const { objective, write } = await saved();
  write('next/lines.csv', lines(20));
  expect(await objective('order-selection next/lines.csv')).toBe(40);
  write('next/heads.csv', 'Order,period,Client\n1,1,k\n2,1,m\n');
  expect(await objective('solve ./next')).toBe(60);
  expect(await objective('solve --setup-cost 90')).toBe(70);
  expect(await objective('solve --where SKU=x --where SKU=y')).toBe(95);
  expect(await objective('solve --where Order=2 --setup-cost 0')).toBe(100);
  expect(await objective('solve --column price=Sales')).toBe(3620);
});

test('it serves evaluate, sweep and export', async () => {
  const { cli, objective } = await saved('--where SKU!=y --gap 0 --out plan.csv');
  expect(await objective('evaluate --plan plan.csv')).toBe(60);
  expect((await cli('export --recipe in/r.json')).out).toContain('Maximize');
  const { out } = await cli(
    'sweep --recipe in/r.json --vary setup-cost --from 0 --to 100 --steps 1 --save-recipe s.json',
  );
  expect(out).toMatch(/0 +180 .*100 +60 /s);
  expect((await cli('sweep --recipe s.json')).out).toBe(out);
});

test("a sweep ends the recipe's change of its number, and keeps the others", async () => {
  const { cli, write, recipe } = await saved();
  const change = { setupCost: 7, holdingCost: 0 };
  write('in/r.json', JSON.stringify({ ...recipe, read: { ...recipe.read, change } }));
  const { out, err } = await cli('sweep --recipe in/r.json --vary setup-cost --from 0 --to 100 --steps 1');
  expect(out).toMatch(/0 +180 .*100 +80 /s);
  expect(err.match(/Changed: \w+/g)).toEqual(['Changed: holdingCost']);
});

test('a recipe for groups is never read as one problem', async () => {
  const { cli, refusal, text } = await saved('--group-by SKU');
  expect((await cli('solve --recipe in/r.json')).out).toContain('Profit 60 over 2 groups');
  for (const line of ['export', 'solve --quote 4@1'])
    expect(await refusal(`${line} --recipe in/r.json`)).toContain('plans each SKU on its own');
  await cli('solve --recipe in/r.json --report r.html');
  expect(text('r.html')).toContain('one for each SKU');
});

test('saving replaces an earlier recipe, and nothing else', async () => {
  const { cli, refusal, write, text, has } = await saved();
  write('notes.json', '{"mine":1}');
  for (const [flags, message] of [
    ['--save-recipe notes.json', 'is no recipe'],
    ['--save-recipe in/heads.csv', 'never overwritten'],
    ['--save-recipe in/r.json', 'never overwritten'],
    ['--out in/r.json', 'never overwritten'],
    ['--save-recipe new.json --out new.json', 'cannot share'],
    ['--save-recipe new.json --where SKU=z', 'no row has'],
  ])
    expect(await refusal(`solve --recipe in/r.json ${flags}`)).toContain(message);
  expect([text('notes.json'), has('new.json')]).toEqual(['{"mine":1}', false]);
  await cli(`${CHOICES} --save-recipe in/r.json`);
  expect(text('in/r.json')).not.toContain('where');
});

test.each([
  [{ format: undefined }, 'not a recipe'],
  [{ version: 2 }, 'version 2'],
  [{ model: 'eoq' }, 'the recipe is for "eoq"'],
  [{ out: 'x.csv' }, 'unknown key "out"'],
  [{ read: { were: [] } }, 'read.were: there is no such option. Did you mean "where"?'],
  [{ read: { where: [{ column: 'SKU', operator: '~', value: 'x' }] } }, 'read.where: expected'],
  [{ read: { settings: { setupCots: 1 } } }, 'unknown setting "setupCots"'],
  [{ solve: { lp: 'cplex' } }, '--lp cplex'],
  [{ solve: { out: 'x.csv' } }, 'unknown option "out"'],
])('a bad recipe is refused: %j', async (change, message) => {
  const { recipe, write, refusal } = await saved();
  write('in/r.json', { ...recipe, ...change });
  expect(await refusal('order-selection --recipe in/r.json')).toMatch(/^error: in\/r\.json: /);
  expect(await refusal('order-selection --recipe in/r.json')).toContain(message);
});
