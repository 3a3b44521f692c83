/**
 * Every number that trades speed, memory or the quality of a heuristic. None can change a verdict: the margins that
 * proofs depend on stand beside those proofs. Work is in operations, of which a core does roughly 10^9 a second.
 */
export const TUNING = {
  slice: 1e6, // work between looks at the clock: overhead against overrunning a limit

  // The first allocation
  greedyComparisons: 6e7, // comparisons of a lot with an agent, past which agents take turns: evenness against time
  exactlySorted: 20_000, // lots, past which they are sorted only roughly, in linear time
  sortBuckets: 4096, // classes of size in that rough sort

  // State
  denseTallies: 4e6, // counts × agents kept in an array, and not a map: speed against memory
  longestRanking: 20_000, // items ranked in a dimension; local search overlooks removals among the others
  violationCells: 3e7, // numbers that a violation cost may hold
  sparseBelow: 0.2, // share of non-zero values, below which a move is priced only where it changes anything

  // Annealing towards a c
  swaps: 0.75, // share of moves that are swaps
  swapsIfSparse: 0.05, // the same, for moves aimed at an open cell of a sparse instance
  openCellCost: 0.1, // typical items that any unmet need costs besides its size: few open cells against small needs
  leastFine: 2, // typical items that a breach of a rule costs at least: keeping the rules against passing through
  trappedAfter: 20, // tries for each lot and agent with a rule still breached, after which one move is forced
  relaxation: 0.9, // what is left of a cell's extra weight at each relaxation: memory against agility
  denseAnnealing: { temperature: 0.02, focus: 0.7, patience: 100, stress: 0.3, period: 10 }, // see `AnnealingStyle`
  sparseAnnealing: { temperature: 0, focus: 0.95, patience: 4, stress: 0.1, period: 100 }, // few moves mend a cell
  removalWindow: 64, // items of a pool that one pick of a removal set looks at
  removalsReplaced: 3, // items of a removal set that one pick may replace

  // Cycles towards no envy
  cycleAgents: 4, // agents, below which swaps are all that it takes
  cycleBundle: 12, // items an agent, past which the same holds
  cycleValues: 1e6, // values, past which the search is too slow to set up
  cycleDelay: 5e6, // work of annealing at c = 0 before cycles get as much again
  // Fans of an item beyond √n; items in a cycle; liking that it may lose, in average items; draws between new weights
  cycles: { fans: 1, longest: 5, loss: 0.5, period: 1000, temperature: 0.03, stress: 0.1 },

  // Levelling and tabu search
  levellingShare: 8, // most work for levelling, for each unit of annealing
  largeBundle: 100, // items an agent, past which annealing waits until levelling is stuck
  narrowestExchange: 16, // subsets on each side of an exchange, at first
  widestExchange: 16_384, // and at most: finer exchanges against time
  costliestExchange: 1.6e7, // work of one exchange for every agent, past which exchanges stop widening
  equalLotsDrawn: 3, // equal lots that an exchange draws from a bundle, so that rare kinds get a place
  tabuItems: 1200, // items whose inner products are tabled: memory
  tabuPairedAgents: 6, // agents, past which a step looks only at the pairs of one bundle
  tabuRest: 8, // steps, beyond two, that a lot may rest after it has moved
  treeLeaf: 8, // points in a leaf of a k-d tree
  treeSample: 8, // points that choose the axis of a cut

  // Exact search
  itemSearchClaims: 250_000, // claims that the search item by item may hold
  itemSearchValues: 2e7, // numbers that it may hold for removals
  reorderWork: 2e6, // lots × values, past which lots are not reordered to use up dimensions early
  horizon: 64, // last lots for which the best that a few can bring is tabled: pruning against memory
  horizonValues: 4e6, // numbers in those tables
  coverSteps: 300, // steps of a test whether c items cover some needs: pruning against time
  shortestTail: 8, // lots in the first tail table
  longestTail: 19, // and in the last
  tailValues: 3e6, // numbers in a tail table
  tailSplits: 1024, // splits that a lookup may offer before plain branching, which can pause, takes over
  bundleSearchCells: 400, // tables × dimensions, past which the search bundle by bundle is too slow
  bundleSearchCandidates: 3e5, // bundles that it may list
  clauseItems: 6, // items of value in any one dimension, up to which two agents are searched by clauses
  fewestClauseItems: 24, // items in all, up to which the search item by item is as quick
  clauseSplitDepth: 7, // branches, after which the nodes of that search are dealt out among its parts
  clauseWeights: { base: 0.4, long: 0.05, longScore: 0.1 }, // in choosing a branch, against a clause of two literals
  sphereItems: { fewest: 30, most: 64, dimensionsPerItem: 0.4 }, // shapes for which a quadratic form prunes best
  spherePeak: 3, // a dimension's largest value over its mean, on average, past which large items prune better
  signWeight: 0.7, // half sides of a box that an item's own coordinate is long: pruning near the root against below
  pricedAllocations: 1e9, // allocations, from which listing bundles by price may pay
  dearestWhole: 1.12, // price of all items, against that of agents who agree, up to which it does
  pricedBundles: 2e6, // bundles that it may list
  discrepancyWork: 2e7, // work of the cubic test of Theorem 5

  // Lattices
  latticeDelay: 1e7, // work of other searches before the first lattice, so that easy instances do not pay for one
  latticeShare: 4, // work for lattices, for each unit of other local search, while they aim at the c that is wanted
  latticeShareBeyond: 0.1, // the same while they aim lower
  latticeTrial: 3e7, // but only after this much work of theirs
  latticeDimensions: 64, // dimensions, past which no lattice is tried
  smallestPair: 24, // items of two average bundles, below which other searches are quicker
  fewestDrawn: 250, // lots of two bundles that may change sides, at first
  mostDrawn: 16_000, // and at most: shorter terms against time
  easyBits: 56, // bits to match, past which more lots are drawn if there are any
  pairCounts: 16, // counts that a new split keeps as equations; the lots of any others stay put
  pairWork: 3e8, // work on two bundles before another pair is tried; it doubles with each failure
  pairFailures: 4, // failures for each agent beyond two, after which evening out starts again
  narrowingWeight: 16, // work for lattices under a named objective, where levelling gets 4 and annealing 1
  refiningWork: 4e8, // work for lattices once the annealing of groups has ended
  refiningPatience: 1.5e8, // and without progress
  refined: { groups: 12, measures: 24, traits: 32 }, // most of each, past which that work would bring nothing
  narrowingBits: 4, // bits by which each round towards balance asks more than the last: rounds against overreaching
  leastNarrowingBits: 0.4, // each failure halves them; below this, no more rounds are tried
  largestRank: 110, // terms that a lattice may have
  termsPerBit: 1.4, // terms kept for each bit that they must match: more solutions against a larger lattice
  spareTerms: 6, // and terms kept besides
  toleranceWeight: 2, // signs that a sum at its tolerance is as long as, squared: finds that pass against finds
  weightStage: 16, // factor by which the weights of the sums rise between reductions: speed against precision
  lovasz: 0.99, // share of its squared length that a row must fall below to be replaced: quality against time
  firstBlock: 10, // rows in a block of the first tour
  blockGrowth: 3, // rows more in each further tour
  largestBlock: 36, // and at most
  blockSlack: 2, // levels by which a block's bounds run ahead of a straight line: shorter rows against time
  blockNodes: 200_000, // nodes that a block's enumeration may visit
  beamShare: 0.25, // work of a beam, as a share of all the work on its lattice so far
  simdBytes: 2e5, // bytes of a beam, from which WebAssembly pays for setting it up
  widestBeam: 32_768, // nodes at each level of a beam: memory

  // Objectives
  turn: 2e6, // work that a method gets at a time
  firstTurn: 2e5, // and at first, for an objective with guides
  jointCheck: 6, // how many times more a check costs where it must search for sets of several items
  smallInstance: 2e7, // allocations, up to which an instance is searched to the end
  smallPatience: 1e9, // work that such a search may take
  patience: 1e8, // work without progress, after which any other has stalled: quality against waiting
  branchedLots: 200, // free lots, past which no proof of the objective is tried
  boundedSubtree: 16, // leaves, below which a costly bound does not pay
  productBits: 2e6, // bits of an exact product; past them a near tie stays open, and the proof is withheld
  priceSteps: 600, // steps of gradient ascent on the prices of moves
  priceWork: 1.5e8, // most work for them
  priceRate: 0.04, // first step, in moves a typical item for a bundle that lacks all of its due
  homewardTries: 12, // lots drawn in search of one that is away from home, before a random move is made instead
  quench: 0.25, // share of a round of annealing, at its end, that takes only improvements
  priceSamples: 40, // moves sampled for the typical change in price

  // Groups
  dealtAmong: 8, // groups among which the first deal picks the least full
  dealingTries: 200, // groups that it tries for a lot before it settles for less: keeping the rules against time
  heavyRow: 5, // averages of its column, past which a row may start in the largest group
  groupWork: 4.2e8, // work of annealing in all: evenness against waiting
  groupWorkPerLot: 2e4, // more for each lot
  groupWorkPerPair: 1e6, // but no more than this for each lot squared
  descentSteps: 20, // moves tried in a plain descent, for each lot
  growth: 3, // how many times longer each cycle of rounds is than the last
  idleCycles: 3, // cycles in a row without a noticed gain, after which the search ends
  noticedGain: 0.01, // share by which a key must change for that
  unseenGap: 2e-4, // gap, in standard deviations, that is not worth narrowing
  faultPatience: 5, // rounds in a row that fail to lower a fault, after which it gets no more of its own
  heldRounds: 4, // rounds of a cycle that hold the largest gaps and lower the rest
  cliff: 1.25, // ratio of a gap to the next, past which it is held in such a round
  forcedShare: 0.8, // share of a gap that one outlier must force for the gap to be excused
  outlierSlack: 0.03, // share by which such a gap may then widen, so that the other columns can be evened
  warmth: 0.02, // share of moves that go uphill at the start of a round
  warmLots: 20_000, // lots, past which none do
  lastClimbs: 200, // moves that would go uphill in a whole round as cold as its end
  lastWarm: 0.95, // share of a round after which it only cools, and hurries back to what it must hold
  temperatureSamples: 1000, // moves priced for the first temperature
  leastBatch: 200, // moves between adjustments of the temperature and the fines
  steering: 0.05, // share by which one adjustment may change those: agility against noise
  steeringSpan: 100, // and at least this much in all over a round
  firstFine: 10, // temperatures that a fault costs at first
  leniency: 0.5, // how fast a fine falls, for how fast it rises: passing through faults against staying clear
  lookEvery: 3, // work between comparisons with the best split, for each unit that one takes
  singleMoves: 0.1, // share of moves that are no swaps, where sizes may change
  nearSwaps: 0.7, // share that swap a lot with one of those most like it
  neighbours: 40, // how many of those each lot has
  traitDistance: 0.4, // what another value of a category counts for in that, in squared standard deviations
  neighbourWork: 6e7, // work of finding them, past which there are none
  lotsPerRun: 2000, // lots for each partner in a run of them
  longestRun: 64, // partners in a run at most: speed against attention to the worst groups
  sharpFrom: 100, // groups, from which distances count to the eighth power and not the fourth
  likeSwaps: 0.6, // share that swap rows of the same categories
  soreMoves: 0.5, // share that start from a group drawn by its cost
  soreRuns: 0.9, // the same where partners come in runs
  wishedMoves: 0.2, // share that would meet a wish
  homewardMoves: 0.3, // share that take a row which has moved already
  proposalCost: 45, // work of drawing a move
  measureCost: 7, // of pricing it in one group and measure
  wishCost: 150, // of pricing it in the wishes
  breachCost: 80, // of asking the rules about it
  moveCost: 400, // and of making it

  // The audit
  firstShareWork: 1e7, // work for the first try at a maximin share: reaching every share against restarting
  shareWorkGrowth: 4, // how much more each further try gets
  paretoRounds: 2000, // subgradient steps towards prices that show Pareto optimality: pruning against time
  paretoWork: 3e7, // lots × values that all those steps may look at
  lossFine: 3, // what a loss costs beyond a gain, for each unit of sharpness, in the search for a Pareto improvement
};
