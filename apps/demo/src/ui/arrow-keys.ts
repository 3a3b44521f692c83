import type { KeyboardEvent } from "react";

const STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

export function clamp(position: number, count: number): number {
  return Math.max(0, Math.min(count - 1, position));
}

/** Where a key moves in a vertical list, if it does. */
export function afterKey(key: string, position: number, count: number): number | undefined {
  return Object.hasOwn(STEPS, key) ? clamp(position + STEPS[key], count) : undefined;
}

/**
 * Moves the focus among the buttons of the `[data-list]` elements in a container: up and down within a list, and left
 * and right to the list beside it. A container without any is one list, and left and right move within it too.
 */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const { currentTarget, target, key } = event;
  const marked = [...currentTarget.querySelectorAll("[data-list]")];
  const lists = (marked.length > 0 ? marked : [currentTarget]).map((list) => [...list.querySelectorAll("button")]);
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
