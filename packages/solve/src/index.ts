// What the signatures below use, so that a caller need not depend on the model as well.
export {
  type Allocation,
  type Alternative,
  type Answer,
  type Audit,
  type CategoryColumn,
  type Certificate,
  type CertificateEntry,
  type Changes,
  type Criterion,
  type Definition,
  type Draw,
  type EfxWitness,
  type ErrorCode,
  type Grouped,
  type GroupFigures,
  type GroupPlan,
  type GroupResult,
  type Infeasible,
  InputError,
  type Instance,
  type InstanceInput,
  type Match,
  type MaximinShare,
  type MoneyOptions,
  type NoSettlement,
  type Notion,
  type NotRebalanced,
  type NumberColumn,
  type Objective,
  type Payments,
  type Question,
  type RebalanceDefinition,
  type Rebalanced,
  type RebalanceResult,
  type Result,
  type ResultBasis,
  type Roster,
  type RuleColumnOptions,
  type Rules,
  type SettleBasis,
  type SettleDefinition,
  type Settled,
  type Settlement,
  type SettleResult,
  type Solution,
  type Solved,
  type Statistics,
  type Undecided,
  type Ungrouped,
  type Unknown,
  type Value,
  type WishOrder,
} from "@fairdim/model";
export { type AuditOptions, audit } from "./audit/audit.js";
export { type CrossCheck, type CrossCheckOptions, crossCheck, type ExactEngine } from "./cross-check.js";
export { type Grouping, group } from "./group/group.js";
export type { GroupOptions, GroupSearchOptions } from "./group/options.js";
export { type HuntOptions, type HuntProgress, type HuntResult, hunt } from "./hunt/index.js";
export { type DivideOptions, type Division, divide } from "./objects/divide.js";
export type { Field } from "./objects/fields.js";
export type { RulesFor } from "./objects/object-list.js";
export type { ObjectOptions, SharingOptions } from "./objects/options.js";
export type { WithBundles } from "./objects/read-objects.js";
export type { EngineName, Progress, SolveOptions } from "./options.js";
export { type RebalanceObjectsOptions, type RebalanceOptions, rebalance } from "./rebalance/rebalance.js";
export { type SettleOptions, settle } from "./settle/settle.js";
export { solve } from "./solve.js";
