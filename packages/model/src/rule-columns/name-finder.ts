import { fold } from "../columns/headers.js";
import { isMissingText } from "../columns/missing.js";

/** What may stand between two names, in the order tried. A name may have any of them in it too. */
const SEPARATORS = [/[\r\n]/, /[;|]/, /,/, /(?:^|\s)(?:and|or)\s|[/+&]/i];

/** Finds the names that cells mean: the same text, or else the same in another letter case and spacing. */
export class NameFinder {
  readonly names: readonly string[];
  private readonly known: Map<string, string>;

  constructor(names: readonly string[]) {
    this.names = names;
    this.known = new Map([names.map(fold), names].flatMap((keys) => keys.map((key, at) => [key, names[at]])));
  }

  find(text: string): string | undefined {
    return this.known.get(text) ?? this.known.get(fold(text));
  }

  /** The entries of a list such as `Ana; Ben and Cy`, as they are written. Blanks and words like NA are dropped. */
  split(text: string, level = 0): string[] {
    if (this.find(text) !== undefined) return [text];
    if (isMissingText(text)) return [];
    const separator = SEPARATORS[level];
    if (separator) return text.split(separator).flatMap((part) => this.split(part.trim(), level + 1));
    // Spaces alone may part numbers, and words that are all names.
    const words = text.split(/\s+/);
    return /^[\d\s]+$/.test(text) || words.every((each) => this.find(each) !== undefined) ? words : [text];
  }
}
