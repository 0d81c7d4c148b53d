import fc from 'fast-check';
import loadRuntime from 'highs';
import { expectClose, forAll } from 'test-support';
import { describe, expect, it } from 'vitest';
import { loadHighs } from '../highs.ts';
import { toLpFormat, toMpsFormat } from '../index.ts';
import { workshop } from '../programs.testing.ts';

const runtime = await loadRuntime();
const engine = await loadHighs();

const name = fc.oneof(
  fc.constantFrom(
    '',
    'End',
    'free',
    'e1',
    'E',
    'inf',
    'nano',
    '3 boxes',
    'a\nEnd',
    'x1',
    'X1',
    'x1_2',
    'RHS',
    'Zürich',
    '東京',
    's.t.',
  ),
  fc.string(),
  fc.constant(undefined),
);
const number = fc.integer({ min: -20, max: 20 }).map((value) => value / 3);
const bounds = (most: number) =>
  fc.record({ lower: fc.constantFrom(-Infinity, -most, -1, 0), upper: fc.constantFrom(Infinity, most, 0) });
const column = fc.tuple(fc.record({ name, cost: number, integer: fc.boolean() }), bounds(4));
const row = fc.tuple(fc.record({ name, coefficients: fc.array(number, { maxLength: 5 }) }), bounds(2.5));
const programs = fc
  .tuple(
    fc.constantFrom('max', 'min'),
    number,
    fc.array(column, { maxLength: 5 }),
    fc.array(row, { maxLength: 4 }),
  )
  .map(([sense, offset, columns, rows]) => ({
    sense,
    offset,
    columns: columns.map(([fields, range]) => ({ ...fields, ...range })),
    rows: [
      ...rows.map(([fields, range]) => {
        const coefficients = fields.coefficients.slice(0, columns.length);
        return { ...fields, ...range, coefficients, columns: [...coefficients.keys()] };
      }),
      ...columns.map((_, index) => ({ columns: [index], coefficients: [1], lower: -9, upper: 7 })),
    ],
  }));

describe.each([
  ['lp', toLpFormat],
  ['mps', toMpsFormat],
] as const)('the %s format', (format, write) => {
  it('is read back by HiGHS to the same optimum, whatever the names', () => {
    forAll(
      programs,
      (program) => {
        const session = engine.load(program);
        const { objective } = session.solve({ gap: 0 });
        session.dispose();
        runtime.withModel({ format, data: write(program) }, (model) => {
          model.options.set({ output_flag: false, mip_rel_gap: 0 });
          model.run();
          expectClose(100 + model.getObjectiveValue(), 100 + objective);
        });
      },
      60,
    );
  });

  it('keeps names readable, and refuses a program that is not valid', () => {
    const program = workshop();
    program.columns[0].name = 'accept[Zürich #2]';
    expect(write(program)).toContain(' accept_Zurich_2 ');
    program.columns[0].cost = NaN;
    expect(() => write(program)).toThrow('columns[0].cost');
  });
});
