import {
  formulateInTime,
  solveMilp,
  TOLERANCE,
  type Method,
  type MilpForm,
  type Outcome,
  type Search,
} from '@demandflex/core/internal';
import { hasLimitedSupply } from '../../book.ts';
import { capacity, openingStock, windows, partialOrders } from '../../features.ts';
import type { Schedule } from '../../plan.ts';
import type { OrderBook } from '../../problem.ts';
import { reselect } from '../heuristic/reselect.ts';
import { better, searchSetups, type Estimate } from '../heuristic/search.ts';
import { fallback, ScheduleBuilder } from '../schedule.ts';
import { MANY_ORDERS } from './compact-formulation.ts';
import { formulate } from './formulation.ts';
import type { Formulation } from './variables.ts';

/** A share this small is the engine's round-off. */
const NO_SHARE = TOLERANCE.recursion;

/** The relaxation with divisible orders gets this share of the time left, and ends at this gap. */
const RELAXATION = { timeShare: 0.4, gap: 1e-3 };

export const milp: Method<OrderBook, Schedule> = {
  summary: 'A mixed-integer program, for any input; it needs an LP engine',
  exact: true,
  supports: [capacity, openingStock, windows, partialOrders],
  run(book, search, start) {
    search.requireLp();
    return closeGap(book, search, searchSetups(book, search, start));
  },
};

/** Gives the heuristic's plan to the engine, to improve or to prove. */
export function closeGap(book: OrderBook, search: Search, first: Estimate): Outcome<Schedule> {
  const isHard = !book.partial && book.hasWindows && hasLimitedSupply(book) && book.ids.length >= MANY_ORDERS;
  const estimate = isHard ? roundDivided(book, search, first) : first;
  search.report({ incumbent: estimate.value, bound: estimate.bound });
  const solved = solveBook(book, search, estimate.schedule);
  const { schedule } = better(book, estimate, solved.schedule);
  const bound = Math.min(estimate.bound, solved.bound ?? Infinity);
  return schedule ? { decision: schedule, bound, noise: solved.noise } : fallback(book, bound);
}

/** With divisible orders the program is far easier. It gives a bound, and delivery periods that suit whole orders too. */
function roundDivided(book: OrderBook, search: Search, estimate: Estimate): Estimate {
  const relaxed = search.nested(RELAXATION);
  const {
    schedule,
    bound = Infinity,
    noise = 0,
  } = solveBook({ ...book, partial: true }, relaxed, estimate.schedule);
  const bounded = { ...estimate, bound: Math.min(estimate.bound, bound + noise) };
  return better(book, bounded, schedule && reselect(book, schedule, search));
}

function solveBook(
  book: OrderBook,
  search: Search,
  start?: Schedule,
): { schedule?: Schedule; bound?: number; noise?: number } {
  if (search.shouldStop()) return {};
  const formulation = formulateInTime(search, () => formulate(book, search));
  if (!formulation) {
    search.stopForMemory();
    return {};
  }
  const { values, bound, noise } = solveMilp(
    formulation.program,
    search,
    start && toValues(book, formulation, start),
  );
  return { schedule: values ? toSchedule(book, formulation, values) : undefined, bound, noise };
}

/** The program of a search's partner, which shares its best schedule. */
export function formOf(
  book: OrderBook,
  best: { readonly plan: Schedule | undefined; offerSchedule(schedule: Schedule): void },
  search: Search,
): MilpForm | undefined {
  const formulation = formulate(book, search);
  return (
    formulation && {
      program: formulation.program,
      startOf: () => best.plan && toValues(book, formulation, best.plan),
      offer: (values) => best.offerSchedule(toSchedule(book, formulation, values)),
    }
  );
}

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
