// Rules can be read from the columns of any rows: those of a table, or a caller's objects.
import type { ErrorCode, InputError } from "../messages/errors.js";
import type { Text } from "../messages/message.js";

type OneOrMore = string | readonly string[];

/** The options that take rules from columns. Cells match in any letter case and spacing. */
export interface RuleColumnOptions {
  /** A column that names the agent who must get each item. An empty cell leaves the item free. */
  pinColumn?: string;
  /** A column that names who holds each item now. An empty cell is a new item, and a holder who is no agent leaves. */
  fromColumn?: string;
  /** Rows with the same filled cell in such a column stay together. */
  togetherColumn?: OneOrMore;
  /** Rows with the same filled cell in such a column go to different agents. */
  apartColumn?: OneOrMore;
  /** Columns that list the agents who may not get the row. */
  forbidColumn?: OneOrMore;
  /** Columns that together list the only agents who may get the row. If they list nobody, anyone may. */
  allowColumn?: OneOrMore;
  /** Columns that list the rows that this one must not be with. */
  avoidColumn?: OneOrMore;
  /** Limits for every bundle: `position=keeper:1..2`, or `rack:..2` for each value of a column. */
  quota?: OneOrMore;
  /** Rows of which a bundle has none or at least two: `gender=F`, or `gender` for each value. */
  neverAlone?: OneOrMore;
}

/** The options that take the wishes of `group` from columns. */
export interface WishColumnOptions {
  /** Columns that name the rows that a row would like to be with. */
  wishColumn?: OneOrMore;
  /** Columns of earlier groups, whose members should not meet again. */
  mixColumn?: OneOrMore;
  /**
   * Columns that hold each row's groups, best first. They name the groups, unless `groups` does. Without this option,
   * columns that are named after the groups are ratings of them.
   */
  choiceColumn?: OneOrMore;
}

export interface RuleColumn {
  name: string;
  /** Each row's trimmed text, or `""`. */
  texts: readonly string[];
  /** The error for a fault in one row's cell, or in the whole column. */
  refuse(code: ErrorCode, row: number | undefined, problem: Text, fix: Text): InputError;
}

/** What it takes to tell which columns the options name. */
export interface Headers {
  has(name: string): boolean;
  /** Makes the error for an option whose text is malformed. By default it is a plain `InputError`. */
  refuse?(place: string, problem: string, fix: string): InputError;
}

export interface RuleRows extends Headers {
  /** The rows' distinct names. */
  names: readonly string[];
  /** Whether repeated names were numbered, so that `Sam` and `Sam (2)` were both written `Sam`. */
  renamed?: boolean;
  /** Other rows, which cells may name but which take no part this time. */
  absent?: readonly string[];
  /** The items that a row stands for. By default that is the row itself. */
  copiesOf?(name: string): readonly string[];
  /** @throws InputError if there is no such column. */
  column(name: string): RuleColumn;
  /** These grow by what was assumed, and by guesses that would change the result if they were wrong. */
  notes: Text[];
  doubts: Text[];
}

/** An option that takes one text or several. */
export function textsOf(option: OneOrMore | undefined): readonly string[] {
  return typeof option === "string" ? [option] : (option ?? []);
}
