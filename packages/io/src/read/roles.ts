import { ruleColumnNames } from "@fairdim/model/internal";
import { readError } from "../common/read-error.js";
import type { Column, ColumnUse, Layout, ReadOptions, Role } from "../common/reading.js";
import { detectId, namingOf } from "../table/columns/naming.js";
import { reasonFor, valueColumns } from "../table/columns/value-columns.js";
import { namesItems } from "../table/rules/rule-columns.js";
import { headersOf } from "../table/rules/rule-rows.js";
import { findRowLists } from "../table/rules/suggestions.js";
import {
  columnsNamed,
  EARLIER_RESULT,
  findColumn,
  placeIn,
  type Roles,
  requireColumn,
  type Table,
  textAt,
} from "../table/table.js";

function countDistinct(table: Table, column: Column): number {
  return new Set(Array.from(table.body, (at) => textAt(table, at, column))).size;
}

/** Whether an agent column says who holds each item. If it said whose values a row has, the items would repeat. */
function namesHolders(table: Table, agent: Column, id: Column | undefined): boolean {
  const first = textAt(table, table.body[0], agent);
  if (first !== "" && table.body.every((at) => textAt(table, at, agent) === first)) return false;
  return !id || countDistinct(table, id) === table.body.length;
}

/** What a reader of rosters does differently from a reader of instances. */
interface RoleOptions {
  /** Picks the dimensions, given the columns that have no other job and that no option names. */
  choose?(free: Column[]): Roles["values"];
  /** More columns that sort the rows into sets for a rule. */
  spreads?: readonly { column: string }[];
  /** Whether every row is an item, even beside a column called agent. */
  rowPerItem?: boolean;
}

/** Gives the columns their jobs: first as the options say, then by their headers and contents. */
export function assignRoles(table: Table, options: ReadOptions, layout: Layout, special: RoleOptions = {}): Roles {
  const named = (name: string | undefined): Column | undefined =>
    name === undefined ? undefined : requireColumn(table, name);
  const { names, sets } = ruleColumnNames(options, headersOf(table));
  const lists = columnsNamed(table, names);
  const sorting = columnsNamed(table, [...sets, ...(special.spreads ?? []).map(({ column }) => column)]);
  const roles: Roles = {
    id: named(options.id),
    agent: named(options.agentColumn),
    member: named(options.memberColumn),
    copies: named(options.copies),
    pin: named(options.pinColumn),
    from: named(options.fromColumn),
    rules: [...lists, ...sorting],
    holder: options.holderColumn === undefined ? undefined : findColumn(table, options.holderColumn),
    naming: [],
    values: [],
  };
  const asked = new Set([...(options.columns ?? []), ...(options.categories ?? [])].map(named));
  for (const column of [...lists, ...sorting.filter((each) => !namesItems(table, each))]) asked.add(column);
  const free = (): Column[] => {
    const { id, naming, agent, member, copies, pin, from, holder } = roles;
    const taken = new Set([id, ...naming, agent, member, copies, pin, from, holder]);
    return table.columns.filter((column) => !taken.has(column) && !asked.has(column) && !column.outside);
  };
  const called = (name: string): Column | undefined => findColumn({ columns: free() }, name);
  if (layout !== "items-by-agents" && !special.rowPerItem) {
    const member = roles.member ?? called("member");
    // Without items beside them, the columns family and member describe people who are themselves the items.
    const hasItems = layout === "agents-by-items" || roles.member || roles.id || called("item");
    roles.agent ??= called("agent") ?? (member && hasItems ? called("family") : undefined);
    if (roles.agent && hasItems) roles.member = member;
  }
  if (layout === "agents-by-items") {
    roles.agent ??= roles.id ?? detectId(table, free(), true);
    roles.id = undefined;
  } else if (roles.agent && options.agentColumn === undefined && !roles.member) {
    const id = roles.id ?? detectId(table, free(), false);
    const repeating = id ?? detectId(table, free(), true);
    // Without a column called item, rows are values only if each agent has as many as there are items.
    const isGrid =
      repeating && countDistinct(table, repeating) * countDistinct(table, roles.agent) === table.body.length;
    roles.id = id ?? (isGrid ? repeating : undefined);
    if (namesHolders(table, roles.agent, roles.id)) [roles.holder, roles.agent] = [roles.agent, undefined];
  } else roles.id ??= detectId(table, free(), roles.agent !== undefined);
  if (roles.member && !roles.agent) {
    const setting = { option: "agentColumn", value: "NAME", effect: "say which column names the families" } as const;
    throw readError("missingSetting", placeIn(table), "The members belong to no family.", setting);
  }
  if (options.id === undefined && !roles.agent && layout !== "agents-by-items") {
    const { id } = roles;
    roles.id = undefined;
    roles.naming = namingOf(table, free(), id, options.recorded);
    [roles.id] = roles.naming;
    if (id !== roles.id || roles.naming.length > 1) roles.alias = id;
  } else if (roles.id) roles.naming = [roles.id];
  if (layout === "items")
    for (const column of findRowLists(table, free(), roles.naming, special.choose !== undefined)) asked.add(column);
  roles.values = special.choose?.(free()) ?? valueColumns(table, options, layout, free());
  return roles;
}

export function describeRoles(table: Table, roles: Roles): ColumnUse[] {
  const jobs = new Map<Column | undefined, Role>();
  for (const column of roles.rules) jobs.set(column, "rule");
  for (const role of ["id", "agent", "member", "copies", "pin", "from"] as const) jobs.set(roles[role], role);
  for (const column of roles.naming) jobs.set(column, "id");
  for (const { column, category } of roles.values) jobs.set(column, category ? "category" : "dimension");
  return table.columns.map((column) => {
    const role = jobs.get(column);
    if (role) return { ...column, role };
    const reason = column === roles.holder ? EARLIER_RESULT : reasonFor(table, column);
    return { ...column, role: "unused", reason };
  });
}
