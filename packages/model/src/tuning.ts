/** The checker's and the yielder's tunables, each as "unit [sensible range]: what raising it does". None can change a verdict. */
export const TUNING = {
  checkerGrace: 300, // ms that the checker may add to an engine's time [50, 2000]: loses fewer late allocations
  tighteningWork: 5e7, // operations [1e6, 1e9]: shows more often that an allocation is fairer than was asked
  coverCells: 600_000, // items × dimensions of a cover search [1e4, 1e6]: proves more, but set-up overruns a deadline
  comparedPool: 64, // items of a pool [1, 1000]: more certificates name the least valuable item that will do
  yieldInterval: 10, // ms of computing between turns of the event loop [1, 50]: less overhead, but longer stalls
  shortestStep: 0.05, // ms that a step counts as at least (0, 1]: calls with tiny steps get fewer turns
  crowd: 100, // identical agents [2, 2000]: removal sets are shared, and certificates lazy, only among more agents
  crowdClaimWork: 1e5, // operations for each claim in a crowd [1e3, 1e7]: finds smaller sets to share, more slowly
};
