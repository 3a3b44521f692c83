import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { check } from "@fairdim/model";
import { describe, expect, it, onTestFinished } from "vitest";
import { readAllocation, readInstance, readSource, toCsv, toOds, toXlsx } from "../src/index.js";
import { dealt, json, read, refusal } from "./support.js";
import { links, partsOf, SHEET, unzip, zip } from "./workbook-parts.js";

const hours = (count) => ({ value: count / 24, format: "[h]:mm" });
const zipCode = (value) => ({ value, format: "00000" });
const CREW = [
  ["name", "worked", "home", "pay"],
  ["ash", hours(41.25), zipCode(1844), { value: 825, format: '"$"#,##0.00', formula: "B2*480" }],
  ["birch", hours(6), zipCode(60614), 120],
  ["cedar", hours(9.5), zipCode(7030), 190],
  ["Total", hours(56.75), "", { value: 1135, formula: "SUM(D2:D4)" }],
];

async function solved(bytes, options) {
  const reading = await read(bytes, options);
  return [reading, check(reading.instance, dealt(reading.instance))];
}

async function expectToCheck(input, output, allocation) {
  const saved = readAllocation(await readSource(output));
  expect(saved.match(readInstance(await readSource(input), saved.options))).toEqual(allocation);
}

describe("a workbook's cells", () => {
  it("are durations and codes where their formats say so", async () => {
    expect(await json(zip(partsOf(CREW)))).toMatchObject({
      dimensions: ["worked", "pay"],
      values: [
        [148_500, 825],
        [21_600, 120],
        [34_200, 190],
      ],
    });
    const laps = [["name", "x"], ...[8, 9.5, 12].map((count, at) => [`p${at}`, hours(count)])];
    expect((await json(zip(partsOf(laps)))).values).toEqual([[28_800], [34_200], [43_200]]);
  });

  it.each([
    ["[h]:mm", 41.25 / 24, "41:15"],
    ["[h]:mm", 3723 / 86_400, "01:02:03"],
    ["h:mm", 41.25 / 24, "41:15:00"],
    ["h:mm AM/PM", 0.75, "6:00 PM"],
    ["mm:ss.0", 83.5 / 86_400, "01:23.5"],
    ["00000", 1844, "01844"],
    ["000-00-0000", 12_345_678, "012-34-5678"],
    ["0.0", 2.375, "2.375"],
    ["0%", 0.125, "12.5%"],
    ['0.0" kg"', 3.25, "3.25 kg"],
    ['"$"#,##0', 1200.5, '"$1,200.5"'],
    ['"$"0.00', -4, "-$4.00"],
    ["#,##0.00 [$€-407]", 1200, '"1,200.00 €"'],
    ["#,##0,", 12_345, "12345"],
    ["0.0E+00", 123_456, "123456"],
    ["# ?/?", 0.3, "0.3"],
    [";;;", 7, "7"],
    ["dd.mm.yyyy", 47_000, "04.09.2028"],
    ["dd.mm.yyyy", 47_000.5, "2028-09-04 12:00:00"],
    ["mmm yy", 47_000, "2028-09-04"],
    ["General", "12345678901234567891", "12345678901234567891"],
  ])("come back in CSV as shown, with no digit lost: %s of %s", async (format, value, text) => {
    const rows = [
      ["name", "v", "x"],
      ["a", 1, { value, format }],
    ];
    const csv = toCsv(...(await solved(zip(partsOf(rows)), { columns: ["v"] })));
    expect(csv.split("\n")[1]).toBe(`a,1,${text},1`);
  });

  it.each([
    [
      "no cell references",
      (path, text) => [path, text.replace(/ r="\w+"/g, "").replace(/(<v>2\.36\d+<\/v><\/c>)/, "$1<c/>")],
    ],
    [
      "its parts elsewhere",
      (path, text) => [
        path.replace("xl/", "book/").replace("workbook.", "main."),
        text.replaceAll("xl/", "book/").replaceAll("workbook.xml", "main.xml"),
      ],
    ],
    [
      "absolute links in another case",
      (path, text) => [path, text.replace("worksheets/crew", path.endsWith("rels") ? "/XL/worksheets/Crew" : "$&")],
    ],
    [
      "prefixes",
      (path, text) => [
        path,
        path.startsWith("xl/w") ? text.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x=") : text,
      ],
    ],
    [
      "strict namespaces",
      (path, text) => [
        path,
        text.replace(/http:[^"]*\/(spreadsheetml|officeDocument)\/2006/g, "http://purl.oclc.org/ooxml/$1"),
      ],
    ],
    ["indented XML", (path, text) => [path, text.replace(/(<\/(c|row|xf|sheet)>)/g, "$1\r\n  ")]],
    [
      "rich text",
      (path, text) => [
        path,
        text.replace(
          "<t>birch</t>",
          "<r><t>bi</t></r><r><rPr><b/></rPr><t>&#114;<![CDATA[ch]]></t></r><rPh><t>x</t></rPh>",
        ),
      ],
    ],
  ])("are read and written with %s", async (_, change) => {
    const bytes = zip(Object.fromEntries(Object.entries(partsOf(CREW)).map((part) => change(...part))));
    expect(await json(bytes)).toEqual(await json(zip(partsOf(CREW))));
    const [reading, result] = await solved(bytes);
    await expectToCheck(bytes, await toXlsx(reading, result), result.allocation);
  });
});

describe("the user's workbook", () => {
  it("comes back whole, with one more column and two more sheets", async () => {
    const parts = { ...partsOf(CREW), "xl/charts/chart1.xml": "<chart/>", "xl/media/logo.png": "PNG" };
    const [reading, result] = await solved(zip(parts));
    const bytes = await toXlsx(reading, result);
    const written = unzip(bytes);
    for (const path of ["xl/charts/chart1.xml", "xl/media/logo.png", "xl/worksheets/mine.xml"])
      expect(written[path]).toBe(parts[path]);
    expect(written[SHEET].replace(/^<\?.*\n|<cols>.*<\/cols>|<c r="E.*?<\/c>/g, "")).toBe(parts[SHEET]);
    const { sheets } = await readSource(bytes);
    expect(sheets.map(({ name }) => name)).toEqual(["Crew", "Summary", "Summary (2)", "Settings"]);
    expect(sheets[0].rows.map((row) => row[4])).toEqual(["agent", "1", "2", "1", ""]);
    expect(toCsv(...(await solved(bytes)))).toBe(toCsv(reading, result));
    await expectToCheck(bytes, bytes, result.allocation);
  });

  it.each([toXlsx, toOds])("is filled in anew when it is divided again (%#)", async (write) => {
    const once = await write(...(await solved(await write(...(await solved(zip(partsOf(CREW))))))));
    const twice = await write(...(await solved(once, { agents: ["x", "y"] })));
    const [before, after] = [await readSource(once), await readSource(twice)];
    expect(after.sheets.map(({ name }) => name)).toEqual(before.sheets.map(({ name }) => name));
    expect(after.sheets[0].rows[1].slice(4)).toEqual(["x"]);
    expect(readAllocation(after).agents).toEqual(["x", "y"]);
  });

  it("has its filter, table and print area take in the column, and shows it", async () => {
    const parts = partsOf(CREW, {
      before: '<cols><col min="4" max="9" hidden="1"/></cols>',
      after: '<autoFilter ref="A1:D4"/>',
      names:
        '<definedNames><definedName name="_xlnm.Print_Area" localSheetId="0">Crew!$A$1:$D$5</definedName></definedNames>',
    });
    parts["xl/worksheets/_rels/crew.xml.rels"] = links(["table", "../tables/t.xml"]);
    parts["xl/tables/t.xml"] =
      `<table ref="A1:D5"><tableColumns count="1"><tableColumn id="4" name="pay"/></tableColumns></table>`;
    const written = unzip(await toXlsx(...(await solved(zip(parts)))));
    expect(written[SHEET]).toMatch(
      /max="4" hidden="1"\/><col min="5" max="5" width[^>]*><col min="6" max="9".*"A1:E4"/,
    );
    expect(written["xl/tables/t.xml"]).toMatch(/"A1:E5".*count="2".*id="5" name="agent"/);
    expect(written["xl/workbook.xml"]).toContain("$A$1:$E$5");
  });

  it("keeps a column of its own called agent, and cells that are merged", async () => {
    const rows = [
      ["player", "v", "Agent"],
      ["a", 1, "Hill Ltd"],
      ["b", 2, "Dale Ltd"],
    ];
    const bytes = zip(partsOf(rows, { after: '<mergeCells><mergeCell ref="C2:D2"/></mergeCells>' }));
    const [reading, result] = await solved(bytes);
    const written = await toXlsx(reading, result);
    expect((await readSource(written)).sheets[0].rows[0]).toEqual(["player", "v", "Agent", "", "fairdim agent"]);
    await expectToCheck(bytes, written, result.allocation);
    expect(toCsv(reading, result)).toMatch(/^player,v,Agent \(input\),agent\na,1,Hill Ltd,1/);
  });

  it("gets a sheet for an allocation that does not go row by row", async () => {
    const bytes = zip(
      partsOf([
        ["item", "n", "v"],
        ["chair", 3, 5],
        ["desk", 1, 9],
      ]),
    );
    const [reading, result] = await solved(bytes, { copies: "n" });
    const { sheets } = await readSource(await toXlsx(reading, result));
    expect(sheets[0].rows).toEqual((await readSource(bytes)).sheets[0].rows);
    expect(sheets[2]).toMatchObject({ name: "Allocation", rows: { length: 4, 1: ["chair", 2, 5, "1"] } });
    expect(readAllocation({ kind: "table", name: "t", sheets }).match(reading)[2]).toHaveLength(2);
  });

  it("gives way to cells that were changed after reading", async () => {
    const source = await readSource(zip(partsOf(CREW)));
    source.sheets[0].rows[1][3] = 900;
    const reading = readInstance(source, { agents: 2 });
    const { sheets } = await readSource(await toXlsx(reading, check(reading.instance, dealt(reading.instance))));
    expect(sheets[0].rows[1]).toEqual(["ash", "41:15:00", "01844", 900, "1"]);
  });
});

it("keeps the digits of text that goes into a workbook, and refuses a name that no cell holds", async () => {
  const [reading, result] = await solved("name,v,w,made\na,1.50,01844,2031-02-03\nb,2,60614x,2031-02-04");
  expect(toCsv(...(await solved(await toXlsx(reading, result))))).toBe(toCsv(reading, result));
  await expect(toXlsx(...(await solved(`name,v\n${"n".repeat(40_000)},1`)))).rejects.toThrow(/32,767 characters/);
  await expect(toOds(...(await solved("name,v\na\x07b,1")))).rejects.toThrow(/control character/);
});

describe("an OpenDocument spreadsheet", () => {
  const cell = (attributes, text) => `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
  const text = (words) => cell('office:value-type="string"', words);
  const row = (cells, times = 1) =>
    `<table:table-row table:number-rows-repeated="${times}">${cells.join("")}<table:table-cell table:number-columns-repeated="1000"/></table:table-row>`;
  const ods = (...rows) =>
    zip({
      mimetype: "application/vnd.oasis.opendocument.spreadsheet",
      "content.xml": `<office:document-content><office:body><office:spreadsheet><table:table table:name="S">${rows.join("")}</table:table><table:database-ranges><table:database-range table:target-range-address="S.A1:S.D4"/></table:database-ranges></office:spreadsheet></office:body></office:document-content>`,
    });
  const TWINS = ods(
    row(["name", "duration", "a", "b"].map(text)),
    row([
      text("old<text:s/> oak"),
      cell('office:time-value="PT41H15M00S"', "41:15"),
      cell('office:value="0.5" table:number-columns-repeated="2"', "50%"),
    ]),
    row(
      [
        text("elm"),
        cell('office:time-value="PT01H00M00S"', "1:00"),
        cell('office:value="1.25" table:formula="of:=5/4"', "1.3"),
        cell('office:value="2"', "2"),
      ],
      2,
    ),
    row([], 1_000_000),
  );

  it("is read with its repeated rows and cells, and comes back with the column", async () => {
    const [reading, result] = await solved(TWINS);
    expect(toCsv(reading, result).split("\n").slice(1, 4)).toEqual([
      "old  oak,41:15,50%,50%,old  oak,1",
      "elm,1:00,1.25,2,elm,2",
      "elm,1:00,1.25,2,elm (2),1",
    ]);
    const bytes = await toOds(reading, result);
    expect(unzip(bytes)["content.xml"]).toMatch(/of:=5\/4.*of:=5\/4.*"Summary".*"S\.A1:S\.F4"/);
    await expectToCheck(TWINS, bytes, result.allocation);
  });

  it("is refused if a repeated cell would fill the memory", async () => {
    const flood = cell('office:value="1" table:number-columns-repeated="16000"', "1");
    expect((await refusal(ods(row([flood], 1_000_000)))).problem).toMatch(/24,000,000 cells/);
  });
});

const hasOffice = process.env.FAIRDIM_REQUIRE_TOOLS || !spawnSync("soffice", ["--version"]).error;

it.runIf(hasOffice)("is checked as saved after LibreOffice has saved it again", { timeout: 300_000 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), "fairdim-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [crew, odd] = [zip(partsOf(CREW)), 'name,v\n=1+1,1\n007,2\n"two\nlines",3\n_x0041_ & <b>,4\n007,5'];
  const cases = [
    ["own.xlsx", crew, toXlsx],
    ["new.xlsx", odd, toXlsx],
    ["open.ods", odd, toOds],
  ];
  const results = [];
  for (const [name, input, write] of cases) {
    const [reading, result] = await solved(input, { agents: ["é x", "01"] });
    writeFileSync(join(folder, name), await write(reading, result));
    results.push(result);
  }
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const command = [profile, "--headless", "--convert-to", "xlsx", "--outdir", "again", ...cases.map(([name]) => name)];
  expect(spawnSync("soffice", command, { cwd: folder }).status).toBe(0);
  const again = (name) => readFileSync(join(folder, "again", name.replace(/\w+$/, "xlsx")));
  for (const [at, [name, input]] of cases.entries()) await expectToCheck(input, again(name), results[at].allocation);
  expect(toCsv(...(await solved(again("own.xlsx"), { agents: ["é x", "01"] })))).toContain(
    "ash,41:15,01844,$825.00,é x",
  );
  expect(unzip(again("own.xlsx"))["xl/worksheets/sheet1.xml"]).toContain("SUM(D2:D4)");
});
