import { type Controls, DIVISION_WORDS, OPTIONS, type Vocabulary } from "@fairdim/model/internal";

/** What a report calls things. Agents who are people are never called "it". */
export type Words = Vocabulary & Controls & { it: "it" | "they"; its: "its" | "their" };

export function wordsOf(wording: Partial<Words> = {}): Words {
  return { ...DIVISION_WORDS, ...OPTIONS, it: "it", its: "its", ...wording };
}
