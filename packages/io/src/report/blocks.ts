// Pieces that the reports of several jobs have.
import { formatThousands } from "../common/wording.js";
import type { Entries, Figure, Part, Sentence, Sentences } from "./report.js";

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

export function inputPart({ input, notes }: { input: string[]; notes: string[] }): Part {
  return { id: "input", title: "What was read", blocks: [sentences(input), { kind: "notes", entries: notes }] };
}
