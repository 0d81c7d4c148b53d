import { IN, OUT, ProgramBuilder, solveMilp, type Method, type Term } from '@demandflex/core/internal';
import { timingCost, type Delivery, type Schedule } from './plan.ts';
import type { OrderBook } from './problem.ts';

/** Stock balances, with each order's deliveries bounded by its own quantity. */
export function formulate(book: OrderBook) {
  const { plant, ids, quantity, forced } = book;
  const program = new ProgramBuilder('max');
  const outflow: Term[][] = Array.from({ length: plant.periods }, () => []);
  const shares = ids.map((id, order) => {
    const columns: number[] = [];
    for (let t = book.earliest[order]; t <= book.latest[order]; t++) {
      const cost = quantity[order] * (book.price[order] - timingCost(book, order, t));
      const share = program.variable(`deliver_${id}_${t + 1}`, { cost, upper: 1, integer: !book.partial });
      outflow[t].push([share, -quantity[order]]);
      columns.push(share);
    }
    const terms = columns.map((share): Term => [share, 1]);
    program.between(`order_${id}`, terms, Number(forced[order] === IN), Number(forced[order] !== OUT));
    return columns;
  });
  const made: number[] = [];
  let before: Term[] = [];
  for (let t = 0; t < plant.periods; t++) {
    const later = quantity.reduce((total, units, order) => total + (book.latest[order] >= t ? units : 0), 0);
    const setup = program.binary(`setup_${t + 1}`, { cost: -plant.setupCost[t] });
    const stock = program.variable(`stock_${t + 1}`, { cost: -plant.holdingCost[t] });
    made.push(program.variable(`produce_${t + 1}`, { cost: -plant.unitCost[t] }));
    program.atMost(
      `capacity_${t + 1}`,
      [
        [made[t], 1],
        [setup, -Math.min(later, plant.capacity?.[t] ?? later)],
      ],
      0,
    );
    program.equal(
      `balance_${t + 1}`,
      [...before, [made[t], 1], ...outflow[t], [stock, -1]],
      t ? 0 : -plant.initialInventory,
    );
    before = [[stock, 1]];
  }
  return { program, shares, made };
}

export const milp: Method<OrderBook, Schedule> = {
  summary: 'A mixed-integer program, for any input; it needs an LP engine',
  exact: true,
  run(book, search) {
    const { program, shares, made } = formulate(book);
    const { status, values, bound, noise } = solveMilp(program, search);
    if (status === 'infeasible') return { infeasible: 'The required orders do not fit the capacity.' };
    if (!values) return { bound };
    const accepted = new Uint8Array(shares.length);
    const deliveries = new Map<number, Delivery[]>();
    shares.forEach((columns, order) => {
      const parts = columns.flatMap((share, k) =>
        values[share] > 0
          ? [{ period: book.earliest[order] + k, quantity: values[share] * book.quantity[order] }]
          : [],
      );
      accepted[order] = Number(parts.length > 0);
      if (parts.length && values[columns[book.period[order] - book.earliest[order]]] < 1)
        deliveries.set(order, parts);
    });
    return {
      decision: { accepted, deliveries, production: Float64Array.from(made, (units) => values[units]) },
      bound,
      noise,
    };
  },
};
