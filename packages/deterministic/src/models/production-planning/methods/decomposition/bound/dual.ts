import { roundOffAllowance, TOLERANCE, Volume, type Limits } from '@demandflex/core/internal';
import type { Instance } from '../instance/instance.ts';
import { Relaxation } from './relaxation.ts';

const TUNING = {
  averaging: 0.1,
  firstStep: 0.1,
  longestStep: 2,
  shrinkage: 0.95,
  /** Steps aim no further than this share of the bound. */
  farthestAim: 0.1,
  /** They aim this share of the way past the cutoff, or they would near it and never arrive. */
  overshoot: 0.2,
  /** Each pass aims this share as far as the last. */
  aimShrinkage: 0.1,
};

/** When to stop: once `window` steps have closed less than `leastProgress` of the gap, or after `maxSteps`. */
export interface Patience {
  window: number;
  leastProgress: number;
  maxSteps: number;
  /** How often it starts again, with shorter steps. */
  passes: number;
}

/** Lowers the Lagrangian bound, by the volume algorithm. */
export class Dual {
  readonly relaxation: Relaxation;
  /** The multipliers of the last bound. */
  readonly values: Float64Array;
  /** How often the relaxation has been solved. */
  steps = 0;
  private readonly volume: Volume;
  /** If there is any plan, there is one that earns more than this. */
  private readonly worstProfit: number;

  /** @param revenue Of all the orders, as the scale of a profit that is near 0. */
  constructor(
    instance: Instance,
    private readonly revenue = 0,
  ) {
    this.relaxation = new Relaxation(instance);
    this.values = this.relaxation.multipliers.initial.slice();
    this.volume = new Volume(this.relaxation, TUNING);
    this.worstProfit = -2 * highestCost(instance) - 1;
  }

  /** By row. */
  get prices(): Float64Array {
    return this.relaxation.multipliers.partsOf(this.values).prices;
  }

  /** The bound under the relaxation's fixings, from `values` on; `-Infinity` if they leave no plan. */
  lower(cutoff: number, patience: Patience, limits: Limits): number {
    const { volume, values, worstProfit, relaxation } = this;
    const goal = Math.max(cutoff, worstProfit);
    volume.start(values);
    this.steps++;
    // The relaxation errs upward. Taking a little more off lets a bound that ties with a plan prove it.
    const allowance = roundOffAllowance(relaxation.magnitude, 'nested', false);
    // But never much of the bound in hand: a prohibitive cost swells its terms, and then cancels.
    const lowered = () =>
      volume.bound +
      Math.max(allowance, -TOLERANCE.illConditioned * Math.max(1, this.revenue, Math.abs(volume.bound)));
    for (let pass = 0, aim = 1; lowered() > goal; aim *= TUNING.aimShrinkage) {
      this.descend(goal, aim, patience, limits);
      if (++pass === patience.passes || volume.bound <= goal || limits.shouldStop()) break;
      volume.start(values);
    }
    return volume.bound <= worstProfit ? -Infinity : lowered();
  }

  private descend(
    goal: number,
    aim: number,
    { window, leastProgress, maxSteps }: Patience,
    limits: Limits,
  ): void {
    const { volume, values } = this;
    let checkpoint = volume.bound;
    const size = Math.abs(checkpoint) || Math.abs(goal);
    for (let step = 1; step <= maxSteps && volume.bound > goal && !limits.shouldStop(); step++) {
      const gap = Math.min(TUNING.farthestAim * Math.max(size, Math.abs(volume.bound)), volume.bound - goal);
      this.steps++;
      if (!volume.step(values, volume.bound - aim * (1 + TUNING.overshoot) * gap)) return;
      if (step % window !== 0) continue;
      if (checkpoint - volume.bound <= leastProgress * gap) return;
      checkpoint = volume.bound;
    }
  }
}

/** A cost that no plan passes unless it makes a batch that it could do without, or buys idle overtime. */
function highestCost(instance: Instance): number {
  const { periods, products, lines, offers, setupCost, unitCost, safetyStock, demanded } = instance;
  const { fixedCost, timingCost } = instance;
  const dearestOvertime = instance.users.map((_, resource) =>
    instance.overtimeCost.subarray(resource * periods, (resource + 1) * periods).reduce((a, b) => a + b, 0),
  );
  const ordered = products.map(() => 0);
  for (const { product, quantity } of lines) ordered[product] += quantity;
  let cost = Math.abs(instance.baseCost);
  for (const values of [setupCost, fixedCost, timingCost]) for (const value of values) cost += value;
  for (const { value } of offers) cost += Math.max(0, -value);
  products.forEach((rules, product) => {
    const last = (product + 1) * periods - 1;
    let [dearest, most] = [0, demanded[last] + ordered[product] + rules.minBatch];
    for (let cell = product * periods; cell <= last; cell++) {
      dearest = Math.max(dearest, unitCost[cell]);
      most += safetyStock[cell];
      if (rules.shortfallCost < Infinity) cost += rules.shortfallCost * safetyStock[cell];
    }
    cost += dearest * most;
    for (const { resource, perUnit, perSetup, perStock } of rules.usages)
      cost +=
        dearestOvertime[resource] * (perSetup + perUnit * most + perStock * (most + instance.supplied[last]));
  });
  return cost;
}
