import type { KeyboardEvent } from "react";
import { afterKey, clamp } from "./virtual.js";

/**
 * Moves the focus among the buttons of the `[data-list]` elements in a container: up and down within a list, and left
 * and right to the list beside it. With a single list, left and right move within it too.
 */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const { currentTarget, target, key } = event;
  const lists = [...currentTarget.querySelectorAll("[data-list]")].map((list) => [...list.querySelectorAll("button")]);
  const list = lists.findIndex((buttons) => buttons.includes(target as HTMLButtonElement));
  if (list < 0) return;
  const at = lists[list].indexOf(target as HTMLButtonElement);
  const across = { ArrowLeft: -1, ArrowRight: 1 }[key];
  const next = across && lists.length > 1 ? lists[clamp(list + across, lists.length)] : lists[list];
  const position = across ? at + (lists.length > 1 ? 0 : across) : afterKey(key, at, next.length);
  if (position === undefined) return;
  event.preventDefault();
  next[clamp(position, next.length)]?.focus();
}
