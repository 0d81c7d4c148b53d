// The MILPs that a user would write by hand. They share no formulation with the library.
import { ProgramBuilder, type LinearProgram, type Term } from '@demandflex/core/internal';
import { times } from '../problems/draws.ts';
import type {
  Assignment,
  Flexible,
  Knapsack,
  Location,
  Markets,
  Orders,
  Plants,
  Problem,
} from '../problems/types.ts';
import { scenarioProgram } from './scenarios.ts';
import { addPlant, type Formulation } from './supply.ts';
import { warehouseProgram } from './warehouses.ts';

export interface Candidate {
  formulation: Formulation | 'exported';
  build(): LinearProgram;
}

/** Each formulation of the problem. The one that is usually faster is first, since it caps the others' time. */
export function formulationsOf(problem: Problem): Candidate[] {
  const each = <P>(
    given: P,
    build: (problem: P, form: Formulation) => LinearProgram,
    ...forms: Formulation[]
  ) => forms.map((formulation) => ({ formulation, build: () => build(given, formulation) }));
  switch (problem.model) {
    case 'knapsack':
      return each(problem, knapsack, 'textbook');
    case 'assignment':
      return each(problem, assignment, 'textbook');
    case 'order-selection':
      return each(problem, orders, 'textbook', 'facility-location');
    case 'market-selection':
      return each(problem, markets, 'textbook', 'facility-location');
    case 'warehouse-market-selection':
      return each(problem, warehouseProgram, 'textbook', 'facility-location');
    case 'facility-location':
      return each(problem, location, 'facility-location', 'textbook');
    case 'location-lot-sizing':
      return each(problem, plants, 'facility-location', 'textbook');
    case 'selective-newsvendor-scenarios':
      return each(problem, scenarioProgram, 'textbook');
    case 'flexible-assignment':
      return problem.resources.some(({ fixedCost }) => fixedCost > 0)
        ? each(problem, flexible, 'facility-location', 'textbook')
        : each(problem, flexible, 'textbook');
  }
}

function knapsack({ items, capacity }: Knapsack): LinearProgram {
  const program = new ProgramBuilder('max');
  program.atMost(
    'capacity',
    items.map(({ value, weight }): Term => [program.binary('take', { cost: value }), weight]),
    capacity,
  );
  return program;
}

function orders(problem: Orders, form: Formulation): LinearProgram {
  const program = new ProgramBuilder('max');
  // With no capacity an optimum never splits an order, so the share need not be an integer.
  const integer = problem.capacity !== undefined && !problem.partial;
  const demands = problem.orders.flatMap((order) => {
    const {
      period,
      quantity,
      price,
      earliest = period,
      latest = period,
      earlyCost = 0,
      lateCost = 0,
    } = order;
    const deliveries = times(latest - earliest + 1, (offset) => {
      const delay = earliest + offset - period;
      const cost = quantity * (price - Math.max(-delay * earlyCost, delay * lateCost));
      const share = program.variable('accept', { cost, upper: 1, integer });
      return { period: period + delay - 1, quantity, share };
    });
    if (latest > earliest)
      program.atMost(
        'once',
        deliveries.map(({ share }): Term => [share, 1]),
        1,
      );
    return deliveries;
  });
  addPlant(program, form, problem, demands);
  return program;
}

function markets(problem: Markets, form: Formulation): LinearProgram {
  const program = new ProgramBuilder('max');
  const demands = problem.markets.flatMap(({ demand, revenue }) => {
    const share = program.binary('select', { cost: revenue });
    return demand.map((quantity, period) => ({ period, quantity, share }));
  });
  const flat = (value: number) => problem.markets[0].demand.map(() => value);
  addPlant(
    program,
    form,
    { ...problem, setupCost: flat(problem.setupCost), unitCost: flat(problem.unitCost ?? 0) },
    demands,
  );
  return program;
}

/** A share column for each pair, and a row that serves each demand once. */
function addPairs(program: ProgramBuilder, values: number[][], integer: boolean): number[][] {
  const shares = values.map((row) =>
    row.map((cost) => program.variable('share', { cost, upper: 1, integer })),
  );
  times(values[0].length, (demand) =>
    program.equal(
      'once',
      shares.map((row): Term => [row[demand], 1]),
      1,
    ),
  );
  return shares;
}

function boundEach(program: ProgramBuilder, columns: number[], open: number): void {
  for (const column of columns)
    program.atMost(
      'open',
      [
        [column, 1],
        [open, -1],
      ],
      0,
    );
}

function assignment({ resources, use, cost, profit }: Assignment): LinearProgram {
  const program = new ProgramBuilder(cost ? 'min' : 'max');
  addPairs(program, cost ?? profit ?? [], true).forEach((row, i) => {
    program.atMost(
      'capacity',
      row.map((share, j): Term => [share, use[i][j]]),
      resources[i].capacity,
    );
  });
  return program;
}

function location(
  { facilities, customers, cost, split, maxOpen }: Location,
  form: Formulation,
): LinearProgram {
  const program = new ProgramBuilder('min');
  const capacitated = facilities[0].capacity !== undefined;
  const opened = addPairs(program, cost, capacitated && !split).map((row, i) => {
    const { fixedCost = 0, capacity = customers.length } = facilities[i];
    const open = program.binary('open', { cost: fixedCost });
    const load = row.map((share, j): Term => [share, capacitated ? (customers[j].demand ?? 1) : 1]);
    if (capacitated || form === 'textbook') program.atMost('capacity', [...load, [open, -capacity]], 0);
    if (form === 'facility-location') boundEach(program, row, open);
    return [open, 1] as Term;
  });
  if (maxOpen !== undefined) program.atMost('count', opened, maxOpen);
  return program;
}

function flexible(problem: Flexible, form: Formulation): LinearProgram {
  const program = new ProgramBuilder('max');
  addPairs(program, problem.fixedProfit, true).forEach((row, i) => {
    const { capacity, fixedCost } = problem.resources[i];
    const open = program.binary('open', { cost: -fixedCost, lower: fixedCost > 0 ? 0 : 1 });
    const load = row.flatMap((share, j): Term[] => {
      const size = program.variable('size', { cost: problem.unitProfit[i][j] });
      program.atLeast(
        'min',
        [
          [size, 1],
          [share, -problem.min[i][j]],
        ],
        0,
      );
      program.atMost(
        'max',
        [
          [size, 1],
          [share, -problem.max[i][j]],
        ],
        0,
      );
      return [
        [size, 1],
        [share, problem.fixedUse[i][j]],
      ];
    });
    program.atMost('capacity', [...load, [open, -capacity]], 0);
    if (form === 'facility-location') boundEach(program, row, open);
  });
  return program;
}

function plants({ facilities, customers, shippingCost }: Plants, form: Formulation): LinearProgram {
  const program = new ProgramBuilder('min');
  const due = customers.flatMap(({ demand }, customer) =>
    demand.map((quantity, period) => ({ customer, period, quantity })),
  );
  const shipping = shippingCost.map((row) => due.map(({ customer, quantity }) => row[customer] * quantity));
  addPairs(program, shipping, false).forEach((row, i) => {
    const open = program.binary('open', { cost: facilities[i].fixedCost });
    boundEach(program, row, open);
    boundEach(
      program,
      addPlant(
        program,
        form,
        facilities[i],
        due.map((demand, k) => ({ ...demand, share: row[k] })),
      ),
      open,
    );
  });
  return program;
}
