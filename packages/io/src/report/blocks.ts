// Pieces that the reports of several jobs have.
import type { Rules } from "@fairdim/model";
import { quote, summariseRules } from "@fairdim/model/internal";
import { formatThousands, listed } from "../common/wording.js";
import type { Entries, Figure, Part, Sentence, Sentences } from "./report.js";
import type { Words } from "./words.js";

const RULES_AT_EACH_END = 6;

/** Empty sentences are dropped. */
export function sentences(...entries: readonly Sentence[][]): Sentences {
  return { kind: "sentences", entries: entries.flat().filter(Boolean) };
}

export function bullets(entries: Entries<Sentence>, noun?: string, most?: Sentences["most"]): Sentences {
  return { kind: "bullets", entries, noun, most };
}

export function countFigure(count: number): Figure {
  return { value: count, text: formatThousands(count) };
}

/** Rules come kind by kind. A long list is cut in the middle, so that hundreds of one kind do not hide the next. */
export function ruleList(rules: readonly string[]): Sentences[] {
  const middle = Math.max(0, rules.length - RULES_AT_EACH_END);
  return [bullets(rules.slice(0, middle), "rule", { terminal: RULES_AT_EACH_END }), bullets(rules.slice(middle))];
}

export function onRules(rules: Rules | undefined, words: Words): string[] {
  const kinds = summariseRules(rules ?? {}, words);
  return kinds.length > 0 ? [`Rules in force: ${listed(kinds, kinds.length)}.`] : [];
}

/** A rule is worded without units, which only the table has. This gives those of the columns that have a capacity. */
export function onLimitUnits(
  rules: Rules | undefined,
  columns: readonly string[],
  units: readonly string[] = [],
): string[] {
  return columns.flatMap((name, at) => {
    if (!units[at] || !rules?.capacity?.some(({ dimension }) => dimension === name)) return [];
    return `Amounts of ${quote(name)} are in ${units[at].endsWith(":ss") ? "seconds" : units[at].trim()}.`;
  });
}

/** The notes on reading, without the doubts, which stand beside the verdict. */
export function plainNotes({ notes, doubts = [] }: { notes: string[]; doubts?: string[] }): string[] {
  return notes.filter((note) => !doubts.includes(note));
}

export function inputPart({ input, notes }: { input: string[]; notes: string[] }): Part {
  return { id: "input", title: "What was read", blocks: [sentences(input), { kind: "notes", entries: notes }] };
}
