export { type Place, ReadError, type Setting } from "./common/read-error.js";
export type {
  Column,
  ColumnUse,
  Layout,
  Reading,
  ReadOptions,
  Recorded,
  Role,
  Survey,
  TableOptions,
  TableUse,
} from "./common/reading.js";
export type { Cell, JsonSource, Sheet, Source, SourceOptions, TableSource } from "./common/source.js";
export { FILE_LIMITS } from "./formats/limits.js";
export { readSource } from "./formats/read-source.js";
export { readAllocation } from "./read/allocation/read-allocation.js";
export type { SavedAllocation } from "./read/allocation/saved-allocation.js";
export { instanceToTable } from "./read/instance-table.js";
export { surveyTable } from "./read/open-table.js";
export { readInstance } from "./read/read-instance.js";
export { readRoster } from "./read/read-roster.js";
export { addRules, readRules } from "./read/read-rules.js";
export type { RosterOptions, RosterReading } from "./read/roster/reading.js";
export type { GroupSubject, Subject } from "./read/subject.js";
export type {
  AgentReport,
  Amount,
  Comparison,
  Envy,
  EnvyMatrix,
  ExplainOptions,
  Explanation,
  Holding,
  Section,
  SectionTable,
} from "./report/division/explanation.js";
export { describeInput } from "./report/division/input-summary.js";
export type { JobExplanation } from "./report/plain.js";
export { explain } from "./write/explain.js";
export { toCsv, toHtml, toJson, toOds, toXlsx } from "./write/files.js";
