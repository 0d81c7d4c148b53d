import { loadModel, MODEL_NAMES } from '@demandflex/runner/internal';
import { formatWorkbook } from '@demandflex/tables/internal';
import { expect, it } from 'vitest';
import { withLongitudesWest, withMatch, withTable } from '../work/edits.ts';
import { fixesFor } from '../work/fixes.ts';
import { FEATURED } from '../work/questions.ts';
import { NO_WORK, workFile } from '../work/work.ts';
import { exampleOf } from './input/examples.ts';
import { readView } from './input/read-view.ts';
import { readWork } from './input/reading.ts';
import { suggest } from './input/suggest.ts';
import { compare } from './output/compare.ts';
import { differingInputs } from './output/inputs.ts';
import { offerPages, pageOf } from './pages.ts';
import { addRun } from './runs.ts';

const workOn = (model, content, read = {}) => ({
  ...NO_WORK,
  model,
  files: [workFile('export.csv', content)],
  read,
});
const firstColumn = (key, query) =>
  pageOf(key, { search: '', ...query }, 0, 50).rows.map(({ cells }) => cells[0]);

it.each(MODEL_NAMES)(
  'the example of %s reads without a fault, and each of its sheets is a table',
  async (model) => {
    const { faults, sheets } = await readView(await exampleOf(model));
    expect(faults).toEqual([]);
    expect(sheets.filter(({ form }) => form === 'other')).toEqual([]);
  },
);

it('shows a table that lacks a column, and then its bad cell, each with a fix that works', async () => {
  const work = workOn('knapsack', 'Exported today\nItem,Value,Mass\nA,10,5\nB,lots,4\n', {
    settings: { capacity: 8 },
  });
  const [sheet] = (await readView(work)).sheets;
  expect(sheet.headers).toEqual(['Item', 'Value', 'Mass']);
  expect(sheet.matches[0].fields.filter(({ isMissing }) => isMissing)).toMatchObject([{ name: 'weight' }]);

  const read = withMatch(work.read, {
    table: 'items',
    field: 'weight',
    header: 'Mass',
    headers: sheet.headers,
  });
  const { sheets, advice } = await readView({ ...work, read });
  expect(pageOf(sheets[0].key, { search: '', onlyFaults: true }, 0, 50).rows).toMatchObject([
    { line: 4, cells: ['B', 'lots', '4'], faults: [{ column: 1 }] },
  ]);
  const [fix] = fixesFor(advice, read);
  expect((await readView({ ...work, read: { ...read, ...fix.read } })).isReady).toBe(true);
});

it('a column that is matched to another field leaves the first', () => {
  const match = { table: 'items', header: 'A', headers: ['A', 'B'] };
  const first = withMatch({ columns: { value: 'Of another sheet' } }, { ...match, field: 'value' });
  expect(withMatch(first, { ...match, field: 'weight' }).columns).toEqual({
    value: ['Of another sheet'],
    weight: ['A'],
  });
});

it('sorts numbers by size before text, with blanks last either way, and searches in any case', () => {
  const [key] = offerPages('test', [
    { rows: [['10'], [''], ['n/a'], ['9'], ['-1.5']], lines: [1, 2, 3, 4, 5] },
  ]);
  expect(firstColumn(key, { sort: { column: 0, isDescending: false } })).toEqual([
    '-1.5',
    '9',
    '10',
    'n/a',
    '',
  ]);
  expect(firstColumn(key, { sort: { column: 0, isDescending: true } })).toEqual([
    '10',
    '9',
    '-1.5',
    'n/a',
    '',
  ]);
  expect(firstColumn(key, { search: 'N/' })).toEqual(['n/a']);
});

it.each(FEATURED)('the files of the example of $model suggest that question first', async ({ model }) => {
  const [first] = await suggest({ ...NO_WORK, files: (await exampleOf(model)).files });
  expect(first.model).toBe(model);
});

it('suggests nothing for columns that mean nothing', async () => {
  expect(await suggest(workOn(undefined, 'Colour,Shape\nred,round\n'))).toEqual([]);
});

it('says what one Sheet1 holds without a word about the other', async () => {
  const book = async (name, header) =>
    workFile(name, await formatWorkbook([{ name: 'Sheet1', header, rows: [['A', 1, 2]] }]));
  const files = [await book('a.xlsx', ['id', 'x', 'y']), await book('b.xlsx', ['id', 'x', 'y'])];
  const work = { ...NO_WORK, model: 'facility-location', files, read: { settings: { distanceCost: 1 } } };
  const [first] = (await readView(work)).sheets;
  const { sheets } = await readView({ ...work, read: withTable(work.read, first.name, 'facilities') });
  expect(sheets).toMatchObject([
    { title: 'a.xlsx', tables: ['facilities'] },
    { title: 'b.xlsx', tables: ['customers'] },
  ]);
});

it('offers to plan mixed products apart, and marks the cell that leaves one of them without a plan', async () => {
  const work = workOn('order-selection', 'Product,period,quantity,price\nA,1,5,9\nB,1,5,9\n', {
    settings: { setupCost: 1, holdingCost: 1 },
  });
  const [fix] = (await readView(work)).notes.flatMap((note) => fixesFor(note, work.read));
  const spoilt = workOn(work.model, 'Product,period,quantity,price\nA,1,5,9\nB,1,lots,9\n', {
    ...work.read,
    ...fix.read,
  });
  expect(await readView(spoilt)).toMatchObject({
    isReady: true,
    groupCount: 2,
    unread: ['B'],
    sheets: [{ faultyRows: 1 }],
  });
});

it('sweeps a cost for all products past one that is forced out', async () => {
  const { read } = await readWork({
    ...workOn(
      'assortment',
      'date,product,qty,price\n2026-03-02,A,5,9\n2026-03-03,B,4,7\n2026-03-03,C,4,7\n',
      {
        bucket: 'day',
        forceOut: ['B'],
      },
    ),
    sweep: { vary: 'unitCost', from: 1, to: 3, steps: 2 },
  });
  expect(read.sweep.values).toEqual([1, 2, 3]);
  expect(read.sweep.problemAt(3).products).toMatchObject([
    { id: 'A', unitCost: 3 },
    { id: 'C', unitCost: 3 },
  ]);
});

it('keeps the change of one product through a sweep of all, though another is changed and forced out', async () => {
  const sales = 'date,product,qty,price\n2026-03-02,A,5,9\n2026-03-03,B,4,7\n2026-03-03,C,4,7\n';
  const change = { 'products.A.unitCost': 4, 'products.C.unitCost': 1 };
  const work = workOn('assortment', sales, { bucket: 'day', forceOut: ['A'], change });
  const costsAtThree = async (vary) => {
    const settings = vary === 'unitCost' ? {} : { unitCost: 2 };
    const sweep = { vary, from: 1, to: 3, steps: 2 };
    const { read } = await readWork({ ...work, read: { ...work.read, settings }, sweep });
    return read.sweep.problemAt(3).products.map(({ unitCost }) => unitCost);
  };
  expect(await costsAtThree('unitCost')).toEqual([3, 1]);
  expect(await costsAtThree('products.C.unitCost')).toEqual([2, 3]);
});

it('keeps the change of one resource through a later change, or a sweep, of all', async () => {
  const problem = {
    products: [{ id: 'P' }],
    resources: ['saw', 'oven'].map((id) => ({ id, capacity: 9 })),
    orders: [{ lines: [{ product: 'P', period: 1, quantity: 1, price: 5 }] }],
  };
  const work = {
    ...NO_WORK,
    model: 'production-planning',
    files: [workFile('factory.json', JSON.stringify(problem))],
    read: { change: { 'resources.oven.capacity': 4, capacity: 7 } },
  };
  const capacities = ({ resources }) => resources.map(({ capacity }) => capacity);
  expect(capacities((await readWork(work)).read.reading.problem)).toEqual([7, 4]);
  const { read } = await readWork({ ...work, sweep: { vary: 'capacity', from: 1, to: 3, steps: 2 } });
  expect(capacities(read.sweep.problemAt(3))).toEqual([3, 4]);
});

it.each([0, -1, 2.5, 1e9])('refuses a recipe whose range has %d steps', async (steps) => {
  const work = workOn('knapsack', 'id,value,weight\nA,1,1\n');
  const { error } = await readWork({ ...work, sweep: { vary: 'capacity', from: 1, to: 3, steps } });
  expect(error.message).toContain('a whole number of steps');
});

it('names the groups that a compared total leaves out', async () => {
  const { problem } = (await readWork(await exampleOf('knapsack'))).read.reading;
  const result = (await loadModel('knapsack')).solve(problem);
  const groups = [
    { name: 'North', problem, answer: { result } },
    { name: 'South', status: 'invalid', message: 'A bad cell' },
  ];
  const work = { ...NO_WORK, model: 'knapsack', read: { groupBy: 'Region' } };
  await addRun({ id: 'groups', work, reading: { notes: [] }, groups });
  const [outcome] = await compare(['groups']);
  expect(outcome.rows.at(-1)).toEqual({ label: 'Left out, with no plan', values: ['South'] });
});

it('tells apart two files of one name and size', () => {
  expect(differingInputs([workOn('knapsack', 'A,1'), workOn('knapsack', 'A,2')])).toEqual([
    { label: 'Files', values: ['export.csv (version 1)', 'export.csv (version 2)'] },
  ]);
});

it('shows why a formula gives a cell no value', async () => {
  const work = workOn('knapsack', 'id,gain,weight\nA,n/a,1\n', { compute: { value: 'gain * 2' } });
  const [{ key }] = (await readView(work)).sheets;
  expect(pageOf(key, { search: '' }, 0, 1).rows[0].cells).toContain('No value: "n/a" under gain');
});

it('leads from places with a stray row to their cost of distance, and counts longitudes west', async () => {
  let work = workOn('facility-location', 'demand,fixed cost,lat,lon\n2,,,\n5,9,38.5,121.4\n7,9,42.6,73.8\n');
  const [fault] = (await readView(work)).faults;
  expect(fixesFor(fault, work.read)).toMatchObject([{ setting: 'distanceCost' }]);
  const read = { settings: { distanceCost: 1 }, skipInvalid: true };
  work = { ...work, read: withLongitudesWest(read, 'lon') };
  const { customers } = (await readWork(work)).read.reading.problem;
  expect(customers.map(({ longitude }) => longitude)).toEqual([-121.4, -73.8]);
});
