// The methods of the three models that have a linear program.
import type { Limits, Method } from '@demandflex/core/internal';
import type { PiecewiseLinearNetwork } from '../../shared/pairs/breakpoints.ts';
import { openingRules, splitDemand } from '../../shared/pairs/features.ts';
import type { Allocation, NamedNetwork } from '../../shared/pairs/network.ts';
import { tooLarge } from '../../shared/pairs/program-size.ts';
import { withDesignBranching } from '../facility-branching/methods.ts';
import { pseudoProfitGreedy } from '../generalised-assignment/pseudo-profit.ts';
import { sourcingMethods, wholePortions, type Sourcing } from '../single-sourcing/methods.ts';
import { SplitDesign } from '../transportation/design.ts';
import { solveTransportation } from '../transportation/solve.ts';
import { milpPartners, solveAsMilp } from './milp.ts';

/**
 * The most pivots × breakpoints spent on capacity prices. The greedy then makes do with rough ones, so that
 * a large problem has a plan soon.
 */
const PRICING_WORK = 1e7;

export function linearMethods<Data extends NamedNetwork>(
  withBreakpoints: (data: Data) => Data & PiecewiseLinearNetwork,
  sourcing: Omit<Sourcing<Data>, 'construct'>,
) {
  const { allocate = wholePortions } = sourcing;
  const supports = [...(sourcing.supports ?? []), splitDemand, openingRules];
  const construct = (data: Data, limits: Limits) => {
    const network = withBreakpoints(data);
    let pivots = PRICING_WORK / network.breakpoints.use.length;
    const budget = { shouldStop: () => --pivots < 0 || limits.shouldStop() };
    const { price } = solveTransportation(network, new Uint8Array(data.resourceCount).fill(1), budget);
    return pseudoProfitGreedy(network, price, limits);
  };
  const milp: Method<Data, Allocation> = {
    summary: 'A mixed-integer program; it needs an LP engine',
    exact: true,
    supports,
    unfit: (data) => tooLarge(withBreakpoints(data).breakpoints.start[data.value.length]),
    run: (data, search, start) =>
      solveAsMilp(withBreakpoints(data), search, (sources) => allocate(data, sources), start),
  };
  const whole = sourcingMethods<Data>({
    ...sourcing,
    construct,
    partners: (data, search, isExact) => [
      ...(sourcing.partners?.(data, search, isExact) ?? []),
      ...(isExact
        ? milpPartners(
            data,
            () => withBreakpoints(data),
            search,
            (sources) => allocate(data, sources),
          )
        : []),
    ],
  });
  const methods = {
    ...whole,
    lagrangian: { ...whole.lagrangian, supports },
    heuristic: { ...whole.heuristic, supports },
    milp,
  };
  return withDesignBranching(methods, (data: Data, limits) =>
    data.split ? new SplitDesign(withBreakpoints(data), limits) : undefined,
  );
}
