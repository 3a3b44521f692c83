import type { Cell } from "@fairdim/io";

/** A bullet or a number that starts a line, as in a list from a chat. */
const MARK = /^(?:[-*•–]|\d{1,3}[.)])\s+/;
const RATED = /^(.*?[^\s:,=(–-])(?:\s+[–-]\s+|\s*[:,=(]\s*|\s+)(-?\d+(?:[.,]\d+)?)\)?$/;
/** Separates the cells of a table. A comma may too, but also stands in "Doe, Jo" and in "Jo, 7". */
const CELL_MARK = /[\t;|]/;

/** Whether the first line of a list heads it. In doubt it counts as a name, since an extra name is easier to notice. */
function isHeading(line: string): boolean {
  return /^((full|first|last) )?(name|player|pupil|student|member|participant|person|people|id)s?(\s+(name|rating|score|skill|level))?:?$/i.test(
    line.trim(),
  );
}

/**
 * The table that a typed list stands for: names alone or each with a number, one on each line or all on one. Nothing,
 * if the text is a table or JSON, which the readers of those then take.
 */
export function tableOfNames(text: string): Cell[][] | undefined {
  let lines = text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);
  if (/^[{[]/.test(lines[0] ?? "")) return undefined;
  if (lines.length === 1) lines = lines[0].split(/[;\t]|,(?!\d)/).flatMap((name) => name.trim() || []);
  if (lines.some((line) => CELL_MARK.test(line))) return undefined;
  const entries = lines.map((line) => {
    const entry = line.replace(MARK, "");
    const [, name = entry, rating] = RATED.exec(entry) ?? [];
    return { entry, name, rating };
  });
  // A comma in every line is a table's. So are two numbers in a line, where the names differ without them.
  const hasHeader = entries[0]?.rating === undefined && entries.slice(1).every(({ rating }) => rating !== undefined);
  if (lines.every((line) => line.includes(",")) && (hasHeader || entries.some(({ name }) => name.includes(","))))
    return undefined;
  if (entries.filter(({ name }) => /\S\s+-?[\d.]+$/.test(name)).length > entries.length / 2 && hasHeader)
    return undefined;
  const rated = entries.filter(({ rating }) => rating !== undefined);
  // In "Player 1", "Player 2" the numbers are part of the names.
  const areRatings = rated.length > 0 && new Set(rated.map(({ name }) => name)).size > rated.length / 2;
  const body = isHeading(lines[0] ?? "") ? entries.slice(1) : entries;
  if (!areRatings) return [["name"], ...body.map(({ entry }) => [entry])];
  return [
    ["name", "rating"],
    ...body.map(({ name, rating }) => [name, rating === undefined ? "" : Number(rating.replace(",", "."))]),
  ];
}
