import { InputError } from '@demandflex/core';
import { describe, expect, it, vi } from 'vitest';
import { loadGlpk } from './glpk.ts';
import { loadHighs } from './highs.ts';
import { ProgramBuilder, type LinearProgram, type LpSolveOptions } from './index.ts';
import { marketSplit, workshop } from './programs.testing.ts';

const highs = await loadHighs();
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 7));

describe.each([highs, await loadGlpk()])('$name', (engine) => {
  function solve(program: LinearProgram, options?: LpSolveOptions) {
    const session = engine.load(program);
    const solution = session.solve(options);
    session.dispose();
    return solution;
  }

  it.each([
    ['max', 1],
    ['min', -1],
  ] as const)('gives duals as slopes of the objective (%s)', (sense, sign) => {
    const program = workshop(sense);
    program.offset = 7;
    const { status, objective, bound, values, duals } = solve(program);
    expect(status).toBe('optimal');
    expect([objective, bound]).toEqual(near([7 + 36 * sign, 7 + 36 * sign]));
    expect([...values]).toEqual(near([2, 6]));
    expect([...duals]).toEqual(near([0, 1.5 * sign, sign]));
  });

  it('takes every kind of bound on rows and columns', () => {
    const program = new ProgramBuilder('min');
    const free = program.variable('free', { cost: 2, lower: -Infinity });
    const capped = program.variable('capped', { cost: -1, lower: -Infinity, upper: -3 });
    const fixed = program.variable('fixed', { cost: 1, lower: 4, upper: 4 });
    const raised = program.variable('raised', { cost: 5, lower: 1 });
    program.between(
      'range',
      [
        [free, 1],
        [fixed, 1],
      ],
      -6,
      9,
    );
    program.between('idle', [[capped, 1]], -Infinity, Infinity);
    program.equal(
      'equation',
      [
        [raised, 1],
        [fixed, 1],
      ],
      6,
    );
    const { values, duals } = solve(program);
    expect([...values]).toEqual(near([-10, -3, 4, 2]));
    expect([...duals]).toEqual(near([2, 0, 5]));
  });

  it('solves a MIP, with a bound and no duals', () => {
    const program = workshop('max', true);
    program.rows[2].upper = 17;
    program.columns[0].upper = 3.5;
    program.offset = 100;
    const solution = solve(program, { start: [0, 1], gap: 0 });
    expect(solution).toMatchObject({ status: 'optimal', objective: expect.closeTo(133), duals: null });
    expect(solution.bound).toBeGreaterThanOrEqual(133 - 1e-9);
    expect(solution.bound).toBeLessThan(133.001);
    expect([...solution.values]).toEqual(near([1, 6]));
  });

  it.each([false, true])('tells infeasible from unbounded (integer: %s)', (integer) => {
    const program = new ProgramBuilder('max');
    const [x, y, z] = ['x', 'y', 'z'].map((name) => program.variable(name, { cost: 1, integer }));
    program.atMost(
      'apart',
      [
        [x, 1],
        [y, -1],
        [z, 1],
      ],
      1,
    );
    for (const timeLimit of [undefined, 10]) expect(solve(program, { timeLimit }).status).toBe('unbounded');
    program.atLeast(
      'further',
      [
        [x, 1],
        [y, -1],
      ],
      2,
    );
    for (const timeLimit of [undefined, 10]) expect(solve(program, { timeLimit }).status).toBe('infeasible');
  });

  it('finds that only whole numbers, or crossed bounds, are infeasible', () => {
    const program = workshop('max', true);
    program.equal(
      'odd',
      [
        [0, 2],
        [1, 2],
      ],
      5,
    );
    expect(solve(program).status).toBe('infeasible');
    const crossed = workshop();
    Object.assign(crossed.columns[0], { lower: 2, upper: 1 });
    expect(solve(crossed).status).toBe('infeasible');
    const narrow = workshop('max', true);
    Object.assign(narrow.columns[0], { lower: 1.2, upper: 1.8 });
    expect(solve(narrow).status).toBe('infeasible');
  });

  it('solves programs with no rows or no columns', () => {
    const program = new ProgramBuilder('max');
    program.offset = 3;
    expect(solve(program)).toMatchObject({ status: 'optimal', objective: 3 });
    expect(solve({ ...program, columns: [{ cost: 2, lower: 0, upper: 1, integer: true }] }).objective).toBe(
      5,
    );
    program.atLeast('never', [], 1);
    expect(solve(program).status).toBe('infeasible');
  });

  it('follows changes between solves, and leaves the program alone', () => {
    const program = workshop();
    const session = engine.load(program);
    const optimum = () => session.solve().objective;
    expect(optimum()).toBeCloseTo(36);
    session.addColumns([{ cost: 4, lower: 0, upper: 3, integer: false, rows: [2], coefficients: [1] }]);
    expect(optimum()).toBeCloseTo(45);
    session.addRows([{ columns: [1, 2], coefficients: [1, 1], lower: -Infinity, upper: 6 }]);
    expect(optimum()).toBeCloseTo(36);
    session.setColumnBounds(0, 0, 1);
    expect(optimum()).toBeCloseTo(33);
    session.setRowBounds(1, 20, 20);
    expect(session.solve().status).toBe('infeasible');
    session.setRowBounds(1, 0, 8);
    expect(optimum()).toBeCloseTo(31);
    session.removeColumns([0]);
    expect([...session.solve().values]).toEqual(near([4, 2]));
    session.setColumnCost(1, 6);
    expect(optimum()).toBeCloseTo(33);
    session.addColumns([{ cost: 9, lower: 0, upper: 9, integer: true, rows: [0], coefficients: [3] }]);
    expect(optimum()).toBeCloseTo(42);
    session.dispose();
    expect(program).toEqual(workshop());
  });

  it('gives each solve its own time limit, and a valid bound when stopped', () => {
    const session = engine.load(marketSplit());
    expect(session.solve({ timeLimit: 0 }).status).toBe('stopped');
    expect(session.solve({ shouldStop: () => true }).status).toBe('stopped');
    const { status, objective, bound } = session.solve({ timeLimit: 0.3 });
    expect(status).toBe('stopped');
    expect(bound ?? 0).toBeLessThanOrEqual(objective ?? Infinity);
    for (let item = 0; item < 50; item++) session.setColumnBounds(item, 0, 0);
    expect(session.solve({ timeLimit: 0.25 }).status).toBe('optimal');
    session.dispose();
  });

  it('refuses bad input by name, and works on', () => {
    const session = engine.load(workshop());
    const row = { columns: [0, 0], coefficients: [1, 1], lower: 0, upper: 1 };
    expect(() => session.addRows([row])).toThrow('rows[0]: expected each index once');
    expect(() => session.addRows([{ ...row, columns: [0, 2] }])).toThrow('below 2, found 2');
    expect(() => session.setColumnBounds(0, NaN, 1)).toThrow(InputError);
    expect(() => session.solve({ timeLimit: -1 })).toThrow('options.timeLimit');
    expect(() => engine.load({ ...workshop(), offset: Infinity })).toThrow('offset');
    expect(session.solve().objective).toBeCloseTo(36);
    session.dispose();
    session.dispose();
    expect(() => session.solve()).toThrow('disposed');
  });

  it('does not grow its memory over 5,000 solves', () => {
    const [lp, mip] = [workshop(), workshop('max', true)];
    solve(mip);
    const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow');
    for (let count = 0; count < 5000; count++) solve(count % 50 === 0 ? mip : lp);
    expect(grow).not.toHaveBeenCalled();
    grow.mockRestore();
  });
});

describe('highs alone', () => {
  it('reports progress and stops inside a solve', () => {
    const session = highs.load(marketSplit());
    const solution = session.solve({ shouldStop: ({ objective }) => objective !== null });
    expect(solution).toMatchObject({ status: 'stopped', values: expect.any(Float64Array) });
    session.dispose();
  });

  it('passes on what a callback throws, and works on', () => {
    const session = highs.load(marketSplit());
    const shouldStop = ({ objective }) => {
      if (objective !== null) throw new RangeError('from the caller');
      return false;
    };
    expect(() => session.solve({ shouldStop })).toThrow(RangeError);
    for (let item = 0; item < 50; item++) session.setColumnBounds(item, 0, 0);
    expect(session.solve().status).toBe('optimal');
    session.dispose();
  });

  it('does grow where sessions are not disposed, so the memory test can see a leak', async () => {
    const engine = await loadHighs();
    const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow');
    for (let count = 0; count < 5000 && grow.mock.calls.length === 0; count++)
      engine.load(workshop()).solve();
    expect(grow).toHaveBeenCalled();
    grow.mockRestore();
  });
});
