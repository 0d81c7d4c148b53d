import { roundOffAllowance, StepSize, Subgradient, sum, type Search } from '@demandflex/core/internal';
import { candidatesOf } from '../../../../algorithms/market-search/candidates.ts';
import type { MarketIncumbent } from '../../../../algorithms/market-search/incumbent.ts';
import { unitCostsOf } from '../../../../algorithms/market-search/unit-costs.ts';
import type { Network } from '../../../../algorithms/market-tree/network.ts';
import { rootNode } from '../../../../algorithms/market-tree/node.ts';
import { Relaxation } from '../../../../algorithms/market-tree/relaxation.ts';
import { SplitSteps } from '../../../../algorithms/market-tree/subgradient.ts';
import { demandOf } from '../../../../shared/markets/markets.ts';
import type { Instance } from './instance.ts';
import { TUNING } from './tuning.ts';

/**
 * The bound of the search with no capacity, with a rent on each period's capacity: a unit made pays it, and a
 * setup earns it on all that it could make. Unlike the LP, this charges a small lot for a whole setup, so it
 * suits a loose capacity. A step takes O(n T²).
 */
export class RunBound {
  private readonly relaxation: Relaxation;
  private readonly splits: SplitSteps;
  private readonly rent: Float64Array;
  private readonly rents: Subgradient;
  private readonly stepSize = new StepSize(TUNING.runs.stepSize);

  /** It takes the plant's network for its own. */
  constructor(
    private readonly instance: Instance,
    network: Network,
    private readonly search: Search,
  ) {
    const { data, mostMade } = instance;
    const candidates = candidatesOf(data);
    const lowest = unitCostsOf(data.plant);
    const root = rootNode(data, candidates, network, lowest);
    this.relaxation = new Relaxation(data, network, root, search);
    this.relaxation.load(root, 1);
    this.splits = new SplitSteps(this.relaxation, candidates, data.revenue);
    this.rent = new Float64Array(data.width);
    const [revenue, units] = [sum(root.split), root.free.reduce((all, k) => all + sum(demandOf(data, k)), 0)];
    const scale = mostMade.map((most) => (TUNING.runs.rentScale * revenue) / (units * (most || units)) || 0);
    this.rents = new Subgradient({ scale, floor: new Float64Array(data.width) }, TUNING.momentum);
  }

  get bound(): number {
    return this.stepSize.best;
  }

  /** Solves the relaxation, tells the incumbent its bound, and takes a step. Returns its setups, unless it is done. */
  step(incumbent: MarketIncumbent): Uint8Array | undefined {
    const { relaxation, splits, rent, rents, stepSize } = this;
    const bound = this.solve();
    if (this.search.stoppedBy) return undefined;
    stepSize.record(bound);
    incumbent.knowBound(bound);
    const squaredNorm = splits.deflect() + rents.deflect(rent);
    if (bound <= incumbent.cutoff || !(squaredNorm > 0)) return undefined;
    const length = stepSize.fall(bound, incumbent.value) / squaredNorm;
    splits.move(length);
    rents.move(rent, length);
    return relaxation.setups();
  }

  private solve(): number {
    const { relaxation, rent } = this;
    const { data, mostMade } = this.instance;
    const { unitCost, setupCost } = data.plant;
    const { excess } = this.rents;
    // A setup that earns more rent than it costs is taken in any case. Period t is vertex t + 1.
    let earned = 0;
    rent.forEach((each, t) => {
      relaxation.network.unitCost[t + 1] = unitCost[t] + each;
      relaxation.setupCost[t + 1] = Math.max(0, setupCost[t] - each * mostMade[t]);
      earned += Math.max(0, each * mostMade[t] - setupCost[t]);
      excess[t] = each * mostMade[t] > setupCost[t] ? -mostMade[t] : 0;
    });
    const value = relaxation.solve();
    if (value === Infinity) return value;
    for (let end = relaxation.last, start = relaxation.previous[end]; start > 0;) {
      excess[start - 1] = relaxation.lotSize(start, end) - mostMade[start - 1];
      [end, start] = [start, relaxation.previous[start]];
    }
    const magnitude = relaxation.node.split.reduce(
      (all, part) => all + Math.abs(part),
      Math.abs(value) + earned,
    );
    return value + earned + roundOffAllowance(magnitude, 'summed', true);
  }
}
