// Which fields a job balances.
import {
  type ColumnJudgement,
  isCategory,
  judgeColumns,
  NameFinder,
  noteOnSuggestion,
  quote,
  quoteList,
  type RawColumn,
  readNumber,
  ruleColumnNames,
  say,
  suggestForRows,
  word,
} from "@fairdim/model/internal";
import { type FieldColumn, requireOneKind, strayText } from "./column.js";
import type { ObjectList } from "./object-list.js";
import type { NamedOptions } from "./rules-of.js";

/** What a job can use. */
export interface ColumnNeeds {
  /** Whether it can use a number without an error. A blank is `NaN`. */
  accepts(value: number): boolean;
  /** It balances text with a few repeated values by default, and can do without any column. */
  formsGroups?: boolean;
  /** Fields that the job reads for something else. */
  except?: readonly string[];
}

interface Judged extends ColumnJudgement {
  column: FieldColumn;
}

const MOST_NOTED = 12;
const SAMPLED_CELLS = 200;
/** Getters and nested fields beyond this many are read only if they are named. */
const MOST_INDIRECT = 200;

/**
 * Plain numbers in a plain field are amounts, and a fault among them is an error. Numbers that take some interpreting,
 * such as nested ones or padded text, are amounts only if the job can use them as they are.
 */
function holdsAmounts({ cells, numbers }: FieldColumn, job: ColumnNeeds, isDirect = true): boolean {
  if (!numbers) return false;
  if (numbers.every((cell) => cell === undefined)) return isDirect && !!job.formsGroups;
  const isPlainText = cells.every((cell, at) => cell === numbers[at]?.toString().trim());
  if (isDirect && (isPlainText || cells.some((cell) => typeof cell === "number"))) return true;
  return numbers.every((cell) => job.accepts(readNumber(cell)));
}

function rawColumn({ name, cells, numbers }: FieldColumn): RawColumn {
  const textAt = (row: number): string => String((numbers ?? cells)[row] ?? "").trim();
  return { header: name, rows: cells.length, textAt, ...(numbers && { numberOf: readNumber }) };
}

function judge(columns: readonly FieldColumn[]): Judged[] {
  return judgeColumns(columns.map(rawColumn)).map((judgement, at) => ({ ...judgement, column: columns[at] }));
}

/** The order of an object's keys says less than that of a table's columns, so no mere guess rests on which is first. */
function judgeOwnFields(list: ObjectList<unknown>): Judged[] {
  const columns = list.fields.map((field) => list.column(field));
  const judged = judge(columns);
  const names = columns.find(({ name }) => name === list.naming[0]);
  if (names && judged[0].doubt) judged[0] = judge([names, ...columns])[1];
  return judged;
}

/** A getter that throws, or a field that holds a list or mixes numbers with text, is passed over. */
function readable(list: ObjectList<unknown>, field: string): FieldColumn[] {
  try {
    return [list.column(field)].filter((column) => strayText(column) < 0);
  } catch {
    return [];
  }
}

/** The fields that name the objects, state rules or serve the job otherwise. They are balanced only if they are named. */
function reservedFields(list: ObjectList<unknown>, options: NamedOptions, job: ColumnNeeds): Set<string> {
  const { names, sets } = ruleColumnNames(options, list);
  // Groups balance the text that a quota is on, so that its values are spread evenly within the limits.
  const quotas = ruleColumnNames({ quota: options.quota, neverAlone: options.neverAlone }, list).sets;
  const isReserved = (field: string): boolean =>
    !(job.formsGroups && quotas.includes(field) && !list.column(field).numbers);
  return new Set([...list.naming, ...names, ...sets.filter(isReserved), ...(job.except ?? [])]);
}

/** Names the fields under each reason. */
function noteOnLeftOut(reasons: ReadonlyMap<string, string>): string {
  const parts = [...new Set(reasons.values())].map((reason) => {
    const fields = [...reasons.keys()].filter((field) => reasons.get(field) === reason);
    return `${quoteList(fields, MOST_NOTED)} (${reason})`;
  });
  return `Left out: ${parts.join("; ")}. To use a field, name it in "columns".`;
}

/**
 * The objects' own fields that the command would balance. If there is none, their getters and nested fields. A division
 * that still has none falls back on numbers that look like ids.
 */
function defaultColumns(
  list: ObjectList<unknown>,
  options: NamedOptions,
  job: ColumnNeeds,
  notes: Set<string>,
): FieldColumn[] {
  const asked = [...(options.categories ?? []), ...(options.cross ?? [])];
  const limited = Array.isArray(options.rules?.capacity) ? options.rules.capacity.map((each) => each?.dimension) : [];
  const reserved = reservedFields(list, options, job);
  const finder = new NameFinder(job.formsGroups ? list.names : []);
  const namesOthers = ({ name, cells }: FieldColumn): boolean => {
    const sample = cells.slice(0, SAMPLED_CELLS).map((cell, at) => [list.names[at], String(cell ?? "")] as const);
    const option = list.naming.length > 0 && suggestForRows(name, sample, finder);
    if (option) notes.add(word(noteOnSuggestion(option, [name])));
    return !!option;
  };
  const isUsable = ({ column, kind, isSecret }: Judged, isDirect: boolean): boolean => {
    if (asked.includes(column.name) || limited.includes(column.name)) return true;
    if (kind === "text") return !!job.formsGroups && !isSecret && !namesOthers(column) && isCategory(rawColumn(column));
    return kind === "number" && holdsAmounts(column, job, isDirect);
  };
  const own = judgeOwnFields(list).filter(({ column }) => !reserved.has(column.name));
  const others = list.otherFields.filter((field) => !reserved.has(field));
  let chosen = own.filter((each) => isUsable(each, true));
  const isEmpty = (): boolean =>
    asked.length === 0 && chosen.every(({ column }) => column.cells.every((cell) => cell === undefined));
  const indirect = judge((isEmpty() ? others.slice(0, MOST_INDIRECT) : []).flatMap((field) => readable(list, field)));
  chosen.push(...indirect.filter((each) => isUsable(each, false)));
  if (isEmpty() && !job.formsGroups) {
    const doubt = "does not look like amounts, but was balanced since no other field holds any.";
    chosen = own.filter(({ column }) => holdsAmounts(column, job)).map((each) => ({ ...each, doubt }));
  }

  const limitedOthers = others.filter((field) => limited.includes(field)).map((field) => list.column(field));
  const columns = [...chosen.map(({ column }) => column), ...limitedOthers];
  const reasons = new Map(others.map((field) => [field, "nested, a getter, or neither a number nor text"]));
  for (const { column, kind, reason } of [...own, ...indirect]) {
    const text = job.formsGroups ? "text that is no category" : "text";
    reasons.set(column.name, reason ?? (kind === "number" ? "missing or unusable numbers" : text));
  }
  for (const field of [...columns.map(({ name }) => name), ...asked]) reasons.delete(field);
  if (reasons.size > 0) notes.add(noteOnLeftOut(reasons));
  for (const { column, doubt } of chosen) {
    if (doubt && !asked.includes(column.name) && !limited.includes(column.name))
      notes.add(word(say`The field ${quote(column.name)} ${doubt}`));
  }
  return columns;
}

/**
 * The columns that the options name, or else the default ones. Those without `numbers` are counted value by value.
 *
 * @throws InputError if a field is unknown, or mixes numbers with other text.
 */
export function chooseColumns(
  list: ObjectList<unknown>,
  options: NamedOptions,
  job: ColumnNeeds,
  notes: Set<string>,
): FieldColumn[] {
  const categories = new Map([
    ...(options.categories ?? []).map((field) => [field, "categories"] as const),
    ...(options.cross ?? []).map((field) => [field, "cross"] as const),
  ]);
  const defaults = options.columns ? [] : defaultColumns(list, options, job, notes);
  const read = new Map(defaults.map((column) => [column.name, column]));
  const fields = options.columns ?? read.keys();
  return [...new Set([...fields, ...categories.keys()])].map((field) => {
    const column = read.get(field) ?? list.column(field, categories.get(field));
    const isAmounts = !categories.has(field) && holdsAmounts(column, job);
    return isAmounts ? requireOneKind(column) : { ...column, numbers: undefined };
  });
}
