import { createInstance, type InstanceInput, instanceToJson, type Value } from "@fairdim/model";
import { counted, entriesOf, instanceFromCells, listOf, quote, refusal } from "@fairdim/model/internal";
import { numbered } from "./reduction.js";

/** Groups whose members each value the items in their own way, and share whatever their group gets. */
export interface Groups {
  /** Group → `[member][item]`. Groups may differ in size. */
  groups: Readonly<Record<string, readonly (readonly Value[])[]>>;
  /** By default `g1`, `g2`, …. */
  items?: readonly string[];
}

/**
 * Fair division among groups as an instance with several dimensions (Section 1.2 of the paper).
 *
 * Each group is an agent and each member a dimension. Smaller groups are filled up with members who value nothing, and
 * so never envy. Agents and items keep their names, so an allocation means the same on both sides: it is EFc for every
 * member of every group (Kyropoulou, Suksompong and Voudouris) exactly when it is weak sEFc here.
 */
export function fromGroups(input: Groups): InstanceInput {
  const example = '{"north": [[3, 1], [0, 2]], "south": [[1, 1]]}';
  entriesOf(input, "input", `{"groups": ${example}}`, ["groups", "items"]);
  const entries = entriesOf(input.groups, "groups", example);
  const agents = entries.map(([name]) => name);
  const place = (group: number, member: number): string => `group ${quote(agents[group])}, member ${member + 1}`;
  const groups = entries.map(([name, given], group) => {
    const members = listOf(given, `group ${quote(name)}`, "[[3, 1], [0, 2]], a row for each member");
    if (members.length === 0) throw refusal.emptyInput`group ${quote(name)}: it has no member. Add one, or remove it.`;
    return members.map((values, member) => listOf(values, place(group, member), "[3, 1], a value for each item"));
  });
  if (groups.length === 0) throw refusal.emptyInput`groups: there is none. Write them like ${example}.`;
  const count = groups[0][0].length;
  for (const [group, members] of groups.entries()) {
    const odd = members.findIndex((values) => values.length !== count);
    if (odd < 0) continue;
    const found = counted(members[odd].length, "value");
    throw refusal.countMismatch`${place(group, odd)}: ${found}, but the first member has ${count}. Give one for each item.`;
  }
  // An instance without worth validates the names.
  const { items } = createInstance({ agents, items: input.items, values: groups[0][0].map(() => [0]) });
  return instanceToJson(
    instanceFromCells({
      agents,
      items,
      dimensions: numbered("member ", Math.max(...groups.map((members) => members.length))),
      identical: false,
      valueAt: (group, item, member) => (member < groups[group].length ? groups[group][member][item] : 0),
      place: (group, item, member) => place(group, member) + (item === undefined ? "" : `, item ${quote(items[item])}`),
    }),
  );
}
