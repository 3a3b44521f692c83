import { judgeColumns, makeDistinct, quoteList, type RawColumn } from "@fairdim/model/internal";
import { fold, saysAmount } from "../../cells/headers.js";
import { possibleValues } from "../../cells/number-text.js";
import type { Area } from "../../common/area.js";
import type { Column } from "../../common/reading.js";
import { columnLetters, isFilled, textOf } from "../../common/source.js";
import { ADDED_HEADER } from "../../formats/listing.js";
import { originOf } from "../../formats/workbook/origin.js";
import type { Body } from "../layout/body-rows.js";
import { type ColumnProfile, EARLIER_RESULT, type Table, textAt } from "../table.js";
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

/** A column that fairdim added to the table in an earlier run. It is neither balanced nor names the rows. */
function earlierResult({ kind }: Column, isSure: boolean): ColumnProfile {
  const doubt = "was left out, since it seems to hold an earlier result. To balance it, name it among the columns.";
  return { kind: kind === "number" ? "id" : kind, reason: EARLIER_RESULT, mayName: false, ...(!isSure && { doubt }) };
}

/**
 * The columns of a table and what they hold. Those of `beside` come too, so that an option may still name one.
 *
 * @param earlier The header of the column that the workbook says fairdim added.
 */
export function findColumns(
  { cells, original, header, notes }: Pick<Table, "cells" | "original" | "header" | "notes">,
  { body, labels, isQuestionnaire }: Body,
  [area, beside]: [Area, Area],
  earlier: string | undefined,
): Pick<Table, "columns" | "profiles"> {
  const { rows } = cells;
  const outside: Column[] = [];
  const profiles = new Map<Column, ColumnProfile>();
  const raw: RawColumn[] = [];
  for (let index = beside.left; index <= beside.right; index++) {
    const isInside = index >= area.left && index <= area.right;
    const label = (isInside ? (labels[index] ?? "") : textOf(rows[header]?.[index])).replace(/\s+/g, " ");
    if (label === "" && !body.some((at) => isFilled(rows[at][index]))) continue;
    const profile = profileOf({ rows, body, column: index }, label, originOf(original)?.durations.has(index) ?? false);
    const column: Column = { index, name: label || `column ${columnLetters(index)}`, kind: profile.kind };
    const isPlain = profile.kind === "number" && !profile.hasUnits && !profile.isTentative;
    // A few cells without a header, after columns that have one, are remarks beside the table.
    const isRemark = (): boolean =>
      label === "" &&
      header >= 0 &&
      index >= labels.findLastIndex(Boolean) &&
      body.filter((at) => isFilled(rows[at][index])).length * 2 < body.length;
    if (isInside && !isRemark())
      raw.push({ ...rawColumn({ cells, body }, column, isPlain), header: header < 0 ? undefined : label });
    else outside.push(Object.assign(column, { outside: true as const }));
    profiles.set(column, profile);
  }
  const columns = [...profiles.keys()].filter((column) => !column.outside);
  for (const [at, judgement] of judgeColumns(raw).entries()) {
    const column = columns[at];
    const profile = profiles.get(column) as ColumnProfile;
    if (
      raw[at].numberOf ||
      (judgement.isSecret && (profile.kind === "text" || profile.kind === "number") && !profile.hasUnits)
    )
      profiles.set(column, judgement);
    // If the table has no header after all, this one is the first secret.
    if (judgement.isSecret && /\d\D/.test(column.name)) column.name = `column ${columnLetters(column.index)}`;
    if (isQuestionnaire && column.kind === "number" && QUESTIONNAIRE_METADATA.test(column.name))
      profiles.set(column, { kind: "id", reason: "the survey's own records", isNominal: true, mayName: false });
  }
  for (const column of columns.filter(({ name, kind }) => ADDED_HEADER.test(name) && kind !== "empty")) {
    const isSure = column.name === earlier || column.name.startsWith("fairdim");
    if (isSure || column.name.includes("(input)") || (column === columns.at(-1) && columns.length > 1))
      profiles.set(column, earlierResult(column, isSure));
  }
  const [first, ...others] = columns.map((column) => profiles.get(column) as ColumnProfile);
  // Sizes such as 16GB, with no other text beside them, are what the items are called.
  const mayName = first?.isTentative && header >= 0 && !saysAmount(columns[0].name);
  if (mayName && others.some(({ kind }) => kind === "number") && others.every(({ kind }) => kind !== "text"))
    Object.assign(first, { kind: "text", isAmounts: true });
  for (const [column, { kind }] of profiles) column.kind = kind;
  // The table's own columns come first, so that they keep their names.
  const all = [...columns, ...outside];
  const names = all.map(({ name }) => name);
  const repeated = makeDistinct(names, fold).filter((at) => at < columns.length);
  for (const [at, column] of all.entries()) column.name = names[at];
  if (repeated.length > 0) notes.push(`Repeated headers were numbered: ${quoteList(repeated.map((at) => names[at]))}.`);
  return { columns: [...profiles.keys()], profiles };
}
