import { quote } from "@fairdim/model/internal";
import { type ReadError, readError } from "../common/read-error.js";

/** A number that a double may not hold: more than 15 digits, or a three-digit exponent. */
const RISKY = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The position after the string that opens at `start`. */
function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

function faultAt(text: string, at: number, file: string, problem: string, fix: string): ReadError {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < at; end = text.indexOf("\n", end + 1)) line++;
  const column = at - (at === 0 ? -1 : text.lastIndexOf("\n", at - 1));
  return readError("malformedFile", { file, field: `line ${line}, column ${column}` }, problem, fix);
}

function isScalar(token: string): boolean {
  try {
    return NUMBER.test(token) || typeof JSON.parse(token) !== "undefined";
  } catch {
    return false;
  }
}

/** Finds the first token that breaks the grammar. The engines' own messages differ, and often give no position. */
function syntaxFault(text: string, file: string): ReadError {
  const tokens = /[{}[\],:"]|[^{}[\],:" \t\r\n]+/g;
  const closers: string[] = [];
  let expected: "a value" | "a name in double quotes" | "a colon" | "a comma or a closing bracket" = "a value";
  let previous = "";
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    if (match[0] === '"') tokens.lastIndex = stringEnd(text, match.index);
    const token = text.slice(match.index, tokens.lastIndex);
    const afterValue: boolean = expected === "a comma or a closing bracket";
    if (token === closers.at(-1) && (afterValue || previous === "[" || previous === "{")) {
      closers.pop();
      expected = "a comma or a closing bracket";
    } else if (afterValue && token === "," && closers.length > 0) {
      expected = closers.at(-1) === "}" ? "a name in double quotes" : "a value";
    } else if (expected === "a colon" && token === ":") expected = "a value";
    else if (expected === "a name in double quotes" && token[0] === '"' && isScalar(token)) expected = "a colon";
    else if (expected === "a value" && (token === "[" || token === "{")) {
      closers.push(token === "[" ? "]" : "}");
      if (token === "{") expected = "a name in double quotes";
    } else if (expected === "a value" && isScalar(token)) expected = "a comma or a closing bracket";
    else {
      const wanted = afterValue && closers.length === 0 ? "the end of the file" : expected;
      let fix = "Correct the text there.";
      if (previous === "," && (token === "]" || token === "}")) fix = "Remove the comma before it.";
      if (/^(\/[/*]|#)/.test(token)) fix = "Remove the comment.";
      return faultAt(text, match.index, file, `This is not JSON: expected ${wanted}, found ${quote(token)}.`, fix);
    }
    previous = token;
  }
  return faultAt(text, text.length, file, "The JSON ends too early.", "Check that the whole file was saved.");
}

/** `JSON.parse` keeps the last of two equal keys, and so would drop a pin or an agent in silence. */
function refuseRepeatedKeys(text: string, file: string): void {
  const marks = /[{}"]/g;
  const colon = /[ \t\r\n]*:/y;
  const open: Set<string>[] = [];
  while (marks.test(text)) {
    const start = marks.lastIndex - 1;
    if (text[start] === "{") open.push(new Set());
    else if (text[start] === "}") open.pop();
    else {
      const end = stringEnd(text, start);
      marks.lastIndex = end;
      colon.lastIndex = end;
      if (!colon.test(text)) continue;
      const key: string = JSON.parse(text.slice(start, end));
      const keys = open[open.length - 1];
      if (keys.has(key)) throw faultAt(text, start, file, `${quote(key)} appears twice in one object.`, "Keep one.");
      keys.add(key);
    }
  }
}

/** Puts quotes around each number that a double would change. */
function withExactNumbers(text: string): string {
  const marks = /"|(?<![\d.eE+-])-?\d(?:[\d.]{15}|[\d.]*[eE][+-]?\d{3})[\d.eE+-]*/g;
  const parts: string[] = [];
  let copied = 0;
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const [token] = match;
    if (token === '"') marks.lastIndex = stringEnd(text, match.index);
    else if (String(Number(token)) !== token && NUMBER.test(token)) {
      parts.push(text.slice(copied, match.index), `"${token}"`);
      copied = marks.lastIndex;
    }
  }
  return copied === 0 ? text : parts.join("") + text.slice(copied);
}

/** Parses JSON without losing anything: long numbers are kept as text, and a repeated key is an error. */
export function parseExactJson(text: string, file: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(RISKY.test(text) ? withExactNumbers(text) : text);
  } catch {
    throw syntaxFault(text, file);
  }
  refuseRepeatedKeys(text, file);
  return value;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A name as text. `String` would throw on an object with a field called toString. */
export function nameIn(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
