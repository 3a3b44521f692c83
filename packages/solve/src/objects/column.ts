// One field of every object, or what a function gives for each, read as numbers or as text.
import { isMissingText, quote, readNumber, refusal, unusable } from "@fairdim/model/internal";

/** What a field holds. A blank is `undefined`. */
export type Cell = number | string | undefined;

export interface FieldColumn {
  name: string;
  cells: Cell[];
  /** Present if the cells are numbers, which may be written as text. Among them, a word such as `NA` is a blank. */
  numbers?: Cell[];
  /** The place of one object's value, such as `items[3].rating`, or of them all. */
  place(at?: number): string;
}

function isInOtherBase(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*0[box]/i.test(cell) && Number(cell) >= 0;
}

function isNumber(cell: Cell): boolean {
  return Number.isFinite(readNumber(cell));
}

/**
 * Booleans count as text. `null`, `NaN` and `""` are blank.
 *
 * @throws InputError if a value is neither text nor a finite number.
 */
export function columnOf(name: string, values: readonly unknown[], place: FieldColumn["place"]): FieldColumn {
  const cells = values.map((value, at): Cell => {
    if (value === undefined || value === null || value === "" || Number.isNaN(value)) return undefined;
    if (typeof value === "string" || Number.isFinite(value)) return value as Cell;
    if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
    if (typeof value === "boolean" || typeof value === "bigint") return String(value);
    throw unusable(place(at), value, "Give a finite number or text.");
  });
  const hasNumbers = cells.some((cell) => typeof cell === "number");
  const isBlank = (cell: Cell): boolean => cell === undefined || (typeof cell === "string" && isMissingText(cell));
  if (!hasNumbers && !cells.every((cell) => isNumber(cell) || isBlank(cell))) return { name, cells, place };
  // Beside real numbers, "0x1" can only be a number. Among texts it is more likely an id.
  const numbers = cells.map((cell) => (isInOtherBase(cell) ? Number(cell) : isBlank(cell) ? undefined : cell));
  const hasOnlyWords = !numbers.some(isNumber) && cells.some((cell) => cell !== undefined);
  return { name, cells, place, ...(!hasOnlyWords && { numbers }) };
}

/** The first cell that is text although others have the type `number`, or −1. */
export function strayText({ numbers = [] }: FieldColumn): number {
  return numbers.findIndex((cell) => cell !== undefined && !isNumber(cell));
}

/** @throws InputError if the column mixes numbers with other text. */
export function requireOneKind(column: FieldColumn): FieldColumn {
  const at = strayText(column);
  if (at < 0) return column;
  const remedy = `Give a number, or choose other "columns", or list ${quote(column.name)} in "categories".`;
  throw refusal.notANumber`${column.place(at)}: ${quote(column.cells[at])} is not a number, but others are. ${remedy}`;
}

/** What a function gave for each object: a column called `value`, or one for each key of the records that it gave. */
export function computedValues(results: readonly unknown[]): Map<string, unknown[]> {
  const isRecord = (result: unknown): result is Record<string, unknown> =>
    typeof result === "object" && result !== null && !(result instanceof Promise);
  const hasRecords = results.some(isRecord);
  const records = results.map((result) =>
    isRecord(result) ? result : hasRecords && (result ?? undefined) === undefined ? {} : { value: result },
  );
  const names = results.length > 0 ? new Set(records.flatMap(Object.keys)) : ["value"];
  return new Map(Array.from(names, (name) => [name, records.map((record) => record[name])]));
}
