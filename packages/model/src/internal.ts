// Shared by the @fairdim packages, which are released together. Not a public interface: it changes without notice.
export { nameAllocation, nameChanges, ownersOf } from "./allocation.js";
export { type Assessment, assess } from "./assess.js";
export { nameCertificate, removalsOf, unprovenEnvy } from "./certificate.js";
export { certify, type Listing, listingOf, listRemovals, provesFair } from "./certify.js";
export { type Claim, claimOf, claimsOf, EVERYTHING, envyOf, needOf } from "./claims.js";
export { claimOn, isCrowd } from "./crowd.js";
export { formatDecimal } from "./decimal.js";
export { makeDistinct } from "./distinct-names.js";
export {
  ask,
  type Confirmed,
  confirm,
  deadlineAfter,
  type Engine,
  type Limits,
  limitsOf,
  nameAnswer,
  type Outcome,
  outOfTime,
  QUESTION_OPTIONS,
  stoppedBy,
  undecided,
} from "./engine.js";
export { counted, printable, quote, quoteList } from "./errors.js";

export { gapOf, momentsOf } from "./groups/figures.js";
export { judgeGroups, judgeOwners } from "./groups/judge.js";
export { planGroups } from "./groups/plan.js";
export { compileRoster, type GroupProblem, PER_COLUMN, withSizes } from "./groups/problem.js";
export type { GroupFigures, Match } from "./groups/result.js";
export {
  BLANK_LABEL,
  type CategoryColumn,
  categoryColumns,
  categoryOf,
  crossed,
  dueOf,
  hasFewValues,
  numberColumns,
} from "./groups/roster.js";
export { aboutGroups, inGroupWords, speakingOfGroups } from "./groups/wording.js";

export { agentsOf, type InstanceCells, instanceFromCells } from "./instance.js";

export { floorRatio, gcd, MAX_TOTAL } from "./integers.js";
export { field, joined } from "./lazy.js";
export { Ledger } from "./ledger.js";
export { checkSize, LIMITS } from "./limits.js";
export { parseAmount } from "./money/amounts.js";
export { EnvyGraph, partsOf } from "./money/envy-graph.js";
export { withMoney } from "./money/money.js";
export { settlementOf } from "./money/settlement.js";
export { distance, entriesOf, type Lookup, listOf, lookupIn, oneOf, suggest, wholeNumber } from "./names.js";
export { withNotes } from "./notes.js";
export { OBJECTIVE_AIMS, OBJECTIVE_NAMES } from "./objectives.js";
export { checkOptions, DEFINITION_OPTIONS, type OptionTable, signalOf } from "./options.js";
export {
  compile,
  hasEqualWeights,
  keepDimensions,
  type Money,
  type Problem,
  pinnedTo,
  rulesInForce,
  withConstraints,
  withMaxMoves,
} from "./problem.js";
export { Random } from "./random.js";
export { ALL_DIMENSIONS, indexRemovals, type Removal } from "./removals.js";
export { Rounder } from "./rounding.js";
export { compileRules, mergeRules, rulesForCopies, summariseRules } from "./rules/compile.js";
export { brokenConstraints, describeConstraint, rulesBeyond } from "./rules/constraints.js";
export { parseSwitch } from "./rules/fields.js";
export { type Constraint, RULE_NAMES } from "./rules/registry.js";
export { type Count, limitsSizes, type Restriction, unknownRestriction } from "./rules/restrictions.js";
export { holderCount, movedItems, NO_HOME, sizeLimits, wants } from "./rules/setting.js";
export type { Wishes } from "./rules/wishes.js";
export { agentClasses, itemClasses } from "./symmetry.js";
export { breather, paced, type Steps } from "./turns.js";
