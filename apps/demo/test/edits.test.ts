import { surveyTable } from "@fairdim/io";
import { describe, expect, it } from "vitest";
import { applyEdit, followEdit } from "../src/work/edits.js";
import { listRules as listIn, withPin } from "../src/work/rules.js";
import { WORDS } from "../src/work/words.js";

const listRules = (rules) => listIn(rules, WORDS.resources);

const ROWS = Object.freeze(
  [
    ["item", "cpu", "memory"],
    ["a", 1, 2],
    ["b", 3, 4],
  ].map(Object.freeze),
);

function follow(read, edit) {
  const columnsOf = (rows, options) =>
    surveyTable({ kind: "table", name: "t", sheets: [{ name: "", rows }] }, options).columns;
  return followEdit(read, edit, columnsOf(ROWS, read), (moved) => columnsOf(applyEdit(ROWS, edit), moved));
}

describe("an edit", () => {
  it("grows the sheet to fit a block, and keeps it rectangular", () => {
    expect(applyEdit(ROWS, { kind: "write", row: 2, column: 2, cells: [[5, 6], [7]] })).toEqual([
      ["item", "cpu", "memory", ""],
      ["a", 1, 2, ""],
      ["b", 3, 5, 6],
      ["", "", 7, ""],
    ]);
  });

  it.each(["row", "column"])("deletes the %s that it inserted", (line) => {
    const inserted = applyEdit(ROWS, { kind: `insert-${line}`, [line]: 1 });
    expect(inserted.flat()).toHaveLength(12);
    expect(applyEdit(inserted, { kind: `delete-${line}`, [line]: 1 })).toEqual(ROWS);
  });

  it("takes the chosen columns and the header row along", () => {
    const read = { id: "item", columns: ["cpu", "memory"], headerRow: 1 };
    expect(follow(read, { kind: "write", row: 0, column: 1, cells: [["cores"]] }).columns).toEqual(["cores", "memory"]);
    expect(follow(read, { kind: "delete-column", column: 1 }).columns).toEqual(["memory"]);
    expect(follow(read, { kind: "delete-column", column: 0 })).toEqual({ ...read, id: undefined });
    expect(follow(read, { kind: "insert-column", column: 1 })).toEqual(read);
    expect(follow(read, { kind: "insert-row", row: 0 })).toEqual({ ...read, headerRow: 2 });
  });

  it("takes the rules on a column along", () => {
    const read = { togetherColumn: ["cpu"], fromColumn: "cpu", quota: ["cpu=1:..2", "memory:1.."] };
    const renamed = { togetherColumn: ["cores"], fromColumn: "cores", quota: ["cores=1:..2", "memory:1.."] };
    expect(follow(read, { kind: "write", row: 0, column: 1, cells: [["cores"]] })).toEqual(renamed);
    expect(follow(read, { kind: "delete-column", column: 1 })).toEqual({ quota: ["memory:1.."] });
  });
});

describe("the list of rules", () => {
  const rules = {
    entitlements: { north: 2 },
    pin: { a: "north" },
    forbid: { b: ["north", "south"] },
    together: [["a", "c"]],
    apart: [["b", "c"]],
    size: { min: 1, max: { south: 2 } },
  };
  const sentences = (given) => listRules(given).map(({ sentence }) => sentence);

  it("has a sentence for each, and removes just that one", () => {
    expect(sentences(rules)).toHaveLength(8);
    expect(sentences(rules)).toContain('"b" must not go to "south".');
    for (const [at, { without }] of listRules(rules).entries()) {
      expect(sentences(without().rules)).toEqual(sentences(rules).toSpliced(at, 1));
    }
  });

  it("leaves nothing behind once all are removed", () => {
    let left = rules;
    while (listRules(left).length > 0) left = listRules(left)[0].without().rules;
    expect(left).toStrictEqual({});
    expect(withPin(withPin({}, "__proto__", "north"), "__proto__", undefined)).toStrictEqual({});
  });
});
