import { refusal } from "../messages/errors.js";
import { quote } from "../messages/quoting.js";
import { type Headers, type RuleColumnOptions, textsOf } from "./rows.js";

/** A limit on the rows with one value in a column or, without `value`, with each of its values. */
export interface ColumnQuota {
  column: string;
  value?: string;
  limits: { min?: number; max?: number; neverAlone?: true };
}

const RANGE = /^(.+):\s*(?:(\d{1,9})|(\d{0,9})\s*\.\.\s*(\d{0,9}))\s*$/s;

/** Cuts a text at a mark that follows a known name, since a name may have that mark in it too. */
export function cutAfterName(
  text: string,
  mark: "=" | ":",
  isKnown: (name: string) => boolean,
): [name: string, rest?: string] {
  const cuts = [...text.matchAll(new RegExp(`${mark}|$`, "g"))].map(({ index }) => index);
  const cut = cuts.findLast((at) => isKnown(text.slice(0, at))) ?? cuts[0];
  return [text.slice(0, cut).trim(), cut < text.length ? text.slice(cut + 1).trim() : undefined];
}

/** `position=keeper` or `position`. */
function rowsMeant(headers: Headers, text: string): Omit<ColumnQuota, "limits"> {
  const [column, value] = cutAfterName(text, "=", (name) => headers.has(name));
  return { column, value };
}

function parseQuota(headers: Headers, text: string): ColumnQuota {
  const [, rows, exactly, min = exactly, max = exactly] = RANGE.exec(text) ?? [];
  const place = `quota ${quote(text)}`;
  const refuse = (problem: string, fix: string): never => {
    throw headers.refuse?.(place, problem, fix) ?? refusal.invalidValue`${place}: ${problem} ${fix}`;
  };
  const example = "Write it like position=keeper:1..2, or like rack:..2 for each value of a column.";
  if (!min && !max) refuse("It does not end in a colon and a range of whole numbers.", example);
  if (min && max && Number(min) > Number(max)) refuse("The least is above the most.", `Write ${max}..${min}.`);
  const limits = { ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) };
  return { ...rowsMeant(headers, rows), limits };
}

/** @throws InputError if a quota is malformed. */
export function quotasIn(headers: Headers, { quota, neverAlone }: RuleColumnOptions): ColumnQuota[] {
  return [
    ...textsOf(quota).map((text) => parseQuota(headers, text)),
    ...textsOf(neverAlone).map((text): ColumnQuota => ({ ...rowsMeant(headers, text), limits: { neverAlone: true } })),
  ];
}
