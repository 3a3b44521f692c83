/**
 * The tunables that decide which engine gets how much time, each as "unit [sensible range]: what raising it does". None
 * can change a verdict. Operations are those of `@fairdim/search`, of which a core does roughly 10^9 a second.
 */
export const TUNING = {
  // Sharing the time limit
  namedObjectiveShare: 0.5, // share of the time limit [0, 1): a named objective gets more, and the least c less
  autoObjectiveShare: 0.1, // share of the time limit [0, 1): the same for the objective `auto`
  autoObjectiveTime: 1500, // ms [100, 1e4]: lifts the cap on that share
  preparationShare: 0.5, // share of an objective's time (0, 1): more maximin shares are exact, with less time left
  abortedObjectiveTime: 100, // ms for the objective after an abort [0, 1000]: an evener result, returned later
  noticeableEnvy: 0.001, // worst envy as a share of the total [0, 0.1]: fewer runs try a larger c for a hint
  evenerWork: 2e7, // operations for that try [1e6, 1e9]: finds more hints, and slows easy tables
  shortestExplanation: 2000, // ms, the floor on a third of the time left [0, 1e4]: a "no" gets a shorter clash
  longestExplanation: 20_000, // ms, the cap on that third [shortestExplanation, 1e5]: the same under long limits
  dimensionsTriedAlone: 30, // dimensions [1, 100]: wider tables try each dimension alone as the cause of a "no"

  // The calling thread
  callingThreadWork: 1.5e8, // operations before workers start [1e7, 1e9]: more runs repeat exactly, on one core
  waitingShare: 0.5, // share of its time that a call waits for others [0, 1]: it moves to workers later
  workPerValue: 400, // further operations for each value [0, 1e4]: large instances stay here longer
  firstSlice: 5e4, // operations in the first turn [1e3, 1e6]: less overhead, but more waste on easy tables
  longestSlice: 4e6, // operations in the longest turn [firstSlice, 1e8]: less overhead, but longer stalls
  nearlyDoneWork: 5e8, // operations left [1e7, 1e10]: a depth-first search counts as nearly done sooner
  nearlyDoneExtension: 2, // times `callingThreadWork` [1, 8]: such a search is less often restarted on workers
  nearlyDonePriority: 4, // its turns for each of local search's [1, 16]: it ends sooner, and local search waits

  // Workers
  stretch: 50, // ms between a search's reports [10, 500]: less overhead, but what it finds is shared later
  workersPerSearch: 8, // workers on one kind of search [1, 64]: uses more cores, for diminishing returns
  copiedValues: 1e6, // values [1e4, 2e7]: larger instances are copied to several workers, which takes memory
  lastAnswerGrace: 60, // ms past the deadline [stretch, 500]: fewer last reports of a search are lost
  engineGrace: 150, // ms past the deadline [0, 1000]: the same for a blocking engine, before its worker is ended
  abandonedTime: 1000, // ms [stretch, 1e4]: a worker whose call has ended is less often killed in mid-search
  idleTime: 10_000, // ms before an unused worker ends [0, 1e6]: fewer start-ups, but its memory is held longer
  heapMegabytes: 2048, // MB of a worker's heap [256, 8192]: larger problems fit before that worker is ended

  // When the other engines join in
  satClauses: 300_000, // clauses [0, 8e5]: SAT joins on larger questions
  ilpNonZeros: 200_000, // non-zeros [0, 1e6]: ILP joins on larger questions
  dpProfiles: 1e7, // distinct sets of bundle values [0, 1e9]: the DP joins on larger questions

  // Groups
  measuredValues: 5000, // values measured in a ms [1e3, 1e5]: less time is kept back for the final figures
  relabelledGroups: 200, // groups [0, 2000]: proven splits into more groups get their labels shuffled, in n² time
};
