import { InputError } from "../messages/errors.js";
import { wholeNumber } from "../messages/names.js";
import { counted } from "../messages/quoting.js";
import type { RuleKind } from "./kind.js";
import { movedItems } from "./setting.js";

/** At most so many items leave the agent who holds them today. */
export const maxMoves: RuleKind<"maxMoves", { most: number }> = {
  parse: (given, place) => [{ most: wholeNumber(given, place) }],
  requires({ from }) {
    if (from) return;
    throw new InputError('rules.maxMoves: nothing says who holds the items now. Add "from", or drop the limit.');
  },
  broken: (terms, { setting: { homes }, owners }) =>
    homes && movedItems(homes, owners).length > terms.most ? terms : undefined,
  restrictions: ({ most }) => [{ kind: "nearHome", most }],
  describe: ({ most }) =>
    most === 0 ? "No item may change hands." : `At most ${counted(most, "item")} may change hands.`,
  summarise: (most) => `at most ${counted(most, "move")}`,
};
