/**
 * Every number that trades speed, memory or the quality of a heuristic. None can change a verdict: the margins that
 * proofs depend on stand beside those proofs. Work is in operations, of which a core does roughly 10^9 a second.
 * After each value stands the range in which it makes sense, and a test keeps it there.
 */
export const TUNING = {
  /** Work between looks at the clock. More lowers the overhead, but overruns a time limit further. */
  sliceWork: 1e6, // 1e4 to 1e8

  // The first allocation, and the state that searches share
  /** Work of the greedy start. More compares each lot with more agents, which gives large tables an evener start. */
  maxGreedyWork: 6e7, // 1e6 to 1e10
  /** Lots up to which they are sorted exactly by size. Beyond it, a rough sort in linear time is used. */
  maxExactlySortedLots: 20_000, // 200 to 1e6
  /** Counters (rules or rows, times agents) that are kept in an array, not a map. More is faster and takes memory. */
  maxDenseCounters: 4e6, // 0 to 1e8
  /** Bit operations for listing the totals that whole lots can reach. More refutes more capacities without a search. */
  maxSubsetSumBits: 2e7, // 0 to 5e8
  /** What missing a capacity costs however slight the miss, in items. More keeps searches within the capacities. */
  leastBreach: 0.25, // 0 to 1
  /** Items of a dimension that local search considers for removal. More finds more removal sets, and sorts longer. */
  maxRankedItems: 20_000, // 100 to 1e6
  /** Numbers that `ViolationCost` may hold. More lets annealing run on more agents, at up to 8 bytes each. */
  maxViolationNumbers: 3e7, // 1e5 to 2e8
  /** Share of non-zero values below which an instance is sparse. A move is then priced only where it has values. */
  sparseDensity: 0.2, // 0 to 1

  // Annealing towards a given c. A pair of values is for dense and for sparse instances.
  /** Share of moves that are swaps. More keeps the sizes of the bundles steadier. */
  swapRate: 0.75, // 0 to 1
  /** The same share, for the moves that aim at a violation in a sparse instance. */
  sparseSwapRate: 0.05, // 0 to 1
  /** Share of moves that aim at a violation. More mends those sooner, and explores less. */
  focusRate: { dense: 0.7, sparse: 0.95 }, // 0 to 1
  /** A move that adds x typical items of need is made with probability exp(−x / this). More wanders further. */
  fairnessTemperature: { dense: 0.03, sparse: 0 }, // 0 to 1
  /** Cost of a violation beyond its size, in typical items. More prefers few large violations to many small ones. */
  violationBaseCost: 0.3, // 0 to 10
  /** Refused moves after which the violations gain weight. More stays longer in each local minimum. */
  refusalsPerWeighting: { dense: 100, sparse: 4 }, // 1 to 1e4
  /** Weight that each violation then gains, from a start of 1. More leaves a local minimum sooner. */
  weightIncrement: { dense: 0.3, sparse: 0.1 }, // 0.01 to 10
  /** Such gains after which all weights decay. More remembers old violations for longer. */
  weightingsPerDecay: { dense: 10, sparse: 100 }, // 1 to 1e4
  /** Work of a phase. Every second one is slow, which suits large bundles with many zeros. More changes pace less often. */
  annealingPhaseWork: 1e7, // 1e5 to 1e10
  /** Factor on the refusals and on the gains above, in a slow phase. More stays longer, and remembers longer. */
  slowPhaseFactor: { dense: 6, sparse: 1 }, // 1 to 100
  /** A decay turns a weight w into 1 + (w − 1) × this. More also remembers for longer. */
  weightRetention: 0.9, // 0 to 1
  /** Least penalty for a breach of a rule, in typical items. More passes through breaches less often. */
  minRulePenalty: 2, // 0.1 to 100
  /** Tries, for each lot and agent, after which a move is forced if a rule is still breached. More forces fewer. */
  triesBeforeForcedMove: 20, // 1 to 1000
  /** Items that are considered for each place in a removal set. More finds better sets, and slows every move. */
  removalCandidates: 64, // 4 to 1000
  /** Items of a removal set that may be replaced after one move. More has the same effect. */
  removalsReplaced: 3, // 1 to 20

  // Annealing with multipliers, which looks for c = 0 among agents who differ. A spread is that of a lot's appeal.
  /** Values (agents × items × dimensions) up to which it is tried. More takes longer to set up. */
  maxMultiplierValues: 1e6, // 1e3 to 1e8
  /** Its work for each unit of plain annealing, once that has done `workBeforeMultipliers`. More leaves that less. */
  multiplierRatio: 8, // 0.1 to 100
  /** More spares easy instances the set-up. */
  workBeforeMultipliers: 1e6, // 0 to 1e9
  /** An exchange that costs x squared spreads is made with probability exp(−x / this). More wanders further. */
  exchangeTemperature: { cool: 0.3, hot: 1 }, // 0 to 10
  /** Work at each of those in turn. The hot one suits agents who nearly agree. More changes over less often. */
  exchangePhaseWork: 6e7, // 1e5 to 1e10
  /** An envy x costs x² + s × x + b × s², where s is this many squared spreads. More prefers few large envies. */
  envySlope: 6, // 0 to 100
  /** The b of that formula. More has the same effect. */
  envyBaseCost: 0.1, // 0 to 10
  /** Draws between updates of the multipliers, for each item and agent. More stays longer in each local minimum. */
  drawsPerUpdate: 8, // 1 to 100
  /** Those draws at most. More has the same effect on large instances. */
  maxDrawsPerUpdate: 3000, // 100 to 1e6
  /** Share of an envy that an update adds to its multiplier. More leaves a local minimum sooner. */
  multiplierRate: 0.15, // 0.01 to 1
  /** Share of the multiplier that it takes away, over that rate. More forgets old envies sooner. */
  multiplierDecay: 0.02, // 0 to 1
  /** Average rank of a lot's next taker among those who like it, over √agents. More tries less likely takers. */
  takerReach: 0.7, // 0.1 to 5
  /** Share of exchanges that are cycles. More helps many agents with small bundles. */
  cycleRate: 0.45, // 0 to 0.9
  /** Agents in a cycle at most. More reaches further in one exchange. */
  maxCycleLength: 5, // 2 to 20
  /** Share of the others in which the taker need give nothing back. More changes the sizes more often. */
  giftRate: 0.05, // 0 to 1
  /** Share of them in which an agent gives a second lot. More finds finer steps, and fewer. */
  secondLotRate: 0.5, // 0 to 1
  /** Lots among which the one that gains most appeal is chosen. More tries fewer different lots. */
  comparedLots: 2, // 1 to 10
  /** Spreads of appeal that an exchange may lose and still be priced. More prices more exchanges. */
  maxExchangeLoss: 2, // 0 to 10

  // Levelling and tabu search, for agents who value alike
  /** Most work of levelling for each unit of annealing. More helps large bundles, and slows small ones. */
  maxLevellingRatio: 8, // 0.1 to 100
  /** Items for each agent beyond which annealing waits until levelling is stuck. More starts annealing sooner. */
  largeBundleSize: 100, // 10 to 1e4
  /** Subsets on each side of an exchange at first. More makes the early steps better and slower. */
  minExchangeSubsets: 16, // 2 to 1024
  /** Subsets on each side of an exchange at most. More closes finer gaps before levelling counts as stuck. */
  maxExchangeSubsets: 16_384, // 1024 to 1e6
  /** Work of one exchange, times the agents, beyond which exchanges stop growing. More has the same effect. */
  maxExchangeWork: 1.6e7, // 1e5 to 1e10
  /** Items up to which tabu search is used. It takes 8 × items² bytes. */
  maxTabuItems: 1200, // 0 to 1e4
  /** Agents up to which a tabu step scans every pair of bundles, not only those of one. More makes steps slower. */
  maxFullScanAgents: 6, // 2 to 100
  /** A lot that has moved is tabu for 2 steps and a random number below this. More revisits fewer allocations. */
  maxTabuTenure: 8, // 1 to 100

  // Exact search
  /** Claims (agents²) up to which the search by item runs. More admits more agents, and takes memory. */
  maxItemSearchClaims: 250_000, // 1e3 to 1e7
  /** Numbers that it may hold for the removable items. More admits a larger c, at 8 bytes each. */
  maxItemSearchNumbers: 2e7, // 1e5 to 2e8
  /** Work that may go into ordering the lots so that dimensions run out early. More prunes larger instances better. */
  maxReorderWork: 2e6, // 0 to 1e9
  /** Last lots for which the best sum of any k of them is tabled. More prunes by count sooner, and takes memory. */
  maxLookaheadLots: 64, // 0 to 1000
  /** Numbers in those tables. The lots are at most √(2 × this / (valuations × dimensions)). */
  maxLookaheadNumbers: 4e6, // 1e4 to 1e8
  /** Steps of one test whether c items cover some needs. More prunes more nodes, and makes each slower. */
  maxCoverSteps: 300, // 1 to 1e5
  /** Lots in the first tail table. More skips the small tables, and waits longer for the first. */
  minTailLots: 8, // 4 to 16
  /** Lots in the last tail table. Each one more halves the tree, and doubles the table. */
  maxTailLots: 19, // 8 to 24
  /** Numbers in a tail table. The lots are at most log₂(this / (valuations × dimensions)). */
  maxTailNumbers: 3e6, // 1e4 to 1e8
  /** Splits that a lookup may give before plain branching takes over. More goes longer without a pause. */
  maxTailSplits: 1024, // 16 to 1e5
  /** Work of the search by item before one that suits the shape better takes over. More delays that one. */
  itemTrialWork: 5e6, // 0 to 1e9
  /** Items for each agent up to which whole bundles are searched, at c = 0 and above. More lists longer lists. */
  maxListedSize: { exact: 10, withRemovals: 4 }, // 0 to 30
  /** Values (valuations × items × dimensions) up to which they are. More admits slower comparisons. */
  maxBundleSearchValues: 3e4, // 0 to 1e6
  /** Share by which the items' prices by value may exceed the dues. Beyond it, a bundle's price is its size. */
  maxSparePrice: 0.12, // 0 to 1
  /** Range of prices in one listing, over an agent's share of that excess. More lists more bundles, less often. */
  listedPriceShare: 1.4, // 0.1 to 10
  /** Up to both, the search by bundle counts as half done, whatever its tree shows. More gives it a longer try. */
  firstListing: { work: 5e8, nodes: 5000 }, // 0 to 1e10
  /** Bundles in one listing, beyond which the search by item takes over. More takes 24 bytes for each. */
  maxListedBundles: 1e6, // 0 to 1e7
  /** The same for the numbers that a listing holds on each half of the items. More also pauses less often. */
  maxHalfNumbers: 2e6, // 0 to 1e8
  /** Items for which the search by removed pair is used. It enumerates a box for each of the items² / 2 pairs. */
  removedPairItems: { min: 30, max: 64 }, // 2 to 200
  /** Dimensions for each item that it needs. More leaves more instances to the search by item. */
  minDimensionsPerItem: 0.4, // 0 to 2
  /** Average ratio of a dimension's largest value to its mean, up to which it is used. Large items suit the other. */
  maxPeakToMean: 3, // 1 to 100
  /** Length of an item's own coordinate, in half sides of the box. More prunes better near the root, worse below. */
  signCoordinateLength: 0.7, // 0.1 to 2
  /** Work (agents × items × dimensions) up to which the bound from bundle sizes is tried. More delays the first answer. */
  maxSizeBoundWork: 5e4, // 0 to 1e8
  /** Work (items² × dimensions) up to which the bound of Theorem 5 is tried. More delays the first answer. */
  maxDiscrepancyWork: 2e7, // 0 to 1e10

  // Lattices, which split two bundles anew so that their sums match
  /** Work of other searches before the first lattice. More spares easy instances the set-up. */
  workBeforeLattices: 1e7, // 0 to 1e9
  /** Work of lattices for each unit of other local search. More finds exact shares sooner, and all else later. */
  latticeRatio: 4, // 0 to 100
  /** The same ratio while lattices aim at a lower c than the one that is wanted next. */
  spareLatticeRatio: 0.1, // 0 to 100
  /** Work of lattices before that lower ratio applies. More gives them a longer first try. */
  latticeTrialWork: 3e7, // 0 to 1e10
  /** Dimensions up to which lattices are tried. More spends time on sums that can seldom be matched. */
  maxLatticeDimensions: 64, // 0 to 200
  /** Items in two average bundles from which lattices are tried. With fewer, other searches are quicker. */
  minLatticeItems: 24, // 2 to 200
  /** Lots of two bundles that may change sides at first. More makes the lattice easier, and differencing slower. */
  minResplitLots: 250, // 20 to 1e4
  /** The most such lots. Differencing takes time in the square of their number. */
  maxResplitLots: 16_000, // 250 to 1e6
  /** Bits that a lattice must match, beyond which more lots are drawn first. More takes on harder lattices. */
  maxEasyBits: 56, // 10 to 100
  /** Counts that a new split keeps as equations. More frees more lots to move, and adds a dimension for each. */
  maxResplitCounts: 16, // 0 to 64
  /** Another pair of bundles is tried after this × 2^failures work. More persists longer with a hard pair. */
  resplitWork: 3e8, // 1e6 to 1e11
  /** Failed pairs, for each agent beyond two, after which the try starts over. More starts over less often. */
  resplitFailuresPerAgent: 4, // 0 to 100
  /** Work of lattices on a named objective, where levelling gets 4 and annealing 1. More reaches finer gaps. */
  objectiveLatticeRatio: 16, // 0 to 100
  /** A round asks for gaps 2^(this / dimensions) times narrower than the best. More is faster, but fails more often. */
  narrowingBits: 4, // 0.5 to 16
  /** Each failure halves those bits, and the rounds end below this many. More gives up sooner. */
  minNarrowingBits: 0.4, // 0.01 to 4
  /** Work of lattices on groups each time that annealing stops. More gives closer averages, and a longer wait. */
  maxRefiningWork: 4e8, // 0 to 1e11
  /** Share of annealing's work after which it pauses for them. More gives them a better start, later. */
  shareBeforeRefining: 0.02, // 0 to 1
  /** Annealing is not resumed if they bring every gap below this many standard deviations. More ends sooner. */
  refinedGap: 0.1, // 0 to 1
  /** They must also have cut the widest gap by this share. More resumes annealing more often. */
  minRefiningGain: 0.2, // 0 to 1
  /** Work without progress after which that refining ends. More has the same effect. */
  refiningPatience: 6e7, // 0 to 1e11
  /** The most of each for which groups are refined. More spends that work where it seldom helps. */
  maxRefined: { groups: 12, measures: 24, traits: 32 }, // 0 to 200
  /** Vectors that a lattice may have. More finds rarer splits, and reduces far more slowly. */
  maxLatticeRank: 110, // 20 to 200
  /** Differencing stops at this × bits + `spareRank` vectors. More leaves more solutions, in a larger lattice. */
  rankPerBit: 1.4, // 1 to 3
  /** The constant of that formula. More has the same effect. */
  spareRank: 6, // 0 to 40
  /** A sum weighs this / tolerance in the lattice. More finds fewer points, of which more are within tolerance. */
  toleranceWeight: 2, // 0.5 to 10
  /** Factor by which those weights rise between reductions. More is faster, and loses more precision. */
  weightGrowth: 16, // 2 to 1024
  /** Rows in a block of the first BKZ tour. More gives a better first basis, later. */
  minBlockSize: 10, // 2 to 30
  /** Rows that each further tour adds to a block. More reaches the costly tours sooner. */
  blockSizeStep: 3, // 1 to 10
  /** Rows in a block at most. More gives a better basis, in exponentially more time. */
  maxBlockSize: 36, // 10 to 60
  /** Level k of d may have (d − k + this) / d of the best squared length. More finds shorter rows, more slowly. */
  pruningSlack: 2, // 0 to 20
  /** Nodes that the enumeration of one block may visit. More finds shorter rows, and pauses less often. */
  maxBlockNodes: 200_000, // 1e3 to 1e8
  /** Work of a beam search, over all the work on its lattice so far. More enumerates more, and reduces less. */
  beamWorkRatio: 0.25, // 0.01 to 4
  /** Nodes at each level of a beam. More misses fewer points, at 12 × rank bytes each. */
  maxBeamWidth: 32_768, // 64 to 1e6
  /** Bytes of a beam from which it runs in WebAssembly. Smaller beams do not repay the set-up. */
  minSimdBytes: 2e5, // 0 to 1e8

  // Objectives
  /** Work that a method gets at a time. More lowers the overhead, and holds the thread longer. */
  turnWork: 2e6, // 1e4 to 1e8
  /** The same for the first turn of guided annealing, whose code is not compiled yet. */
  firstTurnWork: 2e5, // 1e3 to 1e8
  /** Allocations up to which an instance is searched to the end. More proves more optima, after a longer wait. */
  maxExhaustedAllocations: 2e7, // 0 to 1e10
  /** Allocations up to which they are tried at once, with no good one to beat. More skips annealing on larger tables. */
  maxEnumeratedAllocations: 2000, // 0 to 1e6
  /** Work after which such a search gives up. More has the same effect. */
  maxExhaustingWork: 1e9, // 1e6 to 1e12
  /** Work without progress after which any other search has stalled. More gives better results, later. */
  objectivePatience: 1e8, // 1e6 to 1e11
  /** Free lots up to which a proof of the objective is tried. More spends time on proofs that seldom end. */
  maxProofLots: 200, // 0 to 1000
  /** Leaves that a subtree must have for a costly bound to be worked out. More bounds less often. */
  minBoundedLeaves: 16, // 1 to 1e4
  /** Bits of an exact product. Beyond them a near tie stays open, and no proof is claimed. More takes longer. */
  maxProductBits: 2e6, // 1e3 to 1e8
  /** Share of a round of annealing, at its end, that makes only improvements. More polishes, and explores less. */
  descentShare: 0.25, // 0 to 0.9
  /** Moves that are sampled to scale the temperature. More makes the scale steadier. */
  objectiveSamples: 40, // 4 to 1000
  /** Random moves that are tried for one that keeps the total value. More finds rare ties, but slows each step. */
  tieProposals: 10, // 1 to 100

  // Few moves: the prices of the linear relaxation, and the search within bands
  /** Quotas and sizes that are priced beside the totals. More tightens the bound, and slows each step. */
  maxBandedQuotas: 12, // 1 to 100
  /** Sweeps over the lots in search of prices. More gives a tighter lower bound on the moves. */
  maxPriceSweeps: 400, // 20 to 1e4
  /** The sweeps get `least` + `perLot` × lots of work. More gives large tables a tighter bound, later. */
  priceWork: { least: 5e7, perLot: 6000 }, // 0 to 1e10
  /** Lots × agents up to which `solve` works those prices out, without a pause. More bounds larger tables. */
  maxPricedPairs: 4e5, // 0 to 1e8
  /** Moves that annealing at a fixed c takes a typical step to be worth, at least. More returns to fairness sooner. */
  leastMoveChange: 0.07, // 0 to 1
  /** Moves that an empty bundle adds to its price for a large lot, in the first and last sweep. More is noisier. */
  priceStiffness: { first: 4, last: 0.012 }, // 0.001 to 100
  /** Holders that a lot compares in a sweep. More finds the best price sooner among many agents. */
  comparedHolders: 24, // 2 to 1000
  /** Share of a lot's worth at those prices that counts against its move. More keeps closer to the relaxation. */
  priceTrust: 0.9, // 0 to 1
  /** Least weight of a missed band, in moves for each typical lot missed. More passes through misses less often. */
  minBandWeight: 0.3, // 0.01 to 10
  /** Weight that a missed band gains at each update. More leaves a local minimum sooner. */
  bandWeightIncrement: 0.04, // 0.001 to 1
  /** Share of its extra weight that a kept band retains at each update. More remembers for longer. */
  bandWeightRetention: 0.99, // 0 to 1
  /** A step that costs x moves is made with probability exp(−x / t), for t = this + 1 / (10 + the lots that move). */
  bandTemperature: 0.01, // 0 to 1
  /** It ends after min(`most`, `least` + `perMove` × moves) work without a success. More finds fewer moves, later. */
  bandPatience: { least: 4e7, perMove: 1e5, most: 2e8 }, // 0 to 1e11
  /** Times that patience that it may work in all. More has the same effect. */
  bandPatiences: 3, // 1 to 100
  /** Share of that patience, and of the work on prices, for each deviation that is tried. More is evener and slower. */
  probeEffort: 0.15, // 0.01 to 1
  /** Lots × agents up to which a flow and HiGHS are tried under bands. More spends time on proofs that seldom end. */
  maxLinearBandPairs: 30_000, // 0 to 2e5
  /** Factor by which bands are taken to shrink an exhaustive search. More searches larger tables to the end, slowly. */
  bandPruning: 300, // 1 to 1e6
  /** Share of a deviation below which a difference is not looked for. More ends the search sooner. */
  deviationStep: 0.005, // 1e-6 to 0.1

  // Groups: the first split and the schedule of rounds
  /** Groups among which the first split picks the least full. More is evener and slower. */
  dealCandidates: 8, // 1 to 100
  /** Groups that it tries for a lot before it accepts a breach. More keeps more rules from the start. */
  maxDealTries: 200, // 1 to 1e5
  /** Multiple of a column's average beyond which a row may start in the largest group. More places fewer so. */
  outlierRatio: 5, // 1 to 100
  /** Annealing gets this + `groupWorkPerLot` × lots of work. More gives more alike groups, after a longer wait. */
  groupWork: 4.2e8, // 1e6 to 1e11
  /** The slope of that formula. More helps large tables. */
  groupWorkPerLot: 2e4, // 0 to 1e7
  /** That work is at most this × lots². More makes small tables take longer. */
  maxGroupWorkPerPair: 1e6, // 1e3 to 1e9
  /** Moves tried for each lot in a plain descent. More gives a better first answer, later. */
  descentMovesPerLot: 20, // 1 to 1000
  /** Factor by which each cycle of rounds is longer than the last. More gives fewer, longer cycles. */
  cycleGrowth: 3, // 1.1 to 10
  /** Cycles in a row without a gain, after which the search ends. More waits longer. */
  maxIdleCycles: 3, // 1 to 20
  /** Share by which a key must change to count as a gain. More ends the search sooner. */
  minRelativeGain: 0.01, // 0 to 0.5
  /** Gap, in standard deviations, that is not worth narrowing. More ends the search sooner. */
  negligibleGap: 2e-4, // 1e-9 to 0.05
  /** Rounds in a row that fail to lower a key, after which it gets no more of its own. More persists longer. */
  maxFailedRounds: 5, // 1 to 100
  /** Rounds of a cycle that hold the largest gaps and lower the rest. More gives more and shorter ones. */
  maxHoldingRounds: 4, // 1 to 20
  /** Ratio of a gap to the next, from which it is held in such a round. More holds fewer gaps. */
  stuckGapRatio: 1.25, // 1 to 10
  /** Share of a gap that one outlier must force for the gap to be accepted. More accepts fewer gaps. */
  minForcedGapShare: 0.8, // 0 to 1
  /** Share by which such a gap may then widen. More leaves more freedom to even out the other columns. */
  forcedGapSlack: 0.03, // 0 to 0.5

  // Groups: temperature and penalties
  /** Share of moves that go uphill at the start of a round. More explores further, and needs longer rounds. */
  firstUphillRate: 0.02, // 0 to 0.5
  /** At the end of a round, that share is this / the moves of the round. More ends the round hotter. */
  lastUphillMoves: 200, // 1 to 1e4
  /** Lots up to which any move goes uphill. Larger tables get too few moves for each lot to gain by it. */
  maxUphillLots: 20_000, // 0 to 1e7
  /** Share of a round after which a gap that is over its limit gains weight. More favours the other gaps for longer. */
  reweightingStart: 0.4, // 0 to 1
  /** How fast that weight changes, as a share of the pace of penalties. More reacts faster, with more noise. */
  reweightingRate: 0.1, // 0.01 to 1
  /** Share of a round after which such a gap is also penalised. More leaves less time to bring it within its limit. */
  penaltyStart: 0.9, // 0 to 1
  /** Share of a round after which it only cools, and penalties rise faster. More leaves less time to mend breaches. */
  finalCoolingStart: 0.95, // 0.5 to 1
  /** Moves that are sampled for the first temperature. More makes it steadier. */
  temperatureSamples: 1000, // 50 to 1e5
  /** Moves between updates of the temperature and the penalties. More makes them steadier, and slower to react. */
  minMovesPerUpdate: 200, // 10 to 1e4
  /** Share by which one update may change them. More reacts faster, with more noise. */
  minUpdateRate: 0.05, // 0.001 to 0.7
  /** That share is at least this / the updates of the round. More lets short rounds adapt further. */
  updateRatePerRound: 100, // 1 to 1000
  /** Penalty for a breach at first, in temperatures. More passes through breaches less often. */
  firstPenalty: 10, // 0.1 to 1000
  /** Rate at which a penalty falls, over the rate at which it rises. More passes through breaches more often. */
  penaltyDecayRatio: 0.5, // 0 to 2
  /** Work between comparisons with the best split, over the work of one. More is faster, but misses good splits. */
  workPerComparison: 3, // 0 to 100
  /** Groups from which distances count to the eighth power, not the fourth, which attends more to the worst group. */
  minGroupsForEighthPower: 100, // 2 to 1e4

  // Groups: which moves are tried. Raising a share takes moves from those that are drawn uniformly.
  /** Share of moves that are not swaps, where sizes may change. */
  singleMoveRate: 0.1, // 0 to 1
  /** Share that swap a lot with one of its neighbours, which are the lots most like it. */
  neighbourSwapRate: 0.7, // 0 to 1
  /** Share of the other swaps that are between rows of the same categories. */
  stratumSwapRate: 0.6, // 0 to 1
  /** Share of moves that start from a group that is drawn in proportion to its cost. */
  costlyGroupRate: 0.5, // 0 to 1
  /** The same share in large tables, where a lot is tried against a run of partners. */
  costlyGroupRunRate: 0.9, // 0 to 1
  /** Share of moves that would meet a wish. */
  wishMoveRate: 0.2, // 0 to 1
  /** Share of moves that take a row to a group that it chose. More keeps the choices, and does less for rows with none. */
  chosenMoveRate: 0.75, // 0 to 0.95
  /** Share of moves that take a row which is no longer in its present group. */
  movedRowRate: 0.3, // 0 to 1
  /** Neighbours that each lot has. More offers larger swaps. */
  neighbourCount: 40, // 1 to 1000
  /** Neighbours that a draw may pass over, since a swap with them cannot help. More seldom passes through wrong counts. */
  maxNeighboursSkipped: 20, // 0 to 100
  /** Distance that a differing category adds, in squared standard deviations. More keeps neighbours in a category. */
  categoryDistance: 0.4, // 0 to 10
  /** Work (lots² × columns) up to which neighbours are found. More gives larger tables them, and delays the start. */
  maxNeighbourWork: 6e7, // 0 to 1e10
  /** A run has lots / this partners, which lie side by side in memory. More makes runs shorter. */
  lotsPerPartner: 2000, // 100 to 1e6
  /** Partners in a run at most. More is faster, and attends less to the worst groups. */
  maxRunLength: 64, // 1 to 1000
  /** Acceptable splits in the sample that sets a draw's limit. More brings the limit nearer to the share asked for. */
  drawSample: 1000, // 100 to 1e5
  /** The sample may end with this many, once its work is spent. More does the same for large tables. */
  minDrawSample: 20, // 1 to 1000
  /** That work. More gives large tables and tight rules a fuller sample, later. */
  maxDrawSampleWork: 5e8, // 1e6 to 1e10
  /** Steps that fit a draw's odds to the sizes. More rejects fewer splits under rules, and delays the start. */
  drawFittingSteps: 30, // 1 to 1000

  // The audit
  /** Work of the first try at each maximin share. More restarts less, and reaches the last share later. */
  firstShareWork: 1e7, // 1e4 to 1e10
  /** Factor by which each further try gets more. More has the same effect. */
  shareWorkGrowth: 4, // 1.5 to 16
  /** Subgradient steps towards prices that show Pareto optimality. More gives prices that prune better. */
  maxParetoSteps: 2000, // 0 to 1e5
  /** Work (steps × lots × values) of those steps. More helps larger instances, and delays the search. */
  maxParetoWork: 3e7, // 0 to 1e10
  /** In the search for a Pareto improvement, a loss weighs 1 + sharpness × this gains. More avoids losses harder. */
  lossPenalty: 3, // 0 to 100

  // Min-cost flow
  /** Items times holders up to which a flow is tried. More proves larger assignments, at about 70 bytes an arc. */
  maxFlowArcs: 6e6, // 1e4 to 5e7
};
