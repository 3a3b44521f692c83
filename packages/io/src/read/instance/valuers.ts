import { checkSize, quote } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { textOf } from "../../common/source.js";
import { placeIn, type Table, textAt } from "../../table/table.js";

/** Some distinct names, and for each row of the body which of them it holds. */
interface RowKeys {
  names: string[];
  of: Int32Array;
}

/** Joins names that differ only in case or spacing, unless two rows would then be about the same thing. */
function joinSpellings(table: Table, { names, of }: RowKeys, keys: Column[]): RowKeys {
  const joined: string[] = [];
  const positions = new Map<string, number>();
  const moved = names.map((name) => {
    if (!positions.has(fold(name))) positions.set(fold(name), joined.push(name) - 1);
    return positions.get(fold(name)) as number;
  });
  if (joined.length === names.length) return { names, of };
  const keyOf = (row: number): string => keys.map(({ index }) => fold(textOf(table.cells.rows[row][index]))).join("\n");
  if (new Set(Array.from(table.body, keyOf)).size < table.body.length) return { names, of };
  const odd = names.findIndex((name, at) => joined[moved[at]] !== name);
  table.notes.push(`Spellings such as ${quote(names[odd])} and ${quote(joined[moved[odd]])} were taken as one name.`);
  return { names: joined, of: of.map((at) => moved[at]) };
}

/** The names in one column. Together with the `others`, that column tells the rows apart. */
export function keysIn(table: Table, column: Column, noun: string, others: (Column | undefined)[]): RowKeys {
  const positions = new Map<string, number>();
  const of = table.body.map((row) => {
    const name = textAt(table, row, column);
    if (name === "") {
      const fix = `Name the ${noun} in every row, and unmerge any merged cells.`;
      throw readError("missingValue", placeIn(table, row, column), "The cell is empty.", fix);
    }
    if (!positions.has(name)) positions.set(name, positions.size);
    return positions.get(name) as number;
  });
  return joinSpellings(table, { names: [...positions.keys()], of }, [
    column,
    ...others.filter((other) => other !== undefined),
  ]);
}

/** Who gives the values in each row: an agent and, in a family, its n-th member. */
export interface Valuers {
  agents: string[];
  agentOf: Int32Array;
  /** One nameless member for an agent that is no family. */
  members: string[][];
  memberOf: Int32Array;
  /** The size of the largest family. */
  familySize: number;
}

export function valuersOf(table: Table, agent: Column, member: Column | undefined, item?: Column): Valuers {
  const { names: agents, of: agentOf } = keysIn(table, agent, "agent", [member, item]);
  checkSize(agents.length, 0, 1, true);
  if (!member)
    return { agents, agentOf, members: agents.map(() => [""]), memberOf: agentOf.map(() => 0), familySize: 1 };
  const people = keysIn(table, member, "member", [agent, item]);
  const families = agents.map(() => new Map<string, number>());
  const memberOf = people.of.map((person, order) => {
    const family = families[agentOf[order]];
    if (!family.has(people.names[person])) family.set(people.names[person], family.size);
    return family.get(people.names[person]) as number;
  });
  const members = families.map((family) => [...family.keys()]);
  return { agents, agentOf, members, memberOf, familySize: Math.max(...members.map(({ length }) => length)) };
}

export function describeValuer({ agents, members }: Valuers, agent: number, member: number): string {
  return `${members[agent][member] && `${quote(members[agent][member])} of `}${quote(agents[agent])}`;
}

/** For each agent, member and item, its row of the body, or −1. */
export function indexRows(table: Table, valuers: Valuers, items?: RowKeys): Int32Array {
  const count = items?.names.length ?? 1;
  const index = new Int32Array(valuers.agents.length * valuers.familySize * count).fill(-1);
  table.body.forEach((row, order) => {
    const [agent, member, item] = [valuers.agentOf[order], valuers.memberOf[order], items?.of[order] ?? 0];
    const at = (agent * valuers.familySize + member) * count + item;
    if (index[at] >= 0) {
      const what = `${describeValuer(valuers, agent, member)}${items ? ` and ${quote(items.names[item])}` : ""}`;
      const problem = `Row ${table.body[index[at]] + 1} already has the values for ${what}.`;
      throw readError("duplicateName", placeIn(table, row), problem, "Keep one of the two rows, or change a name.");
    }
    index[at] = order;
  });
  return index;
}
