import { advise, lookAlike, noun, quote, quoteList, say } from "@fairdim/model/internal";
import { fold, headerWords } from "../../cells/headers.js";
import { possibleValues } from "../../cells/number-text.js";
import type { Column, ReadOptions } from "../../common/reading.js";
import { type Roles, type Table, textAt } from "../../table/table.js";

/** Values for each agent, side by side. */
export interface OwnColumns {
  agents: readonly string[];
  dimensions: string[];
  /** By agent and dimension. A column that is named after nobody is in every agent's list. */
  columns: Column[][];
}

/** A shorter name is too often a word of a header by chance, as A is in "Test A". */
const SHORTEST_PART = 3;
const MOST_COMPARED = 100_000;
const SET_LAYOUT = advise("layout", "items");

/** The agents' names, unless they are mere numbers or an option already says how the table is laid out. */
function namedAgents({ agents, knownAgents, layout, recorded }: ReadOptions): readonly string[] {
  const names = (agents === undefined ? knownAgents : typeof agents === "object" ? agents : undefined) ?? [];
  const wereDimensions =
    recorded?.binding && recorded.dimensions?.some((name) => names.some((agent) => restOf(name, agent) !== undefined));
  const isNamed = names.length > 1 && names.every((name) => typeof name === "string" && !/^\d*$/.test(name));
  return isNamed && layout === undefined && !wereDimensions ? names : [];
}

/** What a header says besides an agent's name: `""` for `north`, `value` for `North's value` or `value (north)`. */
function restOf(header: string, agent: string): string | undefined {
  const plain = (text: string): string => fold(headerWords(text).replace(/['’]s\b|[()[\]]/g, " "));
  const [text, name] = [plain(header), plain(agent)];
  if (text === name || fold(header) === fold(agent)) return "";
  if (name.length < SHORTEST_PART) return undefined;
  if (text.startsWith(`${name} `)) return text.slice(name.length + 1);
  return text.endsWith(` ${name}`) ? text.slice(0, -name.length - 1).replace(/ (to|for|by|of)$/, "") : undefined;
}

/** Columns that each add up to the same round number are points that each agent has spread over the items. */
function doubtOnEqualSums({ cells, body, doubts }: Table, columns: Column[]): void {
  if (columns.length < 2 || body.length > 200) return;
  const sums = columns.map(({ index }) =>
    body.reduce((sum, row) => sum + (possibleValues(cells.rows[row][index])[0] ?? 0), 0),
  );
  if (!/^100+$/.test(String(sums[0])) || sums.some((sum) => sum !== sums[0])) return;
  const advice = say`If each is one ${noun.agent}'s own values, name the ${noun.agents} after them.`;
  doubts.push(`The columns ${quoteList(columns.map(({ name }) => name))} each add up to ${sums[0]}. ${advice}`);
}

/** Columns that are named after the agents are those agents' own values. */
export function findOwnColumns(table: Table, roles: Roles, options: ReadOptions): OwnColumns | undefined {
  const agents = namedAgents(options);
  const chosen = roles.values.filter(({ category }) => !category).map(({ column }) => column);
  if (roles.agent || chosen.length < roles.values.length || agents.length * chosen.length > MOST_COMPARED)
    return undefined;
  const owned = agents.map(() => new Map<string, Column>());
  for (const column of chosen) {
    // Of Ann and Ann Marie, the longer name has the column "Ann Marie".
    const rests = agents
      .map((agent, at) => ({ at, rest: restOf(column.name, agent) }))
      .filter(({ rest }) => rest !== undefined);
    const [best] = rests.sort((a, b) => (a.rest as string).length - (b.rest as string).length);
    if (best) owned[best.at].set(best.rest as string, column);
  }
  const dimensions = [...(owned[0]?.keys() ?? [])].filter((rest) => owned.every((own) => own.has(rest)));
  if (dimensions.length === 0) {
    const having = agents.filter((_, at) => owned[at].has(""));
    const lacking = agents.filter((agent) => !having.includes(agent));
    const near = chosen.find(({ name }) => lacking.some((agent) => lookAlike(name, agent)));
    if (having.length > 0) {
      const hint = near ? `, although ${quote(near.name)} comes close` : "";
      const problem = `A column is named after ${quoteList(having)}, but none after ${quoteList(lacking)}${hint}`;
      table.doubts.push(
        say`${problem}. So all were taken to value the items alike. For values of their own, give each ${noun.agent} a column.`,
      );
    } else if (options.layout === undefined && !options.columns) doubtOnEqualSums(table, chosen);
    return undefined;
  }
  const columns = owned.map((own) => dimensions.map((rest) => own.get(rest) as Column));
  const others = chosen.filter((column) => !columns.some((own) => own.includes(column)));
  const shared = options.columns ? others : [];
  roles.values = roles.values.filter(({ column }) => shared.includes(column) || !others.includes(column));
  const advice = say`To read them as dimensions that all value alike, ${SET_LAYOUT}.`;
  table.notes.push(say`The columns that are named after the ${noun.agents} were read as their own values. ${advice}`);
  if (others.length > shared.length) {
    const left = quoteList(others.map(({ name }) => name));
    table.doubts.push(
      say`No ${noun.agent} is named in ${left}, so it was left out. To count it for all, choose it with the ${noun.agents}' columns.`,
    );
  }
  return {
    agents,
    dimensions: [...dimensions.map((rest) => rest || "value"), ...shared.map(({ name }) => name)],
    columns: columns.map((own) => [...own, ...shared]),
  };
}

/** Whether the rows, and not the columns, are named after the agents. */
export function rowsAreAgents(
  table: Table,
  { id, agent, copies, pin, from, rules }: Roles,
  options: ReadOptions,
): boolean {
  const agents = namedAgents(options);
  if (!id || agent || copies || pin || from || rules.length > 0 || agents.length !== table.body.length) return false;
  const names = new Set(Array.from(table.body, (row) => textAt(table, row, id)));
  const wereItems = options.recorded?.items.some((item) => names.has(item));
  if (wereItems || !agents.every((name) => names.has(name))) return false;
  const advice = say`To read them as items that all value alike, ${SET_LAYOUT}.`;
  table.notes.push(
    say`The rows are named after the ${noun.agents}, so each was read as one ${noun.agent}'s values. ${advice}`,
  );
  return true;
}
