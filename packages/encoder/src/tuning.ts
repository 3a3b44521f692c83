/** The encodings' and solvers' tunables, each as "unit [sensible range]: what raising it does". None can change a verdict. */
export const TUNING = {
  clauseFactor: 4, // times an adder's clauses [1, 16]: more rows become counters or diagrams, which propagate better
  mostClausesPerRow: 200_000, // clauses of one counter or diagram [1e3, 8e5]: the same, for long rows
  orderedLots: 24, // lots that order equal agents [0, 100]: breaks more symmetry, at lots² terms for each agent
  agentsForTwins: 8, // agents [0, 30]: equal items are ordered among more agents, at agents² terms for each pair
  firstSatSlice: 50_000, // propagations before MiniSat first looks at the clock [1e3, 1e6]: fewer restarts
  abortableSatSlice: 100_000, // most propagations between looks at a signal [firstSatSlice, 1e7]: slower aborts
  firstIlpTry: 100, // ms of HiGHS's first run under a signal [10, 1000]: fewer restarts, but slower aborts
  smallIlp: 20_000, // non-zeros [0, 1e6]: larger models get two heuristics of HiGHS that can overrun its time limit
  cutRounds: 200, // false solutions of HiGHS that are cut off [1, 1e4]: gives up later on values that are too fine
};
