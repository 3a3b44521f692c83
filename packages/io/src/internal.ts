// Shared with the fairdim command and app, which are released together. Not a public interface: it changes without notice.
export { decodeText } from "./files/encoding.js";
export { tooLarge } from "./files/limits.js";
export { tableIn } from "./read-instance.js";
export { columnLetters } from "./source.js";
export { type Members, readMembers } from "./table/members.js";
export { grouped, listed, percent, separatorFor, withUnit } from "./wording.js";
export { writeCsv } from "./write/csv.js";
export { jsonPieces } from "./write/json.js";
export type { AddedColumn, AddedSheet, Listing, SheetCell } from "./write/listing.js";
export { nameColumns } from "./write/rows.js";
export { writeXlsx } from "./write/xlsx.js";
