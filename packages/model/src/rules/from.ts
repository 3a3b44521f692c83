import { type InputError, refusal } from "../messages/errors.js";
import { noun, say, setting, type Text } from "../messages/message.js";
import { entriesOf } from "../messages/names.js";
import { quote } from "../messages/quoting.js";
import { keysForCopies, mergeFields } from "./fields.js";
import { type NameIndex, type RuleKind, UNCONSTRAINING } from "./kind.js";
import { NO_HOME } from "./setting.js";

/** Who holds what today rules out no allocation. Moves are counted from it. */
export const from: RuleKind<"from", never> = {
  ...UNCONSTRAINING,
  merge: mergeFields,
  forCopies: keysForCopies,
  summarise: () => false,
};

/** The error for a setting that counts moves, where there is nothing to count them from. */
export function noHolders(place: Text): InputError {
  return refusal.missingSetting`${place}: nothing says where the ${noun.items} are now. Give ${setting("rules.from")}.`;
}

/** For each item, the agent who holds it today. */
export function homesOf(given: unknown, { agents, items, itemAt }: NameIndex): Int32Array | undefined {
  if (given === undefined || given === null) return undefined;
  const positions = new Map(agents.map((name, agent) => [name, agent]));
  const homes = new Int32Array(items.length).fill(NO_HOME);
  for (const [item, holder] of entriesOf(given, "rules.from", '{"a": "north"}')) {
    if (holder !== null && typeof holder !== "string" && typeof holder !== "number") {
      const remedy = say`Write its holder's name as text, or leave out ${noun.anItem} that is new.`;
      throw refusal.invalidValue`rules.from, ${noun.item} ${quote(item)}: ${quote(holder)} is not a name. ${remedy}`;
    }
    homes[itemAt(item, "rules.from")] = positions.get(String(holder ?? "")) ?? NO_HOME;
  }
  return homes;
}
