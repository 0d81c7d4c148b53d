import { parse, Search } from '@demandflex/core/internal';
import { describe, expect, it } from 'vitest';
import { drawBook } from '../../books.testing.ts';
import { solveOrderSelection as solve } from '../../index.ts';
import { profitOf } from '../../plan.ts';
import { prepare, schema } from '../../problem.ts';
import { fallback } from '../schedule.ts';
import { firstLot } from '../uncapacitated/first-lot.ts';
import { withEarlyPlan } from './early-plan.ts';

describe('a method with no good plan until it ends', () => {
  const problem = { ...drawBook(8, 60, 2), initialInventory: 300 };
  const book = prepare(parse(schema, problem));
  const { objective: optimum } = solve(problem);
  /** It fails so many times before it ends. */
  const runAfter = (failures: number) => {
    const run = (_, search) => (failures-- > 0 ? fallback(book) : firstLot.run(book, search));
    return withEarlyPlan({ ...firstLot, run }).run(book, new Search());
  };

  it('has the plan and the bound of the heuristic if it never ends', () => {
    const { decision, bound } = runAfter(Infinity);
    const heuristic = solve(problem, { method: 'heuristic' });
    expect(profitOf(book, decision)).toBeCloseTo(heuristic.objective);
    expect(bound).toBeCloseTo(heuristic.bound);
  });

  it.each([0, 1])('proves the optimum after %i failed trials', (failures) => {
    const { decision, proven } = runAfter(failures);
    expect(proven).toBe(true);
    expect(profitOf(book, decision)).toBeCloseTo(optimum);
  });
});
