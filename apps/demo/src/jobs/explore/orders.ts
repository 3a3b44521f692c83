import type { Order } from "./build.js";
import { GADGETS, type Gadget } from "./catalogue.js";

/** In local storage: `last` is the gadget that was last chosen, and each gadget's id has what was typed for it. */
const KEY = "fairdim explore ";

/** An order as a link's fragment, without the `#`. It is stored in the same form. */
export function packOrder({ gadget, parameters, notion, c }: Order): string {
  const given = Object.entries(parameters).map(([key, value]) => [key, String(value)]);
  return String(new URLSearchParams([["instance", gadget], ...given, ["notion", notion], ["ask", String(c)]]));
}

/** Whatever is missing or cannot be used takes its initial value. Nothing, if the text names no instance. */
export function unpackOrder(text: string): Order | undefined {
  const fields = new URLSearchParams(text);
  const gadget = GADGETS.find(({ id }) => id === fields.get("instance"));
  if (!gadget) return undefined;
  const whole = (key: string, initial: number): number =>
    /^\d{1,15}$/.test(fields.get(key) ?? "") ? Number(fields.get(key)) : initial;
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

function recalled(key: string): string {
  try {
    return localStorage.getItem(KEY + key) ?? "";
  } catch {
    return "";
  }
}

export function rememberOrder(order: Order): void {
  try {
    localStorage.setItem(KEY + order.gadget, packOrder(order));
    localStorage.setItem(`${KEY}last`, order.gadget);
  } catch {
    // Explore works without storage, and then forgets.
  }
}

export function initialOrder({ id }: Gadget): Order {
  return unpackOrder(`instance=${id}`) as Order;
}

/** As it was last left. */
export function orderFor(gadget: Gadget): Order {
  return unpackOrder(recalled(gadget.id)) ?? initialOrder(gadget);
}

export function openingOrder(): Order {
  return (
    unpackOrder(location.hash.slice(1)) ?? orderFor(GADGETS.find(({ id }) => id === recalled("last")) ?? GADGETS[0])
  );
}
