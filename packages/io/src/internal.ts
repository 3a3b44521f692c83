// Shared with the fairdim command and app, which are released together. Not a public interface: it changes without notice.

export { readOptionsIn } from "./arguments.js";
export { decodeText } from "./files/encoding.js";
export { tooLarge } from "./files/limits.js";
export { compare as compareGroups } from "./groups/comparison.js";
export { describeRoster, explainGroups, type GroupStory } from "./groups/explain-groups.js";
export { groupsToCsv, groupsToJson, groupsToXlsx } from "./groups/files.js";
export { groupsToHtml } from "./groups/html.js";
export { readRoster } from "./groups/read-roster.js";
export type { RosterOptions, RosterReading } from "./groups/reading.js";
export { choicesOf, describeFault } from "./read-error.js";
export { tableIn } from "./read-instance.js";
export { columnLetters } from "./source.js";
export { capitalised, grouped, listed, percent, separatorFor, withUnit } from "./wording.js";
export { jsonPieces } from "./write/json.js";
