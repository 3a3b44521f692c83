import { quote } from "@fairdim/model/internal";
import { readError } from "../../common/read-error.js";
import type { Column, TableOptions } from "../../common/reading.js";
import { findColumn, requireColumn, type Table } from "../table.js";

/** A limit on the rows with one value in a column or, without `value`, with each of its values. */
export interface ColumnQuota {
  column: Column;
  value?: string;
  limits: { min?: number; max?: number; neverAlone?: true };
}

const RANGE = /^(.+):\s*(?:(\d{1,9})|(\d{0,9})\s*\.\.\s*(\d{0,9}))\s*$/s;

/** `position=keeper` or `position`. A header may have an equals sign of its own. */
function rowsMeant(table: Table, text: string): Omit<ColumnQuota, "limits"> {
  const cuts = [...text.matchAll(/=|$/g)].map(({ index }) => index);
  const cut = cuts.findLast((at) => findColumn(table, text.slice(0, at))) ?? cuts[0];
  const column = requireColumn(table, text.slice(0, cut).trim());
  return cut < text.length ? { column, value: text.slice(cut + 1).trim() } : { column };
}

function parseQuota(table: Table, text: string): ColumnQuota {
  const [, rows, exactly, min = exactly, max = exactly] = RANGE.exec(text) ?? [];
  const place = { file: table.file, field: `quota ${quote(text)}` };
  if (!min && !max) {
    const fix = "Write it like position=keeper:1..2, or like rack:..2 for each value of a column.";
    throw readError("invalidValue", place, "It does not end in a colon and a range of whole numbers.", fix);
  }
  if (min && max && Number(min) > Number(max)) {
    throw readError("invalidValue", place, "The least is above the most.", `Write ${max}..${min}.`);
  }
  return { ...rowsMeant(table, rows), limits: { ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) } };
}

/** @throws ReadError if a quota is malformed or names no column. */
export function quotasIn(table: Table, { quota, neverAlone }: TableOptions): ColumnQuota[] {
  return [
    ...[quota ?? []].flat().map((text) => parseQuota(table, text)),
    ...[neverAlone ?? []]
      .flat()
      .map((text): ColumnQuota => ({ ...rowsMeant(table, text), limits: { neverAlone: true } })),
  ];
}
