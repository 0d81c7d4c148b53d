import { IN, OUT, sum } from '@demandflex/core/internal';
import { CountedChoice, limitsCount, UNSERVED } from '@demandflex/decomposition/internal';
import { LotSizer } from '@demandflex/deterministic/internal';
import { kindsOf } from '../../../shared/pairs/symmetry.ts';
import { leastValue } from '../../../shared/pairs/network.ts';
import { openIdle } from '../../../shared/pairs/opening.ts';
import { wholePortions } from '../../../algorithms/single-sourcing/methods.ts';
import {
  dualScaleOf,
  openIfFree,
  type Design,
  type Realised,
} from '../../../algorithms/facility-branching/design.ts';
import { mostPlantCost, seriesOf, type PlantNetwork } from '../problem.ts';
import { SetupPath } from './setup-path.ts';

/**
 * The problem as a choice of plants and of setups, after which each demand takes its cheapest source.
 * There are far fewer of these to branch on than assignments. The design variables are the plants, and then
 * each plant's periods.
 */
export class PlantDesign implements Design {
  readonly floor?: number;
  readonly variableCount: number;
  readonly facilityCount: number;
  readonly kinds: readonly number[];
  readonly optional: Uint8Array;
  readonly firstForced: Int8Array;
  readonly firstDuals: Float64Array;
  readonly dualScale: Float64Array;
  private readonly path: SetupPath;
  private readonly sizers: LotSizer[];
  private readonly withSetup: Float64Array;
  private readonly withoutSetup: Float64Array;
  private readonly choice: CountedChoice;
  /** By plant, at the node last relaxed: what it gains if it is open, and whether it must be. */
  private readonly gain: Float64Array;
  private readonly state: Int8Array;
  private bound = 0;

  constructor(readonly network: PlantNetwork) {
    const { resourceCount, periods, quantity } = network;
    this.facilityCount = resourceCount;
    this.variableCount = resourceCount * (1 + periods);
    this.kinds = kindsOf(network, (facility) => seriesOf(network.plants[facility]));
    this.optional = network.optional;
    this.firstForced = openIfFree(network, this.variableCount);
    // A plant has no capacity, so it can make all that its copies would, with no more setups.
    this.kinds.forEach((first, facility) => {
      if (first !== facility) this.setupsOf(this.firstForced, facility).fill(OUT);
    });
    if (network.maxOpen < resourceCount)
      this.floor =
        leastValue(network) - sum(network.plants.map((plant) => mostPlantCost(plant, sum(quantity))));
    this.choice = new CountedChoice(resourceCount);
    this.gain = new Float64Array(resourceCount);
    this.state = new Int8Array(resourceCount);
    this.firstDuals = this.cheapestSources(new Uint8Array(this.variableCount).fill(1)).value;
    this.dualScale = dualScaleOf(quantity);
    this.path = new SetupPath(network);
    this.sizers = network.plants.map((plant) => new LotSizer(plant));
    this.withSetup = new Float64Array(periods);
    this.withoutSetup = new Float64Array(periods);
  }

  relax(duals: Float64Array, forced: Int8Array, coverage: Float64Array, on: Uint8Array): number {
    const { network, state, gain, choice, path } = this;
    const isCounted = limitsCount(network);
    coverage.fill(0);
    forced.forEach((setting, at) => (on[at] = Number(setting === IN)));
    const price = (facility: number) => path.solve(facility, duals, this.setupsOf(forced, facility));
    const read = (facility: number) => {
      on[facility] = 1;
      path.read(duals, this.setupsOf(on, facility), coverage);
    };
    for (let facility = 0; facility < this.facilityCount; facility++) {
      state[facility] = this.setupsOf(forced, facility).includes(IN) ? IN : forced[facility];
      if (forced[facility] === OUT) {
        if (state[facility] === IN) return -Infinity;
        continue;
      }
      gain[facility] = price(facility) - network.fixedCost[facility];
      if (!isCounted && (gain[facility] > 0 || state[facility] === IN)) read(facility);
    }
    this.bound = sum(duals) + choice.solve(gain, state, network.minOpen, network.maxOpen);
    // Under a count, who opens is known only now, and the path holds one plant at a time.
    for (let facility = 0; isCounted && facility < this.facilityCount; facility++) {
      if (!choice.chosen[facility]) continue;
      price(facility);
      read(facility);
    }
    return this.bound;
  }

  /**
   * The bound with each variable set the other way. Some best plan takes every zero-cost setup of its open
   * plants and no paid setup that it does not use, so only such plans need bounding.
   */
  probe(duals: Float64Array, forced: Int8Array, on: Uint8Array, flipped: Float64Array): void {
    const { withSetup, withoutSetup } = this;
    flipped.fill(-Infinity);
    for (let facility = 0; facility < this.facilityCount; facility++) {
      if (forced[facility] === OUT) continue;
      const setups = this.setupsOf(forced, facility);
      const fixedCost = this.network.fixedCost[facility] + this.choice.price;
      const gain = this.path.solve(facility, duals, setups) - fixedCost;
      const others = this.bound - (on[facility] ? gain : 0);
      const closed = forced[facility] === IN || setups.includes(IN) ? -Infinity : others;
      flipped[facility] = on[facility] ? closed : others + gain;
      this.path.alternatives(withSetup, withoutSetup);
      const flippedSetups = this.setupsOf(flipped, facility);
      const { setupCost } = this.network.plants[facility];
      this.setupsOf(on, facility).forEach((isOn, t) => {
        if (setupCost[t] === 0) flippedSetups[t] = flipped[facility];
        else if (isOn) flippedSetups[t] = Math.max(closed, others + withoutSetup[t] - fixedCost);
        else flippedSetups[t] = others + withSetup[t] - fixedCost;
      });
    }
  }

  /** Alternates between the best sources for the setups and the best setups for the sources. */
  realise(first: Uint8Array, cutoff: number): Realised {
    const on = first.slice();
    let best = { value: -Infinity, sources: new Int32Array() };
    for (;;) {
      const { sources } = this.cheapestSources(on);
      const value = sources.includes(UNSERVED) ? -Infinity : this.replan(sources, on);
      if (value <= best.value) break;
      best = { value, sources };
    }
    const { value, sources } = best;
    return {
      value,
      bound: value,
      allocation: value > cutoff ? wholePortions(this.network, sources) : undefined,
    };
  }

  /** The value of these sources with the best lot sizes, whose design variables it writes to `on`. */
  replan(sources: Int32Array, on: Uint8Array): number {
    const { demandCount, periods, period, quantity, fixedCost } = this.network;
    const shipped = new Float64Array(this.facilityCount * periods);
    let value = 0;
    on.fill(0);
    sources.forEach((facility, demand) => {
      on[facility] = 1;
      shipped[facility * periods + period[demand]] += quantity[demand];
      value += this.network.value[facility * demandCount + demand];
    });
    if (sum(openIdle(this.network, on.subarray(0, this.facilityCount))) > this.network.maxOpen)
      return -Infinity;
    this.sizers.forEach((sizer, facility) => {
      if (!on[facility]) return;
      value -=
        fixedCost[facility] + sizer.solve(shipped.subarray(facility * periods, (facility + 1) * periods));
      this.setupsOf(on, facility).set(sizer.production.map(Math.sign));
    });
    return value;
  }

  private setupsOf<Setting extends Int8Array | Uint8Array | Float64Array>(
    setting: Setting,
    facility: number,
  ): Setting {
    const first = this.facilityCount + facility * this.network.periods;
    return setting.subarray(first, first + this.network.periods) as Setting;
  }

  /** Each demand's best plant under this setting, and its value there before fixed costs. */
  private cheapestSources(on: Uint8Array) {
    const { demandCount, firstDemand, quantity, periods, plants } = this.network;
    const sources = new Int32Array(demandCount).fill(UNSERVED);
    const value = new Float64Array(demandCount).fill(-Infinity);
    plants.forEach(({ unitCost, holdingCost }, facility) => {
      if (!on[facility]) return;
      const setups = this.setupsOf(on, facility);
      for (let t = 0, cost = Infinity; t < periods; cost += holdingCost[t++]) {
        if (setups[t]) cost = Math.min(cost, unitCost[t]);
        for (let demand = firstDemand[t]; demand < firstDemand[t + 1]; demand++) {
          const delivered = this.network.value[facility * demandCount + demand] - cost * quantity[demand];
          if (delivered <= value[demand]) continue;
          value[demand] = delivered;
          sources[demand] = facility;
        }
      }
    });
    return { sources, value };
  }
}
