/** The numbers that steer the search under a capacity. None affects what is proven. */
export const TUNING = {
  /** Each even cycle of setups that a plan starts from is longer than the last by one period or by this factor. */
  cycleGrowth: 1.4,
  /** A plan is improved only if it trails the best by less than this share of its revenue. */
  mostBehind: 0.02,
  /** The most passes of a descent over all its moves. */
  passes: 10,
  /** Flips and exchanges are tried among this many markets on each side of the margin. */
  flipped: 60,
  exchanged: 5,
  /** Lot sizing for given markets ends at this gap, or after so many looks at its limits, of about a millisecond each. */
  lotSizingGap: 1e-3,
  lotSizingChecks: 100,
  /** From this many demands on, the heuristic sizes lots for these shares of the markets that gain at the best prices. */
  leastDemandsForLotSizing: 2000,
  marketShares: [1, 0.85, 0.7, 0.55],
  /** The subgradient steps on the periods' prices. */
  priceSteps: 40,
  momentum: 0.6,
  stepSize: { firstStep: 1, patience: 3, shrinkage: 0.6 },
  /**
   * The steps on the bound by runs. They end once the gap is below `leastGap`, or if a `round` of them closes
   * less than `leastProgress` of it. Each round ends with a plan from the relaxation's setups.
   */
  runs: {
    /** They are taken only if the bound with no capacity leaves less than this share of the prices' gap. */
    shareOfPricedGap: 1 / 3,
    leastGap: 0.005,
    round: 10,
    leastProgress: 0.03,
    /** How far the rents on capacity move, relative to the revenues' split. */
    rentScale: 1,
    stepSize: { firstStep: 1, patience: 3, shrinkage: 0.7 },
  },
  /** The limits are read after so many periods priced, or so many numbers of the tableau passed over. */
  workBetweenChecks: 20_000,
  cutWorkBetweenChecks: 1e6,

  /** The most numbers in the tableau before any cut, which take 32 MB, and with the cuts. */
  largestTableau: 4e6,
  largestWithCuts: 8e6,
  /** The most rounds of cuts at the root, and at any other node. */
  rootRounds: 40,
  nodeRounds: 1,
  /** The most cuts that a round adds, for each period. */
  rootCuts: 0.5,
  nodeCuts: 0.25,
  /** Rounding cuts are sought at the root, and once in this many nodes. */
  nodesPerRoundingCuts: 4,
  /** The rounds end when one closes less than this share of the gap. */
  leastProgress: 0.02,
  /** A cut must be at least this far from the LP solution. */
  leastDepth: 5e-3,
  /** A rounding cut tries this many divisors, and spans at most this many periods. */
  divisors: 2,
  longestInterval: 12,
  /** Rounding is unsafe where the remainder is this near to 0 or 1. */
  leastRemainder: 0.01,
  /** The LP solution is rounded to a plan once in this many nodes. */
  nodesPerPlan: 50,
};
