import { readInteger } from "@fairdim/model/internal";
import { recall, remember } from "../../ui/drafts.js";
import type { Selection } from "./build.js";
import { GADGETS, type Gadget } from "./catalogue.js";

/** In local storage: `last` is the gadget that was last chosen, and each gadget's id has what was typed for it. */
const KEY = "explore ";

/** A selection as a link's fragment, without the `#`. It is stored in the same form. */
export function packSelection({ gadget, parameters, notion, c }: Selection): string {
  const given = Object.entries(parameters).map(([key, value]) => [key, String(value)]);
  return String(new URLSearchParams([["instance", gadget], ...given, ["notion", notion], ["ask", String(c)]]));
}

/** Whatever is missing or cannot be used takes its initial value. Nothing, if the text names no instance. */
export function unpackSelection(text: string): Selection | undefined {
  const fields = new URLSearchParams(text);
  const gadget = GADGETS.find(({ id }) => id === fields.get("instance"));
  if (!gadget) return undefined;
  const whole = (key: string, initial: number): number =>
    readInteger(fields.get(key) ?? "") >= 0 ? Number(fields.get(key)) : initial;
  const parameters = Object.fromEntries(
    gadget.parameters.map(({ key, initial, choices }) => {
      if (typeof initial === "number") return [key, whole(key, initial)];
      const given = fields.get(key) ?? initial;
      return [key, choices?.includes(given) === false ? initial : given];
    }),
  );
  const notion =
    (["weak", "strong"] as const).find((name) => name === fields.get("notion")) ?? gadget.notion ?? "strong";
  return { gadget: gadget.id, parameters, notion, c: whole("ask", Number(parameters.c ?? 1)) };
}

export function rememberSelection(selection: Selection): void {
  remember(KEY + selection.gadget, packSelection(selection));
  remember(`${KEY}last`, selection.gadget);
}

export function initialSelection({ id }: Gadget): Selection {
  return unpackSelection(`instance=${id}`) as Selection;
}

/** As it was last left. */
export function selectionFor(gadget: Gadget): Selection {
  return unpackSelection(recall(KEY + gadget.id) ?? "") ?? initialSelection(gadget);
}

export function openingSelection(): Selection {
  return (
    unpackSelection(location.hash.slice(1)) ??
    selectionFor(GADGETS.find(({ id }) => id === recall(`${KEY}last`)) ?? GADGETS[0])
  );
}
