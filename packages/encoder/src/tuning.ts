/** Every number that trades a model's size against solving speed, with its sensible range. None can change a verdict. */
export const TUNING = {
  /** Times an adder's clauses that a counter or diagram may take. More gives larger formulas that propagate better. */
  clauseFactor: 4, // 1 to 16
  /** Clauses of any one counter or diagram. More does the same for long rows. */
  mostClausesPerRow: 200_000, // 1e3 to 8e5
  /** Lots over which interchangeable agents are ordered. More breaks more symmetry, at lots² terms for each agent. */
  orderedLots: 24, // 0 to 100
  /** Agents up to which equal items are ordered. More breaks more symmetry, at agents² terms for each pair. */
  agentsForTwins: 8, // 0 to 30
  /** Propagations before MiniSat first looks at the clock. More restarts it less often, but overruns short limits. */
  firstSatSlice: 50_000, // 1e3 to 1e6
  /** Propagations between two looks at a signal. More restarts MiniSat less often, but an abort takes longer. */
  abortableSatSlice: 100_000, // 5e4 to 1e7
  /** Milliseconds of HiGHS's first run under a signal. More restarts it less often, but an abort takes longer. */
  firstIlpTry: 100, // 10 to 1000
  /** Non-zeros up to which HiGHS runs two first steps that ignore its clock. More helps it, but risks overruns. */
  smallIlp: 20_000, // 0 to 1e6
  /** False solutions of HiGHS that are cut off before giving up. More decides more instances with very fine values. */
  cutRounds: 200, // 1 to 1e4
  /** Secants that the curves of one goal start with. More needs fewer rounds of refining, each on a larger program. */
  firstSecants: 5000, // 100 to 1e5
};
