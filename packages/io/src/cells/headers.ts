import { fold, saysName } from "@fairdim/model/internal";

export { fold, headerWords, saysAmount, saysDate, saysId, saysName } from "@fairdim/model/internal";

/** A word that is far likelier a header than the name of an item. */
export function isHeaderWord(text: string): boolean {
  return saysName(text) || /^(id|items|agent|family|member|player|student|pupil|employee)$/.test(fold(text));
}
