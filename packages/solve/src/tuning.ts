/**
 * Every number that decides which engine gets how much time. None can change a verdict. Times are in milliseconds, and
 * work is in the operations of `@fairdim/search`, which has a table of its own.
 */
export const TUNING = {
  // Sharing the time limit
  namedObjectiveShare: 0.5, // share of the time kept for a named objective, if c is not settled sooner
  autoObjectiveShare: 0.1, // the same for `auto`
  autoObjectiveTime: 1500, // but no more time than this
  preparationShare: 0.5, // share of an objective's time that may go to what it needs first, such as maximin shares
  abortedObjectiveTime: 100, // time that the objective still gets after an abort: evenness against promptness
  noticeableEnvy: 0.001, // worst envy, as a share of the total, from which a larger c is tried for a hint
  evenerWork: 2e7, // work for that try
  shortestExplanation: 2000, // time for explaining a "no": a third of what is left, but at least this
  longestExplanation: 20_000, // and at most this
  dimensionsTriedAlone: 30, // dimensions, up to which an explanation first tries each alone

  // The calling thread
  patience: 1.5e8, // work after which starting workers pays
  waitingShare: 0.5, // share of its time that a call waits for others, before it goes to workers and may not repeat
  patiencePerValue: 400, // more work for each value of a large instance
  firstSlice: 5e4, // work in the first turn
  longestSlice: 4e6, // and in the longest
  withinReach: 5e8, // work left, below which a depth-first search is favoured and not moved to workers
  overtime: 2, // how many times the patience lasts while that search would settle c, since workers would start afresh
  favour: 4, // how many times less its work then counts

  // Workers
  stretch: 50, // time between a search's reports: overhead against sharing what it finds
  workersPerSearch: 8, // workers on one kind of search
  copiedValues: 1e6, // values, past which one worker must do, since each holds a copy
  lastAnswerGrace: 60, // time after the deadline for which a search's last report is awaited
  engineGrace: 150, // the same for an engine that answers in one call, before its worker is ended
  abandonedTime: 1000, // time for which a search whose call has ended may go on, before its worker is ended
  idleTime: 10_000, // time after which an unused worker ends: memory against starting it again
  heapMegabytes: 2048, // a worker that outgrows this is ended alone, without the process

  // When the other engines join in
  satClauses: 300_000, // most clauses for SAT
  ilpNonZeros: 200_000, // most non-zeros for ILP
  dpProfiles: 1e7, // most sets of bundle values for the DP

  // Groups
  measuredValues: 5000, // values that the final figures get through in a millisecond, which is kept back for them
  relabelledGroups: 200, // groups, past which a proven split comes from the deal, and its labels are by lot already
};
