import { makeDistinct, quoteList, type Text } from "@fairdim/model/internal";
import { fold, saysAmount } from "../../cells/headers.js";
import type { Column } from "../../common/reading.js";
import { columnLetters, isFilled, type Sheet } from "../../common/source.js";
import { originOf } from "../../formats/workbook/origin.js";
import type { Body } from "../layout/body-rows.js";
import type { ColumnProfile, Table } from "../table.js";
import { profileOf, profileOfRowNumbers } from "./profile.js";

/** The columns that Qualtrics adds to the answers. */
const QUESTIONNAIRE_METADATA = /^(Status|Progress|Duration \(in seconds\)|Finished|Location(Lat|Long)itude|Q_\w+)$/;

export function findColumns(
  sheet: Sheet,
  header: number,
  { body, labels, isQuestionnaire }: Body,
  width: number,
  notes: Text[],
): Pick<Table, "columns" | "profiles"> {
  const { rows } = sheet;
  const profiles = new Map<Column, ColumnProfile>();
  for (let index = 0; index < width; index++) {
    const label = (labels[index] ?? "").replace(/\s+/g, " ");
    if (label === "" && !body.some((at) => isFilled(rows[at][index]))) continue;
    let profile = profileOf({ rows, body, column: index }, label, originOf(sheet)?.durations.has(index) ?? false);
    // Figures without a header, where the others have one, may be a note beside the table.
    if (label === "" && header >= 0 && !labels[index - 1] && profiles.size > 1) profile.isTentative = true;
    if (isQuestionnaire && profile.kind === "number" && QUESTIONNAIRE_METADATA.test(label)) {
      profile = { kind: "id", reason: "the survey's own records", isNominal: true, mayName: false };
    }
    profiles.set({ index, name: label || `column ${columnLetters(index)}`, kind: profile.kind }, profile);
  }
  const columns = [...profiles.keys()];
  const [first, ...others] = columns;
  if (first?.kind === "number" && others.some(({ kind }) => kind === "number")) {
    const cells = { rows, body, column: first.index };
    // Sizes such as 16GB, with no other text beside them, are what the items are called.
    const areNames =
      profiles.get(first)?.isTentative &&
      header >= 0 &&
      !saysAmount(first.name) &&
      others.every(({ kind }) => kind !== "text");
    const own = areNames
      ? { ...profiles.get(first), kind: "text" as const, isAmounts: true }
      : profileOfRowNumbers(cells, header < 0 ? undefined : (labels[first.index] ?? ""));
    if (own) profiles.set(Object.assign(first, { kind: own.kind }), own);
  }
  const names = columns.map((column) => column.name);
  const repeated = makeDistinct(names, fold);
  for (const at of repeated) columns[at].name = names[at];
  if (repeated.length > 0) notes.push(`Repeated headers were numbered: ${quoteList(repeated.map((at) => names[at]))}.`);
  return { columns, profiles };
}
