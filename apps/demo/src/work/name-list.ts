import type { Cell } from "@fairdim/io";
import { quoteList } from "@fairdim/model/internal";

/** A bullet or a number that starts a line, as in a list from a chat. */
const MARK = /^(?:[-*•–]|\d{1,3}[.)])\s+/;
/** A name, a rating, perhaps what that is out of, and perhaps a word for a kind: `Jo 7`, `Jo 8/10`, `Jo (5) GK`. */
const RATED =
  /^(.*?[^\s:,=(–-])(?:\s+[–-]\s+|\s*[:,=(]\s*|\s+)(-?\d+(?:[.,]\d+)?)(?: ?\/ ?([1-9]\d*))?\)?(?:\s+[–-]?\s*\(?(\p{L}+)\)?)?$/u;
/** Separates the cells of a table. A comma may too, but also stands in "Doe, Jo" and in "Jo, 7". */
const CELL_MARK = /[\t;|]/;

/** Whether the first line of a list heads it. In doubt it counts as a name, since an extra name is easier to notice. */
function isHeading(line: string): boolean {
  return /^((full|first|last) )?(name|player|pupil|student|member|participant|person|people|id)s?(\s+(name|rating|score|skill|level))?:?$/i.test(
    line.trim(),
  );
}

/**
 * The table that a typed list stands for: names alone or each with a rating, one on each line or all on one. Nothing,
 * if the text is a table or JSON, which the readers of those then take.
 */
export function tableOfNames(text: string): Cell[][] | undefined {
  let lines = text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);
  if (/^[{[]/.test(lines[0] ?? "")) return undefined;
  if (lines.length === 1) lines = lines[0].split(/[;\t]|,(?!\d)/).flatMap((name) => name.trim() || []);
  if (lines.some((line) => CELL_MARK.test(line))) return undefined;
  const entries = lines.map((line) => {
    const entry = line.replace(MARK, "");
    const [, name = entry, rating, outOf, kind = ""] = RATED.exec(entry) ?? [];
    return { entry, name, rating, outOf, kind };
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
  // Ratings that are out of different totals are put on the scale of the first.
  const scale = Number(body.find(({ outOf }) => outOf)?.outOf ?? 1);
  const rows = body.map(({ name, rating, outOf = scale, kind }): Cell[] => [
    name,
    rating === undefined ? "" : Number(((Number(rating.replace(",", ".")) * scale) / Number(outOf)).toPrecision(6)),
    kind,
  ]);
  const width = body.some(({ kind }) => kind) ? 3 : 2;
  return [["name", "rating", "kind"], ...rows].map((row) => row.slice(0, width));
}

/** A warning about names that may hide a rating, as `Jo 5 or 6` does. If most names have a digit, it is part of them. */
export function doubtsOn([, ...rows]: Cell[][]): string[] {
  const odd = rows.map(([name]) => String(name)).filter((name) => /\s\(?\d/.test(name));
  const isNumbering = odd.length > rows.length / 2 && odd.every((name) => /^\D+\d+$/.test(name));
  if (odd.length === 0 || isNumbering) return [];
  return [
    `${quoteList(odd)} ${odd.length === 1 ? "is" : "are"} taken for a name with a number in it. For a rating, write it like "Robin 7" or "Robin 7 GK".`,
  ];
}
