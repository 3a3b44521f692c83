/**
 * Every number that decides which engine gets how much time, with its sensible range. None can change a verdict. Times
 * are in milliseconds, and work is in the operations of `@fairdim/search`.
 */
export const TUNING = {
  // Sharing the time limit
  /** Share of the time limit that is kept for a named objective. More leaves less for finding the least c. */
  namedObjectiveShare: 0.5, // 0 to 0.9
  /** The same share for the objective `auto`. */
  autoObjectiveShare: 0.1, // 0 to 0.9
  /** The most time that is kept for `auto`. More matters only under long time limits. */
  autoObjectiveTime: 1500, // 100 to 1e4
  /** Share of an objective's time for its preparation. More finds more maximin shares, and leaves less to use them. */
  preparationShare: 0.5, // 0.1 to 0.9
  /** Time that the objective still gets after an abort. More returns an evener allocation, later. */
  abortedObjectiveTime: 100, // 0 to 1000
  /** Worst envy, as a share of the total, from which a larger c is tried for a hint. More gives fewer hints. */
  noticeableEnvy: 0.001, // 0 to 0.1
  /** Share of the total value, from which a gain in it is reported as an alternative. More reports fewer. */
  noticeableGain: 0.001, // 0 to 0.1
  /** Work of the looks for alternatives, as a share of the objective's. More finds better ones, and delays the answer. */
  alternativeShare: 0.03, // 0 to 1
  /** Their work at least. More finds alternatives where the objective was proven at once, and delays those answers. */
  minAlternativeWork: 1e6, // 1 to 1e9
  /** How far above the least c fewer moves are looked for. More offers less fair answers. */
  alternativeSteps: 3, // 0 to 4
  /** A "no" is explained in a third of the time left, but at least this. More gives shorter lists of clashing rules. */
  shortestExplanation: 2000, // 0 to 1e4
  /** The most time for that explanation. More does the same under long time limits. */
  longestExplanation: 20_000, // 2000 to 1e5
  /** Dimensions up to which each is tried alone as the cause of a "no". More finds such a cause in wider tables. */
  dimensionsTriedAlone: 30, // 1 to 100

  // The calling thread
  /** Work before workers start. More lets more runs repeat exactly, and leaves the other cores idle for longer. */
  callingThreadWork: 1.5e8, // 1e7 to 1e9
  /** Share of its time that a call waits for other calls before it moves to workers. More makes more calls repeat. */
  waitingShare: 0.5, // 0 to 1
  /** Further work before workers start, for each value. More keeps large instances from being copied to them. */
  workPerValue: 400, // 0 to 1e4
  /** Work in the first turn. More lowers the overhead, and wastes more on easy tables. */
  firstSlice: 5e4, // 1e3 to 1e6
  /** Work in the longest turn. More lowers the overhead, but stalls other events. */
  longestSlice: 4e6, // 1e5 to 1e8
  /** Work left below which a depth-first search is nearly done. More applies the next two numbers sooner. */
  nearlyDoneWork: 5e8, // 1e7 to 1e10
  /** Factor on the work before workers start, while it is nearly done. More restarts it on them less often. */
  nearlyDoneExtension: 2, // 1 to 8
  /** Its work for each unit of local search's. More ends it sooner, while local search waits. */
  nearlyDonePriority: 4, // 1 to 16

  // Workers
  /** Time between two reports of a search. More lowers the overhead, but shares what it finds later. */
  stretch: 50, // 10 to 500
  /** Workers on one kind of search. More uses more cores, for diminishing returns. */
  workersPerSearch: 8, // 1 to 64
  /** Values up to which several workers get a copy of the instance. More uses more cores and memory. */
  copiedValues: 1e6, // 1e4 to 2e7
  /** Time past the deadline for which a search's last report is awaited. More loses fewer reports. */
  lastAnswerGrace: 60, // 50 to 500
  /** The same for a blocking engine, before its worker is ended. */
  engineGrace: 150, // 0 to 1000
  /** Time for which a search may go on after its call has ended. More kills fewer workers that others use. */
  abandonedTime: 1000, // 50 to 1e4
  /** Time after which an unused worker ends. More saves start-ups, and holds its memory for longer. */
  idleTime: 10_000, // 0 to 1e6
  /** A worker that outgrows this heap is ended, without the process. More fits larger problems. */
  heapMegabytes: 2048, // 256 to 8192

  // When the other engines join in
  /** Clauses up to which SAT joins in. More gives it time on larger questions. */
  satClauses: 300_000, // 0 to 8e5
  /** Clauses up to which it gets a full turn whatever the values. More takes time from the searches. */
  fewSatClauses: 20_000, // 0 to 8e5
  /** The limit for ILP, in non-zeros. */
  ilpNonZeros: 200_000, // 0 to 1e6
  /** The same for the DP, in distinct sets of bundle values. */
  dpProfiles: 1e7, // 0 to 1e9

  // Objectives with a linear form
  /** Share of an objective's time that a min-cost flow may take. More proves larger ones, or leaves less to search in. */
  flowShare: 0.8, // 0.1 to 1
  /** Work of the search before an integer program joins it. More gives that a better start, and more exact proofs. */
  workBeforeIlp: 5e7, // 1e6 to 1e9
  /** Share of the time left that it gets, or half that on one thread. More risks losing its last allocation and bound. */
  ilpShare: 0.9, // 0.1 to 1

  // Rebalancing
  /** Share of the time that is left that HiGHS may take for a proof. More proves more, after a longer wait. */
  proofShare: 0.22, // 0 to 0.9

  // Groups
  /** Values that the final figures get through in a millisecond. More keeps back less time for them. */
  measuredValues: 5000, // 1e3 to 1e5
  /** Groups up to which a proven split's labels are shuffled. More costs time quadratic in the groups. */
  relabelledGroups: 200, // 0 to 2000
};
