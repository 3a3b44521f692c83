import { judgeColumns, makeDistinct, quoteList, type RawColumn, type Text } from "@fairdim/model/internal";
import { fold, saysAmount } from "../../cells/headers.js";
import { possibleValues } from "../../cells/number-text.js";
import type { Column } from "../../common/reading.js";
import { columnLetters, isFilled, type Sheet } from "../../common/source.js";
import { originOf } from "../../formats/workbook/origin.js";
import type { Body } from "../layout/body-rows.js";
import { type ColumnProfile, type Table, textAt } from "../table.js";
import { profileOf } from "./profile.js";

/** The columns that Qualtrics adds to the answers. */
const QUESTIONNAIRE_METADATA = /^(Status|Progress|Duration \(in seconds\)|Finished|Location(Lat|Long)itude|Q_\w+)$/;

/** A column as the judgement in the model takes it. Amounts with units and times are not its to judge as numbers. */
export function rawColumn({ cells, body }: Pick<Table, "cells" | "body">, column: Column, isPlain = false): RawColumn {
  return {
    rows: body.length,
    textAt: (order) => textAt({ cells }, body[order], column),
    ...(isPlain && { numberOf: (text) => possibleValues(text)[0] ?? Number.NaN }),
  };
}

export function findColumns(
  cells: Sheet,
  header: number,
  { body, labels, isQuestionnaire }: Body,
  width: number,
  notes: Text[],
): Pick<Table, "columns" | "profiles"> {
  const { rows } = cells;
  const profiles = new Map<Column, ColumnProfile>();
  const raw: RawColumn[] = [];
  for (let index = 0; index < width; index++) {
    const label = (labels[index] ?? "").replace(/\s+/g, " ");
    if (label === "" && !body.some((at) => isFilled(rows[at][index]))) continue;
    const profile = profileOf({ rows, body, column: index }, label, originOf(cells)?.durations.has(index) ?? false);
    const column = { index, name: label || `column ${columnLetters(index)}`, kind: profile.kind };
    const isPlain = profile.kind === "number" && !profile.hasUnits && !profile.isTentative;
    raw.push({ ...rawColumn({ cells, body }, column, isPlain), header: header < 0 ? undefined : label });
    profiles.set(column, profile);
  }
  const columns = [...profiles.keys()];
  for (const [at, judgement] of judgeColumns(raw).entries()) {
    const column = columns[at];
    const profile = profiles.get(column) as ColumnProfile;
    if (
      raw[at].numberOf ||
      (judgement.isSecret && (profile.kind === "text" || profile.kind === "number") && !profile.hasUnits)
    )
      profiles.set(column, judgement);
    if (isQuestionnaire && column.kind === "number" && QUESTIONNAIRE_METADATA.test(column.name))
      profiles.set(column, { kind: "id", reason: "the survey's own records", isNominal: true, mayName: false });
  }
  const [first, ...others] = profiles.values();
  // Sizes such as 16GB, with no other text beside them, are what the items are called.
  const mayName = first?.isTentative && header >= 0 && !saysAmount(columns[0].name);
  if (mayName && others.some(({ kind }) => kind === "number") && others.every(({ kind }) => kind !== "text"))
    Object.assign(first, { kind: "text", isAmounts: true });
  for (const [column, { kind }] of profiles) column.kind = kind;
  const names = columns.map((column) => column.name);
  const repeated = makeDistinct(names, fold);
  for (const at of repeated) columns[at].name = names[at];
  if (repeated.length > 0) notes.push(`Repeated headers were numbered: ${quoteList(repeated.map((at) => names[at]))}.`);
  return { columns, profiles };
}
