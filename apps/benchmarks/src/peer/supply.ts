// The two ways in which a MILP models a plant that serves demands.
import type { ProgramBuilder, Term } from '@demandflex/core/internal';
import { times } from '../problems/draws.ts';

export type Formulation = 'textbook' | 'facility-location';

export interface PlantCosts {
  setupCost: number[];
  unitCost: number[];
  holdingCost: number;
  capacity?: number;
}

/** A quantity due in a period, of which the plant serves the share that the column `share` holds. */
export interface Demand {
  period: number;
  quantity: number;
  share: number;
}

/** Adds the plant's costs and rows to the program, and returns its setup columns. */
export function addPlant(
  program: ProgramBuilder,
  form: Formulation,
  plant: PlantCosts,
  demands: Demand[],
): number[] {
  const sign = program.sense === 'max' ? -1 : 1;
  const setups = plant.setupCost.map((cost) => program.binary('setup', { cost: sign * cost }));
  const add = form === 'textbook' ? addStockBalances : addSharesBySetup;
  add(
    program,
    sign,
    plant,
    setups,
    demands.filter(({ quantity }) => quantity > 0),
  );
  return setups;
}

function addStockBalances(
  program: ProgramBuilder,
  sign: number,
  plant: PlantCosts,
  setups: number[],
  demands: Demand[],
) {
  let before: Term[] = [];
  setups.forEach((setup, t) => {
    const later = demands.reduce((total, { period, quantity }) => total + (period >= t ? quantity : 0), 0);
    const made = program.variable('production', { cost: sign * plant.unitCost[t] });
    const stock = program.variable('stock', { cost: sign * plant.holdingCost });
    const due = demands
      .filter(({ period }) => period === t)
      .map(({ share, quantity }): Term => [share, -quantity]);
    program.atMost(
      'setup',
      [
        [made, 1],
        [setup, -Math.min(later, plant.capacity ?? Infinity)],
      ],
      0,
    );
    program.equal('balance', [...before, [made, 1], ...due, [stock, -1]], 0);
    before = [[stock, 1]];
  });
}

function addSharesBySetup(
  program: ProgramBuilder,
  sign: number,
  plant: PlantCosts,
  setups: number[],
  demands: Demand[],
) {
  const loads = setups.map((): Term[] => []);
  for (const { period, quantity, share } of demands) {
    const parts = times(period + 1, (t): Term => {
      const cost = sign * quantity * (plant.unitCost[t] + plant.holdingCost * (period - t));
      const part = program.variable('part', { cost, upper: 1 });
      program.atMost(
        'setup',
        [
          [part, 1],
          [setups[t], -1],
        ],
        0,
      );
      loads[t].push([part, quantity]);
      return [part, 1];
    });
    program.equal('served', [...parts, [share, -1]], 0);
  }
  const { capacity } = plant;
  if (capacity !== undefined)
    loads.forEach((load, t) => program.atMost('capacity', [...load, [setups[t], -capacity]], 0));
}
