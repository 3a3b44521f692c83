/** Every number that trades effort or promptness against time. None can change a verdict. */
export const TUNING = {
  checkerGrace: 300, // milliseconds that the checker may add to an engine's time
  tighteningWork: 5e7, // operations for showing that an allocation is fairer than was asked
  coverCells: 600_000, // pool × rows of a branch and bound; preparing more takes a second, which no deadline can cut
  comparedPool: 64, // pool size, up to which the single item that is named is the least valuable one that will do
  yieldInterval: 10, // milliseconds for which all calls together compute before they let other events through
  shortestStep: 0.05, // milliseconds that a step counts as, if the clock is too coarse to see it
  crowd: 100, // agents who value alike, from which claims share removal sets and a certificate is listed only on demand
  crowdTurn: 1e5, // operations that a claim in a crowd gets at once, so that its set may serve the others
};
