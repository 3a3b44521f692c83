export { readAllocation } from "./allocation/read-allocation.js";
export type { SavedAllocation } from "./allocation/saved-allocation.js";
export { explain } from "./explain/explain.js";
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
} from "./explain/explanation.js";
export { describeInput } from "./explain/input-summary.js";
export { FILE_LIMITS } from "./files/limits.js";
export { readSource } from "./files/read-source.js";
export { instanceToTable, type Subject } from "./instance-table.js";
export { type Place, ReadError, type Setting } from "./read-error.js";
export { readInstance } from "./read-instance.js";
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
} from "./reading.js";
export { addRules, readRules } from "./rules.js";
export type { Cell, JsonSource, Sheet, Source, SourceOptions, TableSource } from "./source.js";
export { surveyTable } from "./table/survey.js";
export { toCsv } from "./write/csv.js";
export { toHtml } from "./write/html.js";
export { toJson } from "./write/json.js";
export { toOds, toXlsx } from "./write/xlsx.js";
