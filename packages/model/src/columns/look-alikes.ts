import { say, type Text } from "../messages/message.js";
import { distance } from "../messages/names.js";
import { quote } from "../messages/quoting.js";
import { fold } from "./headers.js";

const MOST_COMPARED = 200;
/** In a shorter word one letter makes another word: Dan and Jan, Team A and Team B. */
const SHORTEST_MISSPELT = 5;

/** A name without its accents, spaces and stray marks. A+ and A- stay apart, and so do 1.5 and 15. */
function bare(name: string): string {
  return fold(name)
    .normalize("NFKD")
    .replace(/\p{M}|(?<!\d)[.,;:!?'"’_ ]|[.,;:!?'"’_ ](?!\d)|(?<=\p{L})-(?=\p{L})/gu, "");
}

/** Whether two different names are likely to mean the same. */
export function lookAlike(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 4) return false;
  if (bare(one) === bare(other)) return bare(one) !== "";
  const [first, second] = [fold(one).split(/[ _-]/), fold(other).split(/[ _-]/)];
  const odd = first.flatMap((word, at) => (word === second[at] ? [] : [[word, second[at] ?? ""]]));
  if (first.length !== second.length || odd.length !== 1) return false;
  const [[a, b]] = odd;
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  // A last letter or digit often tells things apart: labelA and labelB, node1 and node2.
  const isSeries = /\d/.test(a + b) || (a.length === b.length && a.slice(0, -1) === b.slice(0, -1));
  return !isSeries && longer >= SHORTEST_MISSPELT && longer - shorter < 2 && longer < 40 && distance(a, b) === 1;
}

export function firstLookAlikes(names: readonly string[]): [string, string] | undefined {
  const some = names.slice(0, MOST_COMPARED).filter((name) => !/^\d+$/.test(name));
  for (const [at, name] of some.entries()) {
    const other = some.slice(0, at).find((earlier) => lookAlike(earlier, name));
    if (other !== undefined) return [other, name];
  }
  return undefined;
}

/** A sentence on the first two names that look alike, if any do. `what` is in the plural. */
export function doubtsOnSpelling(names: readonly string[], what: Text): Text[] {
  const pair = firstLookAlikes(names);
  if (!pair) return [];
  return [
    say`${quote(pair[0])} and ${quote(pair[1])} look alike, but count as two ${what}. If they are one, spell them the same.`,
  ];
}
