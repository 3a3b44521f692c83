import { printable } from "@fairdim/model/internal";

/** All text goes through here on its way into a page. */
export function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A table that scrolls sideways if it is too wide, by keyboard too. */
export function scrolling(label: string, table: string): string {
  return `<div class="scroll" tabindex="0" role="group" aria-label="${escaped(label)}">${table}</div>`;
}
