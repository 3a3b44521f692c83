import { eastAsianWidth } from "get-east-asian-width";

/** Marks, format characters, the later parts of a Hangul syllable, and what joins or tints the emoji before it. */
const NO_WIDTH = String.raw`\u200d\p{Extended_Pictographic}|[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}\u1160-\u11ff]`;
/** Compiled on first use, since Unicode classes are slow to load. */
let noWidth: RegExp | undefined;

/** The columns that text takes on a terminal, nearly enough. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  noWidth ??= new RegExp(NO_WIDTH, "gu");
  let width = 0;
  for (const character of text.replace(noWidth, "")) width += eastAsianWidth(character.codePointAt(0) as number);
  return width;
}

/** Breaks text at spaces. The first line starts with `lead`, and the others with as many spaces. */
export function wrap(text: string, width: number, lead = ""): string[] {
  if (width === Infinity) return [lead + text];
  const indent = " ".repeat(widthOf(lead));
  const lines: string[] = [];
  let [line, used] = [lead, indent.length];
  let empty = true;
  for (const word of text.split(" ")) {
    if (!empty && used + 1 + widthOf(word) > width) {
      lines.push(line);
      [line, used, empty] = [indent, indent.length, true];
    }
    line += empty ? word : ` ${word}`;
    used += widthOf(word) + Number(!empty);
    empty = false;
  }
  return [...lines, line];
}

/**
 * Aligns columns of cells, the first `names` to the left and the rest to the right. Columns that do not fit continue in
 * another block below, which repeats the first.
 */
export function tabulate(columns: readonly string[][], width: number, indent: string, names = 1): string[][] {
  const padded = columns.map((cells, at) => {
    const widest = cells.reduce((most, cell) => Math.max(most, widthOf(cell)), 0);
    const lead = at === 0 ? indent : "   ";
    return cells.map((cell) => {
      const padding = " ".repeat(widest - widthOf(cell));
      return lead + (at < names ? cell + padding : padding + cell);
    });
  });
  const blocks: string[][] = [];
  for (const cells of padded.slice(1)) {
    const last = blocks.at(-1);
    const block = last && widthOf(last[0] + cells[0]) <= width ? last : [...padded[0]];
    if (block !== last) blocks.push(block);
    for (const [row, cell] of cells.entries()) block[row] += cell;
  }
  return blocks.map((block) => block.map((line) => line.trimEnd()));
}
