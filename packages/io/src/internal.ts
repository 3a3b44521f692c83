// Shared with the fairdim command and app, which are released together. Not a public interface: it changes without notice.

export { readOptionsIn } from "./common/arguments.js";
export { choicesOf, describeFault } from "./common/read-error.js";
export { columnLetters } from "./common/source.js";
export { capitalised, formatThousands, listed, percent, separatorFor, withUnit } from "./common/wording.js";
export { decodeText } from "./formats/encoding.js";
export { tooLarge } from "./formats/limits.js";
export { tableIn } from "./read/read-instance.js";
export { readRoster } from "./read/roster/read-roster.js";
export type { RosterOptions, RosterReading } from "./read/roster/reading.js";
export { groupsToHtml } from "./render/groups-html.js";
export { compare as compareGroups } from "./report/groups/comparison.js";
export { describeRoster, explainGroups, type GroupStory } from "./report/groups/explain-groups.js";
export { groupsToCsv, groupsToJson, groupsToXlsx } from "./write/groups.js";
export { jsonPieces } from "./write/json.js";
