import type { Rules } from "@fairdim/model";
import { counted, quote, suggest } from "@fairdim/model/internal";
import { isMissing } from "../../cells/cell-kinds.js";
import { spellingAmong } from "../../cells/look-alikes.js";
import { type Place, readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { RuleReader } from "../../table/rules/rule-columns.js";
import { placeIn, type Table, textAt } from "../../table/table.js";
import type { Members } from "./members.js";

/** What may stand between two names, in the order tried. A name may have any of them in it too. */
const SEPARATORS = [/[;|\r\n]/, /,/, /(?:^|\s)(?:and|or)\s|[/+&]/i];

/** Each row with each row that its cell names. */
function pairsIn(table: Table, column: Column, { rows, everyone, table: { renamed } }: Members): string[][] {
  const find = spellingAmong(everyone);
  const split = (text: string, level: number): string[] => {
    if (find(text) !== undefined || isMissing(text) || level === SEPARATORS.length) {
      // Numbers may have just spaces between them.
      return find(text) === undefined && /^\d+( +\d+)+$/.test(text) ? text.split(/ +/) : [text];
    }
    return text.split(SEPARATORS[level]).flatMap((part) => split(part.trim(), level + 1));
  };
  const pairs: string[][] = [];
  let own = 0;
  for (const [order, row] of table.body.entries()) {
    const place = (): Place => placeIn(table, row, column);
    for (const text of split(textAt(table, row, column), 0)) {
      const name = find(text);
      if (name === undefined && (isMissing(text) || /^(nobody|no one|anyone|anybody)$/i.test(text))) continue;
      if (name === undefined)
        throw readError("unknownName", place(), `No row is called ${quote(text)}.`, suggest(text, everyone));
      if (renamed && find(`${name} (2)`))
        throw readError(
          "ambiguous",
          place(),
          `Several rows are called ${quote(name)}.`,
          "Give each a name of its own.",
        );
      if (name === rows.items[order]) own++;
      else pairs.push([rows.items[order], name]);
    }
  }
  if (own > 0)
    table.notes.push(`In the column ${quote(column.name)}, ${counted(own, "row")} named itself, which is no wish.`);
  return pairs;
}

/**
 * The wishes that columns state. Names match in any letter case and spacing.
 *
 * @throws ReadError if a name is that of no row, or of several.
 */
export function wishesIn(table: Table, columns: { wish: Column[]; mix: Column[] }, members: Members): Rules {
  const pairs = columns.wish.flatMap((column) => pairsIn(table, column, members));
  const reader = new RuleReader(table, members.rows);
  const without = columns.mix.flatMap((column) => reader.lists(column, "mix"));
  return pairs.length + without.length > 0 ? { wishes: { with: pairs, without } } : {};
}
