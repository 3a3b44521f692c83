import { countOf, noun, say } from "../messages/message.js";
import { wholeNumber } from "../messages/names.js";
import { counted } from "../messages/quoting.js";
import { noHolders } from "./from.js";
import type { RuleKind } from "./kind.js";
import { movesOf } from "./setting.js";

/** At most so many items leave the agent who holds them today. */
export const maxMoves: RuleKind<"maxMoves", { most: number }> = {
  parse: (given, place) => [{ most: wholeNumber(given, place) }],
  requires({ from }) {
    if (!from) throw noHolders("rules.maxMoves");
  },
  broken: (terms, holdings) => (movesOf(holdings.setting, holdings.owners) > terms.most ? terms : undefined),
  restrictions: ({ most }) => [{ kind: "nearHome", most }],
  describe: ({ most }) =>
    most === 0
      ? say`No ${noun.item} may ${noun.changeHands}.`
      : say`At most ${countOf(most, "item")} may ${noun.changeHands}.`,
  summarise: (most) => `at most ${counted(most, "move")}`,
};
