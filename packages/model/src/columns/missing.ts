const MISSING = /^(|n\/?a|n\.a\.|#n\/a|<na>|nan|null|none|\\n|[-–—.?])$/i;

/** Whether a trimmed cell is empty, or says no more than that, as `NA` and `-` do. */
export function isMissingText(text: string): boolean {
  return MISSING.test(text);
}
