import { FREE, OUT, sum } from '@demandflex/core/internal';
import { limitsCount } from '../opening.ts';
import type { Node } from './node.ts';
import type { Context } from './context.ts';

const TUNING = {
  /** The first duals are guessed to be off by the demands' regrets, plus these shares of the values and fixed costs. */
  valueError: 0.01,
  fixedCostError: 0.1,
  /** The first step, as a share of that error for each demand. */
  firstStep: 0.3,
  /** The same where the open facilities are known. */
  openSetStep: 0.15,
};

/** Loads the root at the better of the model's own duals and those of serving each demand alone. */
export function loadFirstDuals(context: Context, node: Node): void {
  const { relaxation, search } = context;
  const { problem, alone } = context.formulation;
  const given = problem.initialDuals?.(search);
  const fixedCosts = sum(problem.resources.map(({ fixedCost }) => fixedCost));
  const error = (given ?? alone).spread + TUNING.valueError * alone.size + TUNING.fixedCostError * fixedCosts;
  relaxation.step = relaxation.firstStep = (TUNING.firstStep * error) / problem.demandCount || 1;

  const first = withOpeningDuals(context, alone.duals);
  relaxation.load(node, first);
  if (!given) return;
  const { bound } = relaxation;
  relaxation.load(node, withOpeningDuals(context, given.duals));
  if (relaxation.bound > bound) relaxation.load(node, first);
}

/** The model's own duals for these open facilities, if it has any. */
export function openSetStart({ formulation: { problem }, search }: Context, open: Uint8Array) {
  const given = problem.initialDuals?.(search, open);
  if (!given) return undefined;
  const error = given.spread + TUNING.valueError * sum(given.duals.map(Math.abs));
  return { duals: given.duals, firstStep: (TUNING.openSetStep * error) / problem.demandCount || 1 };
}

/** Adds the best dual of each opening constraint: what its facility would lose by opening, or if it is counted, gain. */
function withOpeningDuals({ formulation, search }: Context, demandDuals: Float64Array) {
  const { demandCount, resources, allowed, rules } = formulation.problem;
  const most = rules && limitsCount(rules) ? Infinity : 0;
  const duals = new Float64Array(formulation.rowCount);
  const forced = new Int8Array(demandCount);
  const chosen = new Uint8Array(demandCount);
  duals.set(demandDuals);
  formulation.openingRow.forEach((row, index) => {
    if (row < 0 || search.shouldStop()) return;
    for (let demand = 0; demand < demandCount; demand++)
      forced[demand] = allowed[index * demandCount + demand] ? FREE : OUT;
    duals[row] = Math.min(
      most,
      resources[index].price(duals, forced, chosen, search) - resources[index].fixedCost,
    );
  });
  return { duals };
}
