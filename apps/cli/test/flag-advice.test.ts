import { ReadError } from "@fairdim/io";
import { describeFault } from "@fairdim/io/internal";
import { expect, test } from "vitest";
import { FLAGS } from "../src/flag-advice.js";

test.each([
  ["missing", "zero", 'missing: "zero"', "--missing zero"],
  ["headerRow", "3", "headerRow: 3", "--header-row 3"],
  ["leftover", "true", "leftover: true", "--leftover"],
  ["agents", "4|a,b", 'agents: 4 or agents: ["a", "b"]', "--agents 4 or --agents a,b"],
  ["columns", "7", 'columns: ["7"]', "--columns 7"],
  ["columns", `"x, net",it's|y`, `columns: ["x, net", "it's|y"]`, `--columns '"x, net",it'\\''s|y'`],
])("%s = %s is an option to a program, and a flag to a shell", (option, value, asOption, asFlag) => {
  const fault = { problem: "No.", fix: "Mend it.", setting: { option, value, effect: "go on" } };
  const error = new ReadError({ file: "t.csv", row: 0 }, fault);
  expect(error.message).toBe(`t.csv, row 1: No. Mend it, or set ${asOption} to go on.`);
  expect(describeFault(error, FLAGS)).toBe(`No. Mend it, or pass ${asFlag} to go on.`);
});
