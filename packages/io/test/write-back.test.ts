import { judgeGroups } from "@fairdim/model/internal";
import { describe, expect, it } from "vitest";
import { readSource } from "../src/index.js";
import { outputOf, WRITERS } from "../src/internal.js";
import { dealt, read, roster } from "./support.js";
import { links, ods, SHEET, unzip, xlsx, zip } from "./workbook-parts.js";

const CREW = [
  ["rower", "erg", "side"],
  ["oak", 412, "L"],
  ["elm", 398, "R"],
  ["yew", 431, "L"],
  ["fir", 405, "R"],
];
const withNote = (...cells) => CREW.with(1, [...CREW[1], ...cells]);

/** Groups a file and writes it, and says what the user is told. */
async function regroup(data, format, options) {
  const reading = await roster(data, options);
  const { groups: agents, rows: items } = reading.roster;
  const output = outputOf(reading, judgeGroups(reading.roster, dealt({ agents, items })));
  const told = [];
  const bytes = await (format === "csv" ? WRITERS.csv(output) : WRITERS[format](output, (note) => told.push(note)));
  const { sheets } = await readSource(bytes);
  return {
    reading,
    bytes,
    sheets,
    names: sheets.map(({ name }) => name),
    header: sheets[0].rows[0],
    told: told.join(),
  };
}

describe("the new column", () => {
  it("goes into an Excel table, before a note beside it", async () => {
    const { bytes, header } = await regroup(xlsx(withNote("", "ask the cox"), { tables: ['ref="A1:C5"'] }), "xlsx");
    expect(header).toEqual([...CREW[0], "group", ""]);
    expect(unzip(bytes)["xl/tables/t0.xml"]).toMatch(/ref="A1:D5".*ref="A1:D5".*count="4".*id="4" name="group"/);
  });

  it.each([
    ["a note", withNote("ask the cox"), 'ref="A1:C5"'],
    ["a formula with no result", withNote({ value: "", formula: "E1" }), 'ref="A1:C5"'],
    ["a query", CREW, 'ref="A1:C5" tableType="queryTable"'],
  ])("goes on a sheet of its own if %s keeps it out of the table", async (_, rows, table) => {
    const before = xlsx(rows, { tables: [table] });
    const { bytes, told, sheets } = await regroup(before, "xlsx");
    expect(unzip(bytes)[SHEET]).toBe(unzip(before)[SHEET]);
    expect([told, sheets[2].rows[0]]).toEqual([expect.stringContaining('"Allocation"'), [...CREW[0], "group"]]);
  });

  it.each([
    ["A1:C1", CREW, "A1:D5"],
    ["A1:B5", CREW, "A1:D5"],
    ["A1:C5", withNote("ask the cox"), "A1:E5"],
  ])("is taken in by the filter %s", async (ref, rows, widened) => {
    const { bytes } = await regroup(xlsx(rows, { after: `<autoFilter ref="${ref}"/>` }), "xlsx");
    expect(unzip(bytes)[SHEET]).toContain(`<autoFilter ref="${widened}"/>`);
  });

  it("still ends the table once it fills the gap before a box", async () => {
    const boxed = CREW.map((row, at) => [
      ...row,
      "",
      ...([
        ["boat", "seats"],
        ["four", 4],
        ["eight", 8],
      ][at] ?? []),
    ]);
    const { bytes } = await regroup(xlsx(boxed), "xlsx");
    expect((await roster(bytes)).roster.columns.map(({ name }) => name)).toEqual(["erg", "side"]);
  });

  it.each(["yyyy-mm-dd", '"$"0.00', "0%"])("is a plain number beside cells in the format %s", async (format) => {
    const rows = [
      ["a", "b"],
      ...[45_001, 45_007, 45_020, 45_033].map((value) => [
        { value, format },
        { value: value + 5, format },
      ]),
    ];
    const { bytes } = await regroup(xlsx(rows), "xlsx");
    expect((await regroup(bytes, "csv", { mixColumn: "group" })).sheets[0].rows.map((row) => row[3])).toEqual([
      "group (input)",
      1,
      2,
      1,
      2,
    ]);
  });

  it("is visible, plain and inside the filter of an OpenDocument sheet", async () => {
    const bytes = ods(CREW, {
      columns:
        '<table:table-column table:number-columns-repeated="2"/><table:table-column table:number-columns-repeated="9" table:visibility="collapse" table:default-cell-style-name="day"/>',
      ranges: `<table:database-range table:display-filter-buttons="true" table:target-range-address="'It''s'.A1:'It''s'.C1"/>`,
    });
    const content = unzip((await regroup(bytes, "ods")).bytes)["content.xml"];
    expect(content).toMatch(
      /repeated="1" table:visibility[^>]*><table:table-column table:style-name="fairdim-w10"\/><table:table-column [^>]*repeated="7"/,
    );
    expect(content).toMatch(
      /data-style-name="fairdim-general".*"fairdim-plain-Default" office:value-type="float" office:value="2".*'\.D5"/,
    );
  });
});

describe.each([
  ["csv", CREW.join("\n")],
  ["xlsx", xlsx(CREW, { tables: ['ref="A1:C5"'] })],
  ["ods", ods(CREW)],
])("an earlier result in %s", (format, input) => {
  it.each([
    ["is replaced", {}, {}, ["group"]],
    ["is replaced if it has the same names", { groups: ["red", "blue"] }, { groups: ["blue", "red"] }, ["group"]],
    ["is kept if it has other names", { groups: ["red", "blue"] }, {}, ["group (input)", "group"]],
    ["is kept if it is used", {}, { mixColumn: "group" }, ["group (input)", "group"]],
  ])("%s, and never balanced", async (_, first, second, added) => {
    const once = await regroup(input, format, first);
    const twice = await regroup(once.bytes, format, second);
    expect([twice.header, twice.names]).toEqual([[...CREW[0], ...added], once.names]);
    for (const bytes of [once.bytes, twice.bytes]) {
      expect((await roster(bytes)).roster.columns.map(({ name }) => name)).toEqual(["erg", "side"]);
      expect((await read(bytes)).instance.dimensions).toEqual(["erg"]);
    }
    if (format === "xlsx") expect(unzip(twice.bytes)["xl/tables/t0.xml"]).toContain(`id="4" name="${added[0]}"`);
  });
});

describe("fairdim's own sheets", () => {
  const NAMES = CREW.map(([name, , side]) => [name, side]);
  const edited = async (path, change) => {
    const parts = unzip((await regroup(xlsx(CREW), "xlsx")).bytes);
    return zip({ ...parts, [path]: change(parts[path]) });
  };

  it.each([
    ["xlsx", xlsx(NAMES)],
    ["ods", NAMES.join("\n")],
  ])("are never the roster in %s", async (format, input) => {
    const { bytes } = await regroup(input, format, { groups: ["red", "blue"] });
    expect((await roster(bytes)).roster.rows).toEqual(["oak", "elm", "yew", "fir"]);
  });

  it.each([
    ["a cell", "xl/worksheets/sheet4.xml", (xml) => xml.replace("oak", "oak (cox)")],
    ["a comment", "xl/worksheets/_rels/sheet4.xml.rels", () => links(["comments", "../comments1.xml"])],
  ])("stay if the user has changed %s, however often the workbook is written", async (_, path, change) => {
    const bytes = await edited(path, change);
    const once = await regroup(bytes, "xlsx");
    const twice = await regroup(once.bytes, "xlsx");
    expect(unzip(twice.bytes)[path]).toBe(unzip(bytes)[path]);
    expect(twice.names).toEqual(["Crew", "Summary", "Groups", "Summary (2)", "Settings", "Groups (2)"]);
    expect([once.told, twice.told]).toEqual([expect.stringMatching(/Kept.*"Groups".*"Groups \(2\)"/), ""]);
  });

  it("stay if a release without checksums wrote them", async () => {
    const bytes = await edited("xl/worksheets/sheet6.xml", (xml) => xml.replace(/,&quot;checksums.*\]/, ""));
    expect((await regroup(bytes, "xlsx")).names.slice(2)).toEqual([
      "Groups",
      "Summary (2)",
      "Settings",
      "Groups (2)",
      "Summary (3)",
    ]);
  });
});
