/** Every number that trades the checker's effort against its time. None can change a verdict. */
export const TUNING = {
  checkerGrace: 300, // milliseconds that the checker may add to an engine's time
  tighteningWork: 5e7, // operations for showing that an allocation is fairer than was asked
  coverCells: 600_000, // pool × rows of a branch and bound; preparing more takes a second, which no deadline can cut
  comparedPool: 64, // pool size, up to which the single item that is named is the least valuable one that will do
};
