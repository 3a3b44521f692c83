import { printable } from "@fairdim/model/internal";
import { STYLE } from "./html-style.js";

/** All text goes through here. */
export function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function paragraphs(sentences: string[]): string {
  return sentences.map((sentence) => sentence && `<p>${escaped(sentence)}</p>`).join("");
}

export function list(sentences: string[]): string {
  return sentences.length > 0
    ? `<ul>${sentences.map((sentence) => `<li>${escaped(sentence)}</li>`).join("")}</ul>`
    : "";
}

export function scrolling(label: string, table: string): string {
  return `<div class="scroll" tabindex="0" role="group" aria-label="${label}">${table}</div>`;
}

/** A whole page, which loads nothing and runs nothing. */
export function page(title: string, body: string, style = ""): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)} · fairdim</title>
<style>${STYLE}${style}</style>
</head>
<body>
${body}
</body>
</html>
`;
}
