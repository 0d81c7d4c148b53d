import { fits, range, type Limits } from '@demandflex/core/internal';
import { UNSERVED, type Sources } from '@demandflex/decomposition/internal';
import type { Network } from '../../shared/pairs/network.ts';

const TUNING = {
  /** The open resources that a demand may go to: its best ones. */
  candidates: 12,
  /** A price rises by this share more of the mean gap between first and second choice, for each move a demand has had. */
  increment: 0.002,
  /** It gives up after this many moves for each demand. */
  maxMoves: 20,
  movesPerCheck: 256,
};

/**
 * Assigns whole demands to the open resources by an ascending auction, after Bertsekas (1988): an overloaded
 * resource raises its price of capacity until the demand that loses least leaves. Prices begin at
 * `start`, or at 0. It is not settled if it gives up with overloads left. Nothing if it is stopped, or a demand has no source.
 */
export function auction(
  network: Network,
  open: Uint8Array,
  limits: Limits,
  start?: Float64Array,
): { sources: Sources; isSettled: boolean } | undefined {
  const { demandCount, resourceCount, capacity } = network;
  const { target, value, use, spread } = listCandidates(network, open, start);
  const width = TUNING.candidates;
  // The entry after the last resource stands for going unserved.
  const [price, load] = [0, 0].map(() => new Float64Array(resourceCount + 1));
  const members = Array.from(load, (): number[] => []);
  const isOver = (resource: number) => resource < resourceCount && !fits(load[resource], capacity[resource]);
  for (let slot = 0; slot < value.length; slot += width) {
    if (value[slot] === -Infinity) return undefined;
    members[target[slot]].push(slot);
    load[target[slot]] += use[slot];
  }
  const outcome = (isSettled: boolean) => {
    const sources = new Int32Array(demandCount).fill(UNSERVED);
    for (const slot of members.slice(0, -1).flat()) sources[Math.floor(slot / width)] = target[slot];
    return { sources, isSettled };
  };
  const queue = Array.from(range(resourceCount)).filter(isOver);
  for (let head = 0, moves = 1; head < queue.length; head++) {
    const resource = queue[head];
    for (const held = members[resource]; isOver(resource); moves++) {
      if (moves > TUNING.maxMoves * demandCount) return outcome(false);
      if (moves % TUNING.movesPerCheck === 0 && limits.shouldStop()) return undefined;
      let [rise, leaving, next] = [Infinity, -1, -1];
      for (let at = 0; at < held.length; at++) {
        const own = held[at];
        const kept = value[own] - price[resource] * use[own];
        for (let slot = own - (own % width), end = slot + width; slot < end; slot++) {
          const loss = kept - value[slot] + price[target[slot]] * use[slot];
          if (slot === own || !(loss < rise * use[own]) || use[own] === 0) continue;
          rise = loss / use[own];
          leaving = at;
          next = slot;
        }
      }
      if (leaving < 0) return outcome(false);
      price[resource] +=
        Math.max(0, rise) + (TUNING.increment * spread * (demandCount + moves)) / demandCount;
      load[resource] -= use[held[leaving]];
      held.splice(leaving, 1);
      const wasOver = isOver(target[next]);
      members[target[next]].push(next);
      load[target[next]] += use[next];
      if (!wasOver && isOver(target[next])) queue.push(target[next]);
    }
  }
  return outcome(true);
}

/** Each demand's best choices net of `prices`, best first, and the mean gap between the first two for a unit of use. O(open pairs). */
function listCandidates(network: Network, open: Uint8Array, prices?: Float64Array) {
  const { demandCount, resourceCount, optional } = network;
  const width = TUNING.candidates;
  const target = new Int32Array(demandCount * width).fill(resourceCount);
  const value = new Float64Array(target.length).fill(-Infinity);
  const use = new Float64Array(target.length);
  optional.forEach((isOptional, demand) => isOptional && (value[demand * width] = 0));
  for (const resource of range(resourceCount).filter((at) => open[at])) {
    const price = prices?.[resource] ?? 0;
    for (let first = 0, pair = resource * demandCount; first < value.length; first += width, pair++) {
      let slot = first + width - 1;
      const net = network.value[pair] - price * network.use[pair];
      if (!(net > value[slot])) continue;
      for (; slot > first && value[slot - 1] < net; slot--) {
        target[slot] = target[slot - 1];
        value[slot] = value[slot - 1];
        use[slot] = use[slot - 1];
      }
      target[slot] = resource;
      value[slot] = net;
      use[slot] = network.use[pair];
    }
  }
  let [gaps, used] = [0, 0];
  for (let first = 0; first < value.length; first += width) {
    if (value[first + 1] > -Infinity) gaps += value[first] - value[first + 1];
    used += use[first];
  }
  return { target, value, use, spread: gaps / (used || 1) || 1 };
}
