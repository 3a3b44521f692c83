import type { InputError } from "@fairdim/model";
import { checkOptions, printable, quote, refusal } from "@fairdim/model/internal";

export interface ParseOptions {
  /** What to call the text in error messages, such as its file's name. */
  source?: string;
}

/** A line of a source problem, trimmed. */
export interface Line {
  text: string;
  /** An error that names this line. */
  error(message: string): InputError;
}

/** An error about the whole text. */
export function textError({ source }: ParseOptions, message: string): InputError {
  return refusal.malformedFile`${printable(source ?? "input")}: ${message}`;
}

/** The lines that hold something, less comments. A comment starts with `#` and a space, so that `#N/A` is none. */
export function linesOf(text: string, options: ParseOptions): Line[] {
  checkOptions(options, { source: "text" });
  if (typeof text !== "string") throw textError(options, `expected text, found ${quote(text)}. Decode the file first.`);
  if (text.includes("\0")) throw textError(options, "this is not plain text. Save it as UTF-8.");
  const prefix = typeof options.source === "string" ? `${printable(options.source)}, ` : "";
  // Trimming also drops a byte-order mark. Old DOS files end with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .split(/\r\n|[\n\r\u2028]/)
    .map((line, index) => ({
      text: line.replace(/(?:^|\s)#+(?:\s.*)?$/s, "").trim(),
      error: (message: string) => refusal.malformedFile`${prefix}line ${index + 1}: ${message}`,
    }))
    .filter(({ text: line }) => !/^(?:[\s,;]*|sep=.?)$/i.test(line));
}
