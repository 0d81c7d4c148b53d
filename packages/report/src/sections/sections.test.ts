import { knapsackProblemSchema } from '@demandflex/core';
import { readProblem } from '@demandflex/tables';
import { loadModel } from '@demandflex/runner/internal';
import { describe, expect, it } from 'vitest';
import { groupsContent } from '../groups.ts';
import {
  changesInWords,
  describeBottlenecks,
  reasonTables,
  renderPage,
  reportContent,
  sweepOf,
} from '../internal.ts';
import { tickDates, withDatesInWords } from '../wording/dates.ts';
import { readingOf } from './reading.ts';

const model = await loadModel('order-selection');
const COSTS = { setupCost: 50, unitCost: 10, holdingCost: 1 };
const order = (id, period, quantity, price) => ({ id, period, quantity, price });
const solved = (orders) => {
  const problem = { ...COSTS, orders };
  const explanation = model.explain(problem);
  return { model, problem, result: explanation.result, explanation };
};
/** Weeks from Monday 2 March 2026. */
const calendar = { bucket: 'week', first: 2931 };
const BOOK = [order('A', 1, 100, 20), order('B', 1, 30, 9), order('C', 4, 10, 12), order('D', 1, 5, 10)];

describe('a report', () => {
  it('names the week, sums up what is declined, and keeps the method for last', async () => {
    const input = { ...solved(BOOK.slice(0, 3)), calendar };
    const { headline, lines, tables, method } = await reportContent(input);
    expect(headline).toBe('Accept 1 of 3 orders and produce in the week of 2 March');
    expect(lines).toEqual([
      'Profit 950, proven optimal.',
      'B and C are declined, with a value of 390 (16% of the total).',
    ]);
    expect(tables[0].rows).toEqual([
      ['Its price is no more than the unit cost', 1, 270, 'B'],
      ['Its margin does not pay for the setups and stock that it needs', 1, 120, 'C'],
    ]);
    expect(method).toContain('longest-path');
    expect((await renderPage(input)).split('<footer>')[0]).not.toContain('longest-path');
  });

  it('claims no cause that rests on a proof it lacks', async () => {
    const input = solved(BOOK.slice(0, 3));
    const { tables } = await reportContent({ ...input, result: { ...input.result, status: 'feasible' } });
    expect(tables[0].rows[1][0]).toBe('No better plan with it was found');
  });

  it('does not pass a wide gap off as a full proof', async () => {
    const input = solved(BOOK.slice(0, 3));
    const result = { ...input.result, gap: 0.04 };
    expect((await reportContent({ ...input, result })).tables[0].rows[1][0]).toMatch(/^No better plan/);
    expect(sweepOf('setup-cost', [1], [result]).points[0].status).toBe('within 4%');
    const groups = [{ name: 'oil', problem: input.problem, answer: { result } }];
    const { lines, tables } = await groupsContent({ model, title: 'Product', groups });
    expect(lines[0]).toMatch(/proven optimal to within 4%.$/);
    expect(tables.at(-1).rows[0].at(-1)).toBe('within 4%');
  });

  it('calls a loss a loss, and rounds no share up to the whole', async () => {
    const input = solved([order('A', 1, 10, 20), order('B', 1, 10_000, 9)]);
    const serveAll = { objective: 80, gain: -30, proven: false };
    const { tiles, lines } = await reportContent({ ...input, serveAll });
    expect(tiles[2]).toEqual(['Loss against serving every order (not proven)', 'about 30']);
    expect(lines[1]).toContain('(over 99% of the total)');
  });

  it('has no tile of a gain where nothing is declined', async () => {
    const input = solved(BOOK.slice(0, 1));
    const rulesOfThumb = [{ description: 'luck', gain: 0, proven: true }];
    const { tiles } = await reportContent({ ...input, serveAll: input.explanation.serveAll, rulesOfThumb });
    expect(tiles.map(([label]) => label)).toEqual(['Profit', 'Proof']);
  });

  it('draws many orders as bars, with no dots', async () => {
    const orders = Array.from({ length: 300 }, (_, k) => order(`${k}`, 1 + (k % 5), 1, 5 + (k % 13)));
    const { charts } = await reportContent(solved(orders));
    expect(charts.slice(0, 2).map(({ title }) => title)).toEqual(['Orders by price', 'Orders by due period']);
    expect(charts[0].svg + charts[1].svg).not.toMatch(/<circle|NaN| style=/);
  });

  it('says in words that all is declined', async () => {
    const { headline } = await reportContent(solved(BOOK.slice(1)));
    expect(headline).toBe('Accept none of the 3 orders and produce nothing');
  });

  it('does not repeat that no plan is possible, and names what was required', async () => {
    const problem = { ...COSTS, capacity: 1, orders: [{ ...BOOK[0], required: true }] };
    const { lines, source } = await reportContent({ problem, result: model.solve(problem) });
    expect(lines[0]).toMatch(/^Period 1 is 99 short/);
    expect(source).toMatch(/Required: A\.$/);
  });

  it('has no table of customers who are all served', async () => {
    const problem = { facilities: [{}], customers: [{}, {}], cost: 1 };
    const page = await renderPage({ problem, result: (await loadModel('facility-location')).solve(problem) });
    expect(page).toContain('<h2>Assignments');
    expect(page).not.toContain('<h2>Customers');
  });

  it('gives an axis its year where that changes', () => {
    expect(tickDates(['2025-12-29', '2026-02-02', '2026-03-09'])).toEqual([
      '29 Dec 2025',
      '2 Feb 2026',
      '9 Mar',
    ]);
  });

  it('leaves an id that holds a date as it is', () => {
    expect(withDatesInWords('SO-2026-03-09 is due in period 2027-01-04.', calendar)).toBe(
      'SO-2026-03-09 is due in the week of 4 January 2027.',
    );
  });
});

describe('what was solved', () => {
  it('has the file, the rows left out, the filter and the settings', async () => {
    const content = 'weight,value,site\n5,20,x\n5,20,y\n';
    const options = { settings: { capacity: 8 }, where: [{ column: 'site', value: 'x' }] };
    const reading = await readProblem(knapsackProblemSchema, [{ name: 'in/book.csv', content }], options);
    expect(readingOf(reading).source).toBe(
      'From book.csv: 1 row used, 1 left out. Only where site = x. Given capacity 8.',
    );
  });

  it('has the alternatives of a filter, what was looked up or computed, and no folder', async () => {
    const files = [
      { name: 'in/book.csv', content: 'weight,site\n5,x\n5,y\n5,z\n' },
      { name: 'in/sites.csv', content: 'site,value\nx,1\ny,2\nz,3\n' },
    ];
    const reading = await readProblem(knapsackProblemSchema, files, {
      settings: { capacity: 8 },
      lookup: [{ file: 'in/sites.csv', column: 'site' }],
      compute: { weight: 'weight*2' },
      where: ['x', 'y'].map((value) => ({ column: 'site', value })),
    });
    const { source, read } = readingOf(reading);
    expect(source).toBe(
      'From book.csv and sites.csv: 2 rows used, 1 left out. Only where site = x or y. Given capacity 8. Computed weight = weight*2.',
    );
    expect(read.join()).not.toContain('in/');
  });

  it('has the length of a period, and not the first value of a sweep', () => {
    const sweep = { field: 'setup cost', points: [] };
    expect(readingOf({ problem: COSTS, calendar, sweep }).source).toBe(
      'Each period is a week. Given unit cost 10 and holding cost 1.',
    );
  });

  it('has the changes that overrule the files', () => {
    const notes = [{ kind: 'value-changed', message: 'Changed: setup-cost is 7.', details: [] }];
    expect(readingOf({ files: ['a.csv'], notes }).source).toBe('From a.csv. Changed: setup-cost is 7.');
  });

  it('is told of a JSON problem too', () => {
    const problem = { model: 'order-selection', orders: BOOK, unitCost: [3, 0.125, 7] };
    expect(readingOf({ problem, files: ['a.json'] }).source).toBe(
      'From a.json: 4 orders. Given unit cost 0.125 to 7.',
    );
  });
});

describe('an explanation', () => {
  const input = solved([...BOOK, order('E', 1, 500, 10.2)]);

  it('puts a large close call before a small tie, and a clear one last', () => {
    expect(reasonTables(input)[0].rows.map(([id]) => id)).toEqual(['E', 'D', 'C', 'B', 'A']);
  });

  it('counts the figures that a limit cut short, and shows none of them', () => {
    const reasons = input.explanation.reasons.map((reason) => ({ ...reason, proven: reason.id === 'A' }));
    const [{ rows, notes }] = reasonTables({ ...input, explanation: { ...input.explanation, reasons } });
    expect(rows.map(([id]) => id)).toEqual(['A']);
    expect(notes.at(-1)).toContain('4 orders');
  });

  it('has the columns that were kept', () => {
    const kept = [{ name: 'orders', header: ['id', 'Customer'], rows: [['E', 'Eve']] }];
    const [{ header, rows }] = reasonTables({ ...input, kept });
    expect([header, rows[0]].map((row) => row.slice(0, 3))).toEqual([
      ['order', 'Customer', 'chosen'],
      ['E', 'Eve', true],
    ]);
  });

  it('marks the estimate of a bottleneck in its own cell', () => {
    const { rows } = describeBottlenecks([
      { list: 'resources', id: 'oven', period: 1, load: 9, capacity: 9, worth: 2.3456, proven: false },
    ]);
    expect(rows).toEqual([['oven', 1, 9, 9, 'about 2.35']]);
  });

  it("marks a factory's estimates, and leads with none that is empty", () => {
    const reasons = [
      { id: 'A', chosen: true, value: 20, breakEven: 12.345, flipCost: 765.5, proven: false },
      { id: 'E', chosen: false, value: 10, breakEven: 10, flipCost: 0, proven: false },
    ];
    const result = { ...input.result, model: 'production-planning' };
    const [{ rows }] = reasonTables({ ...input, result, explanation: { ...input.explanation, reasons } });
    expect(rows).toEqual([['A', true, 20, 'about 12.3', 'about 766']]);
  });
});

it('a sweep tells its changes in words, so that an id reads as no number', () => {
  const prices = [30, 11];
  const results = prices.map((price) => solved([order('130', 1, 10, price)]).result);
  const { field, points } = sweepOf('orders.130.price', prices, results, calendar);
  expect(field).toBe('the price of order 130');
  expect(points[1].change).toBe('Decline order 130; stop producing in the week of 2 March');
});

it('a change names who serves whom, and where and when', () => {
  const plan = (facility) => ({
    assignments: [{ customer: 'York', facility, period: 2 }],
    periods: [{ facility, period: 1, setup: true }],
  });
  expect(changesInWords(plan('Hull'), plan('A/B'), calendar)).toBe(
    'serve York from A/B in the week of 9 March; produce at A/B in the week of 2 March; stop producing at Hull in the week of 2 March',
  );
});

it('the report on groups adds them up, and lists those with no plan', async () => {
  const group = (name, orders) => {
    const { problem, result } = solved(orders);
    return { name, problem, calendar, answer: { result } };
  };
  const groups = [
    group('oil', [order('X', 1, 10, 20)]),
    group('salt', BOOK.slice(0, 2)),
    { name: 'rice', status: 'invalid', message: 'no price' },
  ];
  const { headline, lines, source, warnings, tables } = await groupsContent({
    model,
    title: 'Product',
    groups,
  });
  expect(headline).toBe('Profit 1,000 from 2 plans, one for each Product');
  expect(lines[1]).toBe('B (salt) is declined, with a value of 270 (11% of the total).');
  expect(source).toBe('Each period is a week.');
  expect(warnings).toEqual(['The totals leave out 1 group with no plan.']);
  expect(tables.slice(1).map(({ rows }) => rows.map((row) => row.slice(0, 2)))).toEqual([
    [['rice', 'no price']],
    [
      ['salt', 950],
      ['oil', 50],
    ],
  ]);
});
