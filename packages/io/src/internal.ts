// Shared with the fairdim command and app, which are released together. Not a public interface: it changes without notice.

export { writtenNumber } from "./cells/number-text.js";
export { readOptionsIn } from "./common/arguments.js";
export { describeFault, listOption, namesInList } from "./common/read-error.js";
export { columnLetters } from "./common/source.js";
export { capitalised, formatThousands, listed, percent, separatorFor, withUnit } from "./common/wording.js";
export { decodeText } from "./formats/encoding.js";
export { tableIn } from "./formats/json-table.js";
export { tooLarge } from "./formats/limits.js";
export { outputLayoutIn, settingsIn } from "./read/allocation/recorded.js";
export { readInstanceWith } from "./read/read-instance.js";
export { readRoster } from "./read/roster/read-roster.js";
export type { RosterOptions, RosterReading } from "./read/roster/reading.js";
export { explainWith } from "./report/division/explain.js";
export { divisionReport } from "./report/division/report.js";
export {
  type Excerpt,
  excerptOf,
  inTechnicalTerms,
  type Room,
  type ShownBlock,
  withoutAdvice,
} from "./report/excerpt.js";
export { groupsReport } from "./report/groups/report.js";
export { rebalancingReport } from "./report/rebalancing.js";
export type {
  Advice,
  Cell as ReportCell,
  NameList,
  NameLists,
  Plot,
  Report,
  Table,
} from "./report/report.js";
export { settlementReport } from "./report/settlement/report.js";
export { type Words, wordsOf } from "./report/words.js";
export { WRITERS } from "./write/files.js";
export { describeReading, type JobReading, type JobResult, type Output, outputOf } from "./write/output.js";
