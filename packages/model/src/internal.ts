// Shared by the @fairdim packages, which are released together. Not a public interface: it changes without notice.

export { type Assessment, assess } from "./check/assess.js";
export { nameCertificate, removalsOf, unprovenEnvy } from "./check/certificate.js";
export { certify, type Listing, listingOf, listRemovals, provesFair } from "./check/certify.js";
export { claimOn, isCrowd } from "./check/crowd.js";
export {
  ask,
  type Confirmed,
  confirm,
  deadlineAfter,
  type Engine,
  Interrupted,
  type Limits,
  limitsOf,
  nameAnswer,
  type Outcome,
  outOfTime,
  QUESTION_OPTIONS,
  type Statistics,
  stoppedBy,
  undecided,
} from "./check/engine.js";
export { ALL_DIMENSIONS, indexRemovals, type Removal } from "./check/removals.js";
export { fold, headerWords, saysAmount, saysDate, saysId, saysName } from "./columns/headers.js";
export { type ColumnJudgement, isCategory, judgeColumns, type RawColumn } from "./columns/judge.js";
export { doubtsOnSpelling, firstLookAlikes, lookAlike } from "./columns/look-alikes.js";
export { isMissingText, MISSING_CHOICES, meanOf } from "./columns/missing.js";
export { saysNominal } from "./columns/nominal-numbers.js";
export { holdsSecrets } from "./columns/secrets.js";
export { choiceColumnsIn, planChoices } from "./groups/choices.js";
export { gapOf, momentsOf } from "./groups/figures.js";
export { ALIKE_ENOUGH, type GroupGoal, groupGoals } from "./groups/goals.js";
export { judgeGroups, judgeOwners } from "./groups/judge.js";
export { planGroups, withGroupCount, withGroupsOf } from "./groups/plan.js";
export {
  compileRoster,
  type GroupProblem,
  hasOrdinarySize,
  isGroupProblem,
  PER_COLUMN,
  withSizes,
} from "./groups/problem.js";
export type { GroupFigures, Match, WishOrder } from "./groups/result.js";
export {
  BLANK_LABEL,
  type CategoryColumn,
  type Choices,
  categoryColumns,
  categoryOf,
  crossed,
  doublesOf,
  dueOf,
  hasFreeSizes,
  numberColumns,
  rankCounts,
  revivedRoster,
  sitOutCount,
} from "./groups/roster.js";
export { nameAllocation, nameChanges, ownersOf } from "./instance/allocation.js";
export { type Claim, claimOf, claimsOf, EVERYTHING, envyOf, needOf } from "./instance/claims.js";
export { makeDistinct } from "./instance/distinct-names.js";
export type { DivisionGoalKind, Goal, GoalKind } from "./instance/goals.js";
export { agentsOf, createInstanceWith, type InstanceCells, instanceFromCells } from "./instance/instance.js";
export { Ledger } from "./instance/ledger.js";
export { checkSize, LIMITS } from "./instance/limits.js";
export {
  arithmeticOf,
  type BundleCost,
  compareByGoals,
  copiesUnder,
  costAt,
  costOf,
  isPlainSum,
  type LinearGoal,
  weightsHeld,
} from "./instance/linear.js";
export { AMOUNT_OBJECTIVES, OBJECTIVE_AIMS, OBJECTIVE_NAMES } from "./instance/objectives.js";
export { checkOptions, DEFINITION_OPTIONS, type OptionTable } from "./instance/options.js";
export {
  compile,
  hasEqualWeights,
  keepDimensions,
  type Money,
  type Problem,
  pinnedTo,
  rulesInForce,
  underRulesAlone,
  withConstraints,
  withMaxMoves,
  withRestrictions,
  withWasteAllowed,
} from "./instance/problem.js";
export { agentClasses, itemClasses } from "./instance/symmetry.js";
export { inWording, refusal, rewordable, textOfError, tooNew, unusable, worded } from "./messages/errors.js";
export * from "./messages/message.js";
export { entriesOf, listOf, lookupIn, nearestName, oneOf, suggest, wholeNumber } from "./messages/names.js";
export { withNotes } from "./messages/notes.js";
export * from "./messages/quoting.js";
export * from "./messages/vocabulary.js";
export { ceilDivide, inSteps, parseAmount } from "./money/amounts.js";
export { EnvyGraph } from "./money/envy-graph.js";
export { ratesOf, withMoney, worthIn } from "./money/money.js";
export { exactPayments } from "./money/payments.js";
export { settleProblem } from "./money/settle-problem.js";
export { checkSettlement, nameSettlement, settleBasis } from "./money/settle-result.js";
export { settlementOf } from "./money/settlement.js";
export { formatDecimal } from "./numbers/decimal.js";
export { type Arithmetic, combineAll, compareFractions, type Fraction, SUMS, ZERO } from "./numbers/fractions.js";
export { bigGcd, floorRatio, gcd, MAX_TOTAL, sumOf } from "./numbers/integers.js";
export { plainValue, readDecimal, readInteger, readNumber, readShare } from "./numbers/read-number.js";
export { Rounder } from "./numbers/rounding.js";
export {
  deviationAt,
  deviationOf,
  exactShare,
  limitsWithin,
  type TotalLimits,
  totalsOf,
  withDeviation,
} from "./rebalance/deviation.js";
export { inUsersUnits, limitedTo, type RebalanceProblem, rebalanceProblem } from "./rebalance/problem.js";
export { checkRebalancing, describeRule, measureRebalancing, rebalanceBasis } from "./rebalance/result.js";
export { sharedValuesIn } from "./rule-columns/labels.js";
export { NameFinder } from "./rule-columns/name-finder.js";
export { cutAfterName, quotasIn } from "./rule-columns/quota-text.js";
export * from "./rule-columns/rows.js";
export * from "./rule-columns/rules.js";
export * from "./rule-columns/suggestions.js";
export { compileRules, mergeRules, rulesForCopies, summariseRules, withoutBigInts } from "./rules/compile.js";
export { brokenConstraints, describeConstraint, rulesBeyond } from "./rules/constraints.js";
export { parseSwitch } from "./rules/fields.js";
export { noHolders } from "./rules/from.js";
export { type Constraint, RULE_NAMES } from "./rules/registry.js";
export { type Count, honouring, limitsSizes, type Restriction, restrictionsIn } from "./rules/restrictions.js";
export {
  holderCount,
  joinTogether,
  moveCostOf,
  movedItems,
  movesOf,
  NO_HOME,
  sizeLimits,
  wants,
} from "./rules/setting.js";
export { capacityShortfall } from "./rules/shortfall.js";
export { forEachAmount, type Pool, type Pooling, type Sum, sumsOf } from "./rules/sums.js";
export type { Wishes } from "./rules/wishes.js";
export { lazyProperty, mergeKeepingGetters } from "./runtime/lazy.js";
export { Random } from "./runtime/random.js";
export { createYielder, paced, type Steps } from "./runtime/turns.js";
