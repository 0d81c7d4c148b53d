// The methods of the three models that have a linear program.
import type { Limits, Method } from '@demandflex/core/internal';
import { sourcingMethods, wholePortions, type Sourcing } from '../pairs/methods.ts';
import type { Allocation, NamedNetwork } from '../pairs/network.ts';
import { SplitDesign } from '../sharing/design.ts';
import { shareDemands } from '../sharing/share-demands.ts';
import { withSwitches } from '../switches/methods.ts';
import { solvePoints } from './milp.ts';
import type { PointNetwork } from './points.ts';
import { pseudoProfitGreedy } from './pseudo-profit.ts';

export function pointMethods<Data extends NamedNetwork>(
  withPoints: (data: Data) => Data & PointNetwork,
  sourcing: Omit<Sourcing<Data>, 'construct'>,
) {
  const { allocate = wholePortions } = sourcing;
  const construct = (data: Data, limits: Limits) => {
    const network = withPoints(data);
    const { price } = shareDemands(network, new Uint8Array(data.resourceCount).fill(1), limits);
    return pseudoProfitGreedy(network, price, limits);
  };
  const milp: Method<Data, Allocation> = {
    summary: 'A mixed-integer program; it needs an LP engine',
    exact: true,
    run: (data, search) => solvePoints(withPoints(data), search, (sources) => allocate(data, sources)),
  };
  return withSwitches({ ...sourcingMethods({ ...sourcing, construct }), milp }, (data: Data, limits) =>
    data.split ? new SplitDesign(withPoints(data), limits) : undefined,
  );
}
