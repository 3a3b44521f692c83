/** Every number that trades effort or promptness against time, with its sensible range. None can change a verdict. */
export const TUNING = {
  /** Milliseconds that the checker may add to an engine's time. More loses fewer allocations that come late. */
  checkerGrace: 300, // 50 to 2000
  /** Operations spent on showing that an allocation is fairer than was asked. More reports a lower c more often. */
  tighteningWork: 5e7, // 1e6 to 1e9
  /** Items times dimensions of one cover search. More proves c on larger pools, but its set-up can overrun a deadline. */
  coverCells: 600_000, // 1e4 to 1e6
  /** Items of a pool up to which a certificate names the least valuable one that will do. More is slower. */
  comparedPool: 64, // 1 to 1000
  /** Milliseconds of computing between turns of the event loop. More lowers the overhead, but stalls other events. */
  yieldInterval: 10, // 1 to 50
  /** Milliseconds that a step counts as if the clock cannot see it. More gives fewer turns to calls with tiny steps. */
  shortestStep: 0.05, // 0.001 to 1
  /** Identical agents from which claims share removal sets. More keeps the plain n² certificate for larger instances. */
  crowd: 100, // 2 to 2000
  /** Operations that each claim in a crowd gets at once. More finds smaller sets for the other claims to share. */
  crowdClaimWork: 1e5, // 1e3 to 1e7
  /** Operations spent on placing the odd cents of payments. More finds places that cause no envy among more agents. */
  roundingWork: 1e7, // 1e4 to 1e9
};
