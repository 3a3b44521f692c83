/** Every number that trades the size of a model against the speed of solving it. None can change a verdict. */
export const TUNING = {
  premium: 4, // times an adder's clauses that a counter or diagram may take, since a solver deduces more from those
  largestPremium: 200_000, // clauses of any one counter or diagram
  orderedLots: 24, // largest lots over which interchangeable agents are ordered, at about lots² terms an agent
  agentsForTwins: 8, // agents, past which equal items are not ordered, at about agents² terms a pair
  firstSatSlice: 50_000, // propagations before MiniSat first looks at the clock
  abortableSatSlice: 100_000, // most propagations between two looks at a signal: promptness against restarts
  firstIlpTry: 100, // milliseconds of HiGHS's first run, if there is a signal to look at between runs
  smallIlp: 20_000, // non-zeros, past which HiGHS skips two first steps that run past its time limit
  cutRounds: 200, // false solutions of HiGHS that are cut off before giving up
};
