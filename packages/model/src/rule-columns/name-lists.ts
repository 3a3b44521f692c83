// Columns in which a cell lists names: of agents, or of other rows.
import { LIMITS } from "../instance/limits.js";
import { noun, say } from "../messages/message.js";
import { suggest } from "../messages/names.js";
import { counted, quote } from "../messages/quoting.js";
import { unknownAgent } from "./labels.js";
import { NameFinder } from "./name-finder.js";
import type { RuleColumn, RuleRows } from "./rows.js";

/** Answers that name nobody in particular. */
export const NOBODY = /^(nobody|no one|anyone|anybody)$/i;
const EVERYONE = /^(any(one|body)?|all|every(one|body))$/i;

/**
 * For each row, the agents that are barred from it, if any. Rows with the same cells share one list.
 *
 * @param leaving Holders who are no agents. A cell may still name them.
 */
export function bansIn(
  forbid: readonly RuleColumn[],
  allow: readonly RuleColumn[],
  agents: readonly string[],
  leaving: readonly string[],
): (string[] | undefined)[] {
  const finder = new NameFinder([...leaving, ...agents]);
  const listedIn = (column: RuleColumn, row: number): readonly string[] =>
    finder.split(column.texts[row]).flatMap((text) => {
      const agent = finder.find(text);
      if (agent !== undefined) return agent;
      if (allow.includes(column) && EVERYONE.test(text)) return agents;
      if (forbid.includes(column) && /^no(body| one)$/i.test(text)) return [];
      throw unknownAgent(column, row, text, agents);
    });
  const columns = [...forbid, ...allow];
  const known = new Map<string, string[]>();
  let count = 0;
  return (columns[0]?.texts ?? []).map((_, row) => {
    const key = JSON.stringify(columns.map(({ texts }) => texts[row]));
    if (!known.has(key)) {
      const [barred, allowed] = [forbid, allow].map((some) => new Set(some.flatMap((column) => listedIn(column, row))));
      known.set(
        key,
        agents.filter((agent) => barred.has(agent) || (allowed.size > 0 && !allowed.has(agent))),
      );
    }
    const bans = known.get(key) as string[];
    count += bans.length;
    if (count <= LIMITS.bans) return bans.length > 0 ? bans : undefined;
    const problem = say`More than ${counted(LIMITS.bans, "pair")} of a row and ${noun.anAgent} are ruled out, which is the limit.`;
    throw columns[0].refuse("tooLarge", undefined, problem, "Split the table into parts that have no row in common.");
  });
}

/** Each item with each item that its cell names. `what` is what one such pair is, such as `wish`. */
export function pairsIn(rows: RuleRows, column: RuleColumn, what: string): [string, string][] {
  const { names, absent = [], copiesOf = (name) => [name] } = rows;
  const finder = new NameFinder([...absent, ...names]);
  const present = new Set(names);
  const pairs: [string, string][] = [];
  let own = 0;
  for (const [row, cell] of column.texts.entries()) {
    for (const text of finder.split(cell)) {
      const name = finder.find(text);
      if (name === undefined && NOBODY.test(text)) continue;
      if (name === undefined)
        throw column.refuse("unknownName", row, `No row is called ${quote(text)}.`, suggest(text, names));
      if (rows.renamed && finder.find(`${name} (2)`) !== undefined)
        throw column.refuse(
          "ambiguous",
          row,
          `Several rows are called ${quote(name)}.`,
          "Give each a name of its own.",
        );
      if (name === names[row]) own++;
      else if (present.has(name))
        for (const one of copiesOf(names[row])) for (const other of copiesOf(name)) pairs.push([one, other]);
    }
  }
  if (own > 0)
    rows.notes.push(`In the column ${quote(column.name)}, ${counted(own, "row")} named itself, which is no ${what}.`);
  return pairs;
}
