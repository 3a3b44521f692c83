import { judgeColumns, makeDistinct, quoteList, type RawColumn } from "@fairdim/model/internal";
import { fold, saysAmount } from "../../cells/headers.js";
import { possibleValues } from "../../cells/number-text.js";
import type { Column } from "../../common/reading.js";
import { columnLetters, isFilled, textOf } from "../../common/source.js";
import { ADDED_HEADER } from "../../formats/listing.js";
import { originOf } from "../../formats/workbook/origin.js";
import type { Body } from "../layout/body-rows.js";
import type { Edges } from "../layout/edges.js";
import { type ColumnProfile, EARLIER_RESULT, type Table, textAt } from "../table.js";
import { profileOf } from "./profile.js";

/** The columns that Qualtrics adds to the answers. */
const QUESTIONNAIRE_METADATA = /^(Status|Progress|Duration \(in seconds\)|Finished|Location(Lat|Long)itude|Q_\w+)$/;

const MAY_BE_EARLIER =
  "was left out, since it seems to hold an earlier result. To balance it, name it among the columns.";

/** A column in the form that the model judges. `isPlain` says that it holds numbers without units. */
export function rawColumn({ cells, body }: Table, column: Column, isPlain = false): RawColumn {
  return {
    rows: body.length,
    textAt: (order) => textAt({ cells }, body[order], column),
    ...(isPlain && { numberOf: (text) => possibleValues(text)[0] ?? Number.NaN }),
  };
}

/** A column that is neither balanced nor names the rows, unless an option says so. */
function setAside({ kind }: Column, reason: string, doubt?: string): ColumnProfile {
  return { kind: kind === "number" ? "id" : kind, reason, doubt, mayName: false };
}

/** Refines what the cells' kinds say of a table's own columns, by their headers, their values and their places. */
function judge(table: Table, { labels, isQuestionnaire }: Body, earlier: string | undefined): void {
  const { cells, header, body, profiles } = table;
  const own = [...profiles].filter(([{ outside }]) => !outside);
  const raw = own.map(([column, { kind, hasUnits, isTentative }]) => ({
    ...rawColumn(table, column, kind === "number" && !hasUnits && !isTentative),
    header: header < 0 ? undefined : (labels[column.index] ?? ""),
  }));
  const lastLabel = labels.findLastIndex(Boolean);
  const isSparse = ({ index }: Column): boolean =>
    body.filter((at) => isFilled(cells.rows[at][index])).length * 2 < body.length;
  for (const [at, judgement] of judgeColumns(raw).entries()) {
    const [column, { kind, hasUnits }] = own[at];
    const { name, index } = column;
    if (kind === "empty") continue;
    const isSecret = judgement.isSecret && kind !== "date" && !hasUnits;
    if (raw[at].numberOf || isSecret) profiles.set(column, judgement);
    // If the table has no header after all, this one is the first secret.
    if (isSecret && /\d\D/.test(name)) column.name = `column ${columnLetters(index)}`;
    if (isQuestionnaire && kind === "number" && QUESTIONNAIRE_METADATA.test(name))
      profiles.set(column, { ...setAside(column, "the survey's own records"), isNominal: true });
    if (lastLabel >= 0 && index > lastLabel && isSparse(column)) profiles.set(column, setAside(column, "remarks"));
    const isSure = name === earlier || name.startsWith("fairdim");
    if (ADDED_HEADER.test(name) && (isSure || name.includes("(input)") || (at > 0 && at === own.length - 1)))
      profiles.set(column, setAside(column, EARLIER_RESULT, isSure ? undefined : MAY_BE_EARLIER));
  }
  const [first, ...others] = own.map(([column]) => profiles.get(column) as ColumnProfile);
  // Sizes such as 16GB, with no other text beside them, are what the items are called.
  const mayName = first?.isTentative && header >= 0 && !saysAmount(own[0][0].name);
  if (mayName && others.some(({ kind }) => kind === "number") && others.every(({ kind }) => kind !== "text"))
    Object.assign(first, { kind: "text", isAmounts: true });
}

/**
 * Fills in a table's columns and what they hold. Those outside its edges come too, so that an option may name one.
 *
 * @param earlier The header of the column that the workbook says fairdim added.
 */
export function addColumns(table: Table, found: Body, { area, reach }: Edges, earlier: string | undefined): void {
  const { cells, original, header, body, columns, profiles, notes } = table;
  const { rows } = cells;
  for (let index = reach.left; index <= reach.right; index++) {
    const outside = index < area.left || index > area.right;
    const label = textOf((outside ? rows[header] : found.labels)?.[index]).replace(/\s+/g, " ");
    if (label === "" && !body.some((at) => isFilled(rows[at][index]))) continue;
    const profile = profileOf({ rows, body, column: index }, label, originOf(original)?.durations.has(index) ?? false);
    const name = label || `column ${columnLetters(index)}`;
    columns.push({ index, name, kind: profile.kind, ...(outside && { outside }) });
    profiles.set(columns[columns.length - 1], profile);
  }
  judge(table, found, earlier);
  for (const [column, { kind }] of profiles) column.kind = kind;
  // The table's own columns come first, so that they keep their names.
  const sorted = columns.toSorted((a, b) => Number(a.outside ?? false) - Number(b.outside ?? false));
  const names = sorted.map(({ name }) => name);
  const repeated = makeDistinct(names, fold).flatMap((at) => (sorted[at].outside ? [] : names[at]));
  for (const [at, column] of sorted.entries()) column.name = names[at];
  if (repeated.length > 0) notes.push(`Repeated headers were numbered: ${quoteList(repeated)}.`);
}
