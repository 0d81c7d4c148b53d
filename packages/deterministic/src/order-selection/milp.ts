import { solveMilp, type Method } from '@demandflex/core/internal';
import { formulate, type Formulation } from './formulation.ts';
import { searchSetups } from './heuristic/search.ts';
import { evaluate, type Schedule } from './plan.ts';
import type { OrderBook } from './problem.ts';
import { fallback, ScheduleBuilder } from './schedule.ts';

/** A share this small is the engine's round-off. */
const NO_SHARE = 1e-11;

export const milp: Method<OrderBook, Schedule> = {
  summary: 'A tight mixed-integer program, for any input; it needs an LP engine',
  exact: true,
  run(book, search, start) {
    search.requireLp();
    const early = searchSetups(book, search, undefined, start);
    const formulation = search.shouldStop() ? undefined : formulate(book);
    if (!formulation) search.stopForMemory();
    const solution =
      formulation &&
      solveMilp(formulation.program, search, early.schedule && toValues(book, formulation, early.schedule));
    const found = solution?.values && toSchedule(book, formulation as Formulation, solution.values);
    const decision = found && evaluate(book, found).objective >= early.value ? found : early.schedule;
    const bound = Math.min(early.bound, solution?.bound ?? Infinity);
    return decision ? { decision, bound, noise: solution?.noise } : fallback(book, bound);
  },
};

/** The integer variables of a schedule, from which the engine works out the rest. */
function toValues(
  book: OrderBook,
  { program, setups, shares }: Formulation,
  schedule: Schedule,
): Float64Array {
  const values = new Float64Array(program.columns.length);
  setups.forEach((setup, t) => (values[setup] = Number(schedule.production[t] > 0)));
  shares.forEach((columns, order) => {
    const period = schedule.deliveries.get(order)?.[0].period ?? book.period[order];
    if (columns.length > 0) values[columns[period - book.earliest[order]]] = schedule.accepted[order];
  });
  return values;
}

function toSchedule(book: OrderBook, { setups, shares }: Formulation, values: Float64Array): Schedule {
  const builder = new ScheduleBuilder(book);
  shares.forEach((columns, order) => {
    columns.forEach((share, offset) => {
      if (values[share] < NO_SHARE) return;
      builder.deliver(order, book.earliest[order] + offset, values[share] * book.quantity[order]);
    });
  });
  return builder.finish(setups.map((setup) => values[setup]));
}
