// Good setups for divisible orders, each trial priced exactly by the flow.
import { dot, FREE, IN, OUT, TOLERANCE, type Limits } from '@demandflex/core/internal';
import type { OrderFlow } from './flow.ts';

const TUNING = {
  /** How many periods a setup may move. */
  reach: 3,
  /** The most passes over the horizon. */
  passes: 4,
};

/** From a balanced flow, decides each setup that is partly paid for the better way, and then all the others. */
export function diveOnSetups(flow: OrderFlow, limits: Limits): void {
  const { setups } = flow;
  for (let t = 0; t < setups.length; t++) {
    if (flow.setupShare(t) % 1 === 0) continue;
    if (limits.shouldStop()) return;
    flow.setSetup(t, IN);
    const opened = flow.solve();
    flow.setSetup(t, OUT);
    if (flow.solve(opened) <= opened) flow.setSetup(t, IN);
    flow.solve();
    // The change may have unsettled an earlier period.
    t = -1;
  }
  setups.forEach((state, t) => state === FREE && flow.setSetup(t, flow.setupShare(t) > 0 ? IN : OUT));
  flow.solve();
}

/** From a balanced flow with all setups decided, opens, closes and moves single setups while that helps. */
export function improveSetups(flow: OrderFlow, limits: Limits): void {
  const { setups } = flow;
  const { setupCost } = flow.network.book.plant;
  const flip = (t: number) => flow.setSetup(t, setups[t] === IN ? OUT : IN);
  const helps = (periods: number[]) => {
    const toBeat = flow.value + TOLERANCE.illConditioned * Math.abs(flow.value);
    periods.forEach(flip);
    if (flow.solve(toBeat) > toBeat) return true;
    periods.forEach(flip);
    flow.solve();
    return false;
  };
  // A prohibitive setup cost would wipe out the digits of the flow's value.
  const turnover = dot(flow.network.book.price, flow.network.quantity);
  const mayOpen = (t: number) => setups[t] === OUT && setupCost[t] <= turnover;

  let unchanged = 0;
  for (let visit = 0; visit < TUNING.passes * setups.length && unchanged < setups.length; visit++) {
    if (limits.shouldStop()) return;
    const t = visit % setups.length;
    const moves = setups[t] === IN || mayOpen(t) ? [[t]] : [];
    for (let to = t - TUNING.reach; setups[t] === IN && to <= t + TUNING.reach; to++) {
      if (mayOpen(to)) moves.push([t, to]);
    }
    unchanged = moves.some(helps) ? 0 : unchanged + 1;
  }
}
