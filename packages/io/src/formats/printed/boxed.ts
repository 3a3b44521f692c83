/** A line of dashes or box-drawing characters, as between a header and its rows. */
const DIVIDER = /^(?=.*[-=─━═]{2})[-=+|:\s\u2500-\u257f]+$|^\|(\s*:?-:?\s*\|)+$/;
const BAR = /(?<!\\)[|│┃║┆]/;

export function isDivider(line: string): boolean {
  return DIVIDER.test(line.trim());
}

/** Whether bars divide the cells and a line is drawn near the top: Markdown, psql, mysql, DuckDB and the like. */
export function isBoxed(lines: readonly string[]): boolean {
  const rule = lines.slice(0, 12).findIndex(isDivider);
  return rule >= 0 && [lines[rule - 1], lines[rule + 1]].some((line = "") => BAR.test(line) && !line.includes("\t"));
}

/** A line's cells, without Markdown's bold, code and link marks. A divider has none. */
export function boxedCells(line: string, isFramed: boolean): string[] {
  if (isDivider(line)) return [];
  const cells = line.split(BAR).map((cell) => cell.trim());
  if (isFramed && cells.length > 1 && cells[0] === "") cells.shift();
  if (isFramed && cells.length > 1 && cells.at(-1) === "") cells.pop();
  const plain = (cell: string): string => cell.replace(/^(\*\*|`)(.+)\1$/, "$2").replace(/^\[([^\]]+)\]\(\S+\)$/, "$1");
  return cells.map((cell) => plain(cell).replaceAll("\\|", "|"));
}

/** Whether the table has a bar before its first column. psql has none, and there a bar follows an empty cell. */
export function isFramed(lines: readonly string[]): boolean {
  return lines.filter((line) => BAR.test(line) && !isDivider(line)).every((line) => line.trimStart().search(BAR) === 0);
}
