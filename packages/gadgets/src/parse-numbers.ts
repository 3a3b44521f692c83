import { quote, readInteger, readNumber } from "@fairdim/model/internal";
import { type Line, linesOf, type ParseOptions, textError } from "./lines.js";

/** The runs of a line between spaces, semicolons and brackets. A no-break space marks thousands, so it does not cut. */
function runsOf(line: Line): string[] {
  return line.text.split(/[ \t;[\](){}]+/).filter((run) => run !== "");
}

function numberOf(word: string, line: Line): number {
  if (readNumber(word) > Number.MAX_SAFE_INTEGER) {
    throw line.error(`${quote(word)} is too large to be added exactly. Use numbers of at most 15 digits.`);
  }
  // A leading zero is more likely part of a larger number, as in 1,000.
  if (readInteger(word) >= 0 && !/^\+?0\d/.test(word)) return Number(word);
  throw line.error(`${quote(word)} is not a plain whole number, 0 or more. Write digits only, such as 12 or 1000.`);
}

/**
 * Reads whole numbers, separated by commas, semicolons, spaces or line ends; a JSON list will do. `# ` starts a comment,
 * and a first line without digits is a heading. A comma that could be a decimal or thousands mark is refused.
 *
 * @throws InputError naming the line at fault.
 */
export function parseNumbers(text: string, options: ParseOptions = {}): number[] {
  const lines = linesOf(text, options);
  if (lines.length > 1 && !/\d/.test(lines[0].text)) lines.shift();
  const runs = lines.flatMap((line) => runsOf(line).map((run) => ({ line, run })));
  const onlyCommas = runs.every(({ run }, at) => at === 0 || run.startsWith(",") || runs[at - 1].run.endsWith(","));
  const numbers = runs.flatMap(({ line, run }) => {
    const thousands = runs.length > 1 && /^,?\d{1,3}(?:,\d{3})+,?$/.test(run) && run !== line.text;
    if (thousands || /"\d+,\d/.test(run) || (!onlyCommas && /\d,\d/.test(run))) {
      const remedy = "Write whole numbers without marks, and use one kind of separator throughout.";
      throw line.error(`${quote(run)} could be one number or several. ${remedy}`);
    }
    return run.split(/[,"]/).flatMap((word) => (word.trim() === "" ? [] : numberOf(word.trim(), line)));
  });
  if (numbers.length > 0) return numbers;
  throw textError(options, "there is no number. Write them like 3,1,1,2.");
}
