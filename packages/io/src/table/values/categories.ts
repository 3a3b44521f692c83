import { doubtsOnSpelling, LIMITS, noun, quote, say } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import { readError } from "../../common/read-error.js";
import type { Column } from "../../common/reading.js";
import { formatThousands } from "../../common/wording.js";
import { placeIn, type Table, textAt } from "../table.js";
import { lacksCategory } from "./missing.js";

/** A column's values in order of appearance, and each row's, or −1. Values that differ only in case are one. */
export function codesOf(table: Table, column: Column): { labels: string[]; coded: Int32Array } {
  const labels: string[] = [];
  const codes = new Map<string, number>();
  const coded = table.body.map((row) => {
    const text = textAt(table, row, column);
    if (lacksCategory(text)) return -1;
    const code = codes.get(fold(text)) ?? labels.push(text) - 1;
    if (code >= LIMITS.dimensions) {
      const problem = say`The column has more than ${formatThousands(LIMITS.dimensions)} different values, and each would be ${noun.aDimension}.`;
      throw readError("tooLarge", placeIn(table, undefined, column), problem, "Group its values, or leave it out.");
    }
    codes.set(fold(text), code);
    return code;
  });
  table.doubts.push(...doubtsOnSpelling(labels, `values of ${quote(column.name)}`));
  return { labels, coded };
}
