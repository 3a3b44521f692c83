import { counted, makeDistinct, quote } from "@fairdim/model/internal";
import { fold, headerWords, saysId, saysName } from "../../cells/headers.js";
import type { Column, Recorded } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import type { Naming, Table } from "../table.js";

const SAMPLE = 2000;
const PEOPLE = "your|student|pupil|child|player|athlete|participant|member|employee";
const named = (parts: string): RegExp => new RegExp(`^((${PEOPLE}|legal|preferred)('s)? )?(${parts})$`);
const GIVEN_NAME = named("first|(first|given|fore|christian) ?names?|fname|vorname|voornaam|pr[eé]nom|nombre|nome");
const SURNAME = named(
  "last|(last|family|sur) ?name|lname|nachname|familienname|achternaam|nom|apellidos?|cognome|sobrenome",
);
const PERSON = new RegExp(`^(${PEOPLE})('s)?( (full )?name)?$`);

/** The share of a column's first cells that are filled and differ from those above. */
function variety({ cells, body }: Table, { index }: Column): number {
  const texts = Array.from(body.subarray(0, SAMPLE), (at) => textOf(cells.rows[at][index]));
  return new Set(texts.filter(Boolean)).size / texts.length;
}

/** Columns that have been set aside, such as secrets, never name the rows unless the user says so. */
function mayName({ profiles }: Table, column: Column): boolean {
  return profiles.get(column)?.mayName !== false;
}

/** The column that names the items: by its header, else the first text that is mostly distinct, else an id. */
export function detectId(table: Table, free: Column[], repeats: boolean): Column | undefined {
  const filled = free.filter((column) => column.kind !== "empty" && mayName(table, column));
  const texts = filled.filter(({ kind }) => kind === "text");
  const isId = (column: Column): boolean => column.kind === "id" || column.kind === "row-number";
  return (
    filled.find(({ name }) => fold(name) === "item") ??
    filled.find(({ name }) => saysName(name)) ??
    texts.find((column) => saysId(column.name) && (repeats || variety(table, column) === 1)) ??
    texts.find((column) => repeats || variety(table, column) > (column === table.columns[0] ? 0.5 : 0.9)) ??
    filled.find((column) => isId(column) && (repeats || variety(table, column) > 0.9))
  );
}

/** A column of given names and one of surnames. Beside either, a column called name is the other. */
export function fullName(free: Column[]): Naming | undefined {
  const texts = free.filter(({ kind }) => kind === "text");
  const [given, surname, plain] = [GIVEN_NAME, SURNAME, /^name$/].map((form) =>
    texts.find(({ name }) => form.test(headerWords(name))),
  );
  if (given && surname) return texts.some(({ name }) => saysName(name)) ? undefined : [given, surname];
  // "First" and "Last" alone may be anything.
  return plain && !/^(first|last)$/i.test((given ?? surname)?.name ?? "first")
    ? [given ?? plain, surname ?? plain]
    : undefined;
}

/** A column of people, or the answers to a survey's question for a name. Either says more than an id or an address. */
function personalName(table: Table, free: Column[]): Naming | undefined {
  const texts = free.filter(
    (column) => column.kind === "text" && mayName(table, column) && variety(table, column) > 0.9,
  );
  const column =
    texts.find(({ index }) => /\bname\b/i.test(textOf(table.questions?.[index]))) ??
    texts.find((own) => PERSON.test(headerWords(own.name)) && (own === table.columns[0] || /name$/i.test(own.name)));
  return column && [column];
}

export function nameIn({ cells }: Table, naming: Naming, row: number): string {
  if (naming.length === 1) return textOf(cells.rows[row][naming[0].index]);
  const [given, surname] = naming.map(({ index }) => textOf(cells.rows[row][index]));
  // A column called name may have the whole name already.
  if (` ${given}`.endsWith(` ${surname}`) && given !== surname) return given;
  return `${surname} `.startsWith(`${given} `) && given !== surname ? surname : `${given} ${surname}`.trim();
}

/**
 * How the rows are named, if no option says. An allocation that names them by another column, or by number, is followed.
 *
 * @param id The one column that would name them.
 */
export function namingOf(table: Table, free: Column[], id: Column | undefined, recorded?: Recorded): Naming {
  const better =
    fold(id?.name ?? "") !== "item" && (fullName(free) ?? (!saysName(id?.name ?? "") && personalName(table, free)));
  const usual = better || (id ? [id] : []);
  if (!recorded?.items.length) return usual;
  const sample = [...table.body.subarray(0, 50)];
  const isValue = (column: Column): boolean => recorded.dimensions?.includes(column.name) ?? false;
  const fits = (naming: Naming): boolean => {
    const names = sample.map((row, order) => (naming.length > 0 ? nameIn(table, naming, row) : String(order + 1)));
    const unseen = new Set(names);
    const { size } = unseen;
    for (const item of recorded.items) unseen.delete(item.includes(" #") ? item.replace(/ #\d+$/, "") : item);
    return !naming.some(isValue) && unseen.size * 2 < size;
  };
  const others = free.filter((column) => column.kind !== "number" || table.profiles.get(column)?.isTentative);
  return [usual, ...(id ? [[id]] : []), ...others.map((column) => [column]), []].find(fits) ?? usual;
}

/** Distinct names for the rows: their naming cells, or numbers from 1. A skipped row keeps its number. */
export function rowNames(table: Table, naming: Naming): { names: string[]; renamed: boolean } {
  const { body, notes, skipped = [] } = table;
  if (naming.length === 0) {
    let passed = 0;
    const numberOf = (row: number, order: number): string => {
      while (skipped[passed] < row) passed++;
      return String(order + passed + 1);
    };
    return { names: Array.from(body, numberOf), renamed: true };
  }
  const blank: number[] = [];
  const names = Array.from(body, (row, order) => {
    const name = nameIn(table, naming, row);
    if (name === "") blank.push(order);
    return name || `unnamed ${order + 1}`;
  });
  const repeated = makeDistinct(names);
  const example = ([order]: number[]): string => `row ${body[order] + 1} is ${quote(names[order])}`;
  if (blank.length > 0) notes.push(`${counted(blank.length, "row")} had no name and got one: ${example(blank)}.`);
  if (repeated.length > 0)
    notes.push(`${counted(repeated.length, "repeated name")} got a number: ${example(repeated)}.`);
  return { names, renamed: blank.length + repeated.length > 0 };
}

/** The names of the rows that were left out for a missing value, which other rows may still mention. */
export function skippedNames(table: Table, naming: Naming): string[] {
  return naming.length > 0 ? Array.from(table.skipped ?? [], (row) => nameIn(table, naming, row)) : [];
}
