import { check } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { readAllocation, readInstance, readSource, toCsv, toXlsx } from "../src/index.js";
import { dealt, read, readAlike, refusal, roster } from "./support.js";
import { ods, xlsx } from "./workbook-parts.js";

const CREW = [
  ["rower", "erg", "height"],
  ["oak", 412, 181],
  ["elm", 398, 176],
  ["yew", 431, 190],
  ["fir", 405, 185],
  ["box", 420, 179],
];
const CLEAN = { rows: ["oak", "elm", "yew", "fir", "box"], columns: ["erg", "height"] };
const BOX = [
  ["Boot", "Plätze"],
  ["Vierer", 4],
  ["Achter", 8],
];
const csv = (rows) => rows.map((row) => row.join()).join("\n");
const beside = (left, right, gap = [""]) =>
  Array.from({ length: Math.max(left.length, right.length) }, (_, at) => [
    ...(left[at] ?? left[0].map(() => "")),
    ...gap,
    ...(right[at] ?? right[0].map(() => "")),
  ]);

describe("an edge that is stated", () => {
  const range = (attributes) => ({ ranges: `<table:database-range ${attributes}/>` });

  it.each([
    ["a table with a box beside it", xlsx(beside(CREW, BOX), { tables: ['ref="A1:C6"'] }), /A1:C6.*without E1:F3/],
    [
      "a table above another",
      xlsx([...CREW, [], ...BOX], { tables: ['ref="A8:B10"', 'ref="A1:C6"'] }),
      /without A8:B10/,
    ],
    [
      "a table with totals",
      xlsx([...CREW, ["Yhteensä", 1, 2]], { tables: ['ref="A1:C7" totalsRowCount="1"'] }),
      /Row 7 .* totals/,
    ],
    [
      "a named range",
      ods(beside(BOX, CREW), range(`table:name="r" table:target-range-address="'It''s'.D1:'It''s'.F6"`)),
      /without A1:B3/,
    ],
  ])("ends %s, with a note", async (_, bytes, note) => {
    expect(await readAlike(bytes)).toEqual({ ...CLEAN, doubts: "", notes: expect.stringMatching(note) });
  });

  it("gets a warning where figures touch the table", async () => {
    const below = await readAlike(xlsx([...CREW, ["new", 400, 180]], { tables: ['ref="A1:C6"'] }));
    expect(below).toMatchObject({ ...CLEAN, doubts: expect.stringMatching(/without A7:C7.*range/) });
    const filtered = await readAlike(xlsx(beside(CREW, BOX, []), { after: '<autoFilter ref="A1:C6"/>' }));
    expect(filtered).toMatchObject({ ...CLEAN, doubts: expect.stringContaining("without D1:E3") });
  });

  it("does not cut a table short for a filter on a part of it, or for a small table beside it", async () => {
    expect(await readAlike(xlsx(CREW, { after: '<autoFilter ref="B1:B3"/>' }))).toMatchObject({ ...CLEAN, doubts: "" });
    expect(await readAlike(xlsx(beside(CREW, BOX), { tables: ['ref="E1:F3"'] }))).toMatchObject(CLEAN);
  });

  it.each(["E1:G6", "$e$1:$g$6", "E:G", "E1:G"])("may be the range %s", async (text) => {
    const twice = beside([CREW[0], ["ash", 1, 2], ["bay", 3, 4]], CREW);
    expect(await readAlike(csv(twice), { range: text })).toEqual({ ...CLEAN, doubts: "", notes: "" });
  });

  it("is refused if it is malformed or has no cells", async () => {
    expect((await refusal(csv(CREW), { range: "C6:A1" })).message).toMatch(/range: "C6:A1" cannot be used.*A1:C30/);
    expect((await refusal(csv(CREW), { range: "K1:M9" })).message).toMatch(/K1:M9/);
  });

  it("is kept for a later check", async () => {
    const bytes = xlsx([...CREW, ["spare", 1, 1]]);
    const reading = await read(bytes, { range: "A1:C6" });
    const result = check(reading.instance, dealt(reading.instance));
    const saved = readAllocation(await readSource(await toXlsx(reading, result)));
    expect(saved.match(readInstance(await readSource(bytes), saved.options))).toEqual(result.allocation);
  });
});

describe("a gap", () => {
  it.each([
    ["a box on the right", beside(CREW, BOX), "E1:F3"],
    ["a box of the same height", beside(CREW, [...BOX, ["Einer", 1], ["Zweier", 2], ["Gig", 6]]), "E1:F6"],
    ["a box on the left", beside(BOX, CREW), "A1:B3"],
    [
      "figures without a header",
      beside(CREW, [
        ["", ""],
        ["Schnitt", 413],
      ]),
      "E2:F2",
    ],
    ["a second crew with the same headers", beside(CREW, CREW), "E1:G6"],
    ["a table below", [...CREW, [], ...BOX], "A8:B10"],
    ["a titled table below", [...CREW, [], ["Flotte"], ...BOX], "A8:B11"],
    ["a table of text below", [...CREW, [], ["cox", "boat", "side"], ["Kay", "four", "L"]], "cox"],
    ["a figure below", [...CREW, [], ["Limite", 400, ""]], "Limite"],
  ])("sets off %s, with a warning", async (_, rows, what) => {
    for (const data of [csv(rows), xlsx(rows)])
      expect(await readAlike(data)).toMatchObject({ ...CLEAN, doubts: expect.stringContaining(what) });
  });

  it("ends nothing if the same rows or columns go on after it", async () => {
    const spaced = CREW.map(([name, erg, height]) => [name, "", erg, "", height]);
    expect(await readAlike(csv(spaced))).toEqual({ ...CLEAN, doubts: "", notes: "" });
    expect(await readAlike(csv(CREW.toSpliced(3, 0, [])))).toEqual({ ...CLEAN, doubts: "", notes: "" });
  });

  it("sets off a second list from a roster without numbers", async () => {
    const { roster: read, doubts } = await roster(
      "name,side\na,L\nb,R\nc,L\nd,R\ne,L\n\ncoach,boat\nKay,four\nLu,eight",
    );
    expect([read.rows.join(""), doubts]).toEqual(["abcde", [expect.stringContaining('"coach"')]]);
  });

  it("gets a warning above a last row that fits the table", async () => {
    const { rows, doubts } = await readAlike(csv([...CREW, [], ["Ziel", 400, 180]]));
    expect([rows.at(-1), doubts]).toEqual(["Ziel", expect.stringMatching(/Row 8 \("Ziel"\) stands below a gap/)]);
  });

  it("leaves the cells beside the table out of a listing, unless an option names them", async () => {
    const text = csv(beside(CREW, BOX));
    const reading = await read(text);
    expect(toCsv(reading, check(reading.instance, dealt(reading.instance)))).toMatch(/^rower,erg,height,agent\n/);
    expect((await read(text, { columns: ["Plätze"], missing: "zero" })).instance.dimensions).toEqual(["Plätze"]);
  });

  it("is not needed before a few remarks without a header, which stay in a listing", async () => {
    const text = csv(beside(CREW, [[""], [7], [""], [9]], []));
    expect(await readAlike(text)).toMatchObject(CLEAN);
    const reading = await read(text);
    expect(toCsv(reading, check(reading.instance, dealt(reading.instance)))).toContain("oak,412,181,7,1");
  });

  it("does not cut off the items of a saved allocation", async () => {
    const recorded = { items: [...CLEAN.rows, "new"] };
    const bytes = xlsx([...CREW, ["new", 400, 180]], { tables: ['ref="A1:C6"'] });
    expect((await read(bytes, { recorded })).instance.items).toEqual(recorded.items);
  });
});

describe("a row without values", () => {
  const parts = (first, second) => csv(CREW.toSpliced(3, 0, second).toSpliced(1, 0, first));

  it.each([
    ["divides the table", parts(["Stroke side", "", ""], ["Bow side", "", ""]), /"Stroke side" and "Bow side"/],
    ["divides it in short rows", parts(["Tribord"], ["Bâbord"]), /"Tribord" and "Bâbord"/],
    ["ends in a colon", parts(["Senior:"], ["Junior:"]), /^$/],
    ["has the headers of the amounts", csv(CREW.toSpliced(3, 0, ["sculler", "erg", "height"])), /^$/],
  ])("is a heading if it %s", async (_, text, doubts) => {
    expect(await readAlike(text)).toMatchObject({ ...CLEAN, doubts: expect.stringMatching(doubts) });
  });

  it.each([
    ["name,mark\noak,4\nLate,\nelm,7\nyew,5", /"Late" \(row 3\) has no values/],
    ["name,mark\nash,\nbay,4\nbox,7\nelm,\nfir,5\noak,2", /"ash" \(row 2\) and "elm" \(row 5\) have no values/],
    ["nom,courriel\nch,c@x.org\nMatin,\nor,o@x.org\nif,i@x.org", /"Matin" \(row 3\) has no values/],
  ])("counts otherwise, with a warning: %j", async (text, doubt) => {
    const { roster: read, doubts } = await roster(text);
    expect([read.rows.length, doubts]).toEqual([text.split("\n").length - 1, [expect.stringMatching(doubt)]]);
  });

  it("is no gap once it is left out", async () => {
    const { doubts } = await roster("name,v\nNorth,\nyew,1\noak,5\nelm,2\nSouth,\nfir,4\nbox,9\nbay,3");
    expect(doubts).toEqual([expect.stringContaining("headings")]);
  });

  it("counts once its values say NA, as the warning advises", async () => {
    expect((await roster(parts(["Stroke", "NA", "NA"], ["Bow", "NA", "NA"]))).roster.rows).toHaveLength(7);
  });
});

describe("a header", () => {
  const BODY = "Oak,Red,4,61\nElm,Wych,9,80\nYew,Irish,6,72\nFir,Noble,7,55";

  it.each([
    ["Marks,,Oral,Paper\n,Out of,10,100\nSurname,Given name,,", "Red Oak"],
    ["Betyg,,Oral,Paper\n,Poäng,10,100\nEfternamn,Förnamn,,", "Oak"],
    [",,Oral,Paper\nLast name,First name,,", "Red Oak"],
  ])("may be split, as in %j", async (header, first) => {
    const { rows, columns, doubts } = await readAlike(`${header}\n${BODY}`);
    expect([rows.length, rows[0], columns, doubts]).toEqual([4, first, ["Oral", "Paper"], ""]);
  });

  it.each([
    ["NIMI,LAJI,,", /^$/],
    ["Nimi,Laji,,", /Row 1 was taken for the header/],
  ])("may leave the numbers without a label, as in %j", async (header, doubts) => {
    const { rows, doubts: said } = await readAlike(`${header}\n${BODY}`);
    expect([rows.length, said]).toEqual([4, expect.stringMatching(doubts)]);
    expect((await read(`${header}\n${BODY}`)).table.columns[0].name).toBe(header.split(",")[0]);
    expect((await read(`${header}\n${BODY}`, { id: "column B" })).instance.items[0]).toBe("Red");
  });
});

describe("the sheet", () => {
  const NAMES = [["naam", "kant"], ...CLEAN.rows.map((name, at) => [name, "LR"[at % 2]])];

  it("may have no numbers for a group, with a warning", async () => {
    const { roster: read, doubts } = await roster(xlsx(NAMES, { second: BOX }));
    expect([read.rows, doubts]).toEqual([CLEAN.rows, [expect.stringContaining('sheet: "Summary"')]]);
  });

  it.each([
    ["the same people", NAMES],
    [
      "a cover",
      [["Spring regatta"], ["Please fill in the next sheet before the first of May"], ["Thank you"], ["The club"]],
    ],
  ])("is the one with numbers after one with %s", async (_, first) => {
    expect(await readAlike(xlsx(first, { second: CREW }))).toMatchObject({ ...CLEAN, doubts: "" });
  });
});

describe("JSON by column", () => {
  it.each([
    { rower: { 0: "oak", 1: "elm" }, erg: { 0: 412, 1: 398 }, height: { 0: 181, 1: 176 } },
    { side: { oak: "bow", elm: "stern" }, erg: { oak: 412, elm: 398 }, height: { oak: 181, elm: 176 } },
    { rower: ["oak", "elm"], erg: [412, 398], height: [181, 176] },
    { columns: CREW[0], index: [0, 1], data: CREW.slice(1, 3) },
    { oak: { erg: 412, height: 181 }, elm: { erg: 398, height: 176 } },
  ])("is read the right way round: %j", async (object) => {
    expect(await readAlike(JSON.stringify(object))).toMatchObject({ rows: ["oak", "elm"], columns: CLEAN.columns });
  });

  it("is read by rows for an allocation that was made that way", async () => {
    const text = JSON.stringify({ a: { 0: 1, 1: 2 }, b: { 0: 5, 1: 6 } });
    expect((await read(text, { recorded: { items: ["b", "a"] } })).instance.items).toEqual(["a", "b"]);
  });

  it("is told from years by the keys", async () => {
    const [byColumn, byYear] = [
      { a: { 3: 1, 7: 2, 8: 4 }, b: { 3: 5, 7: 6, 8: 2 } },
      { a: { 2030: 1, 2031: 2, 2032: 4 }, b: { 2030: 5, 2031: 6, 2032: 2 } },
    ];
    expect((await readAlike(JSON.stringify(byColumn))).columns).toEqual(["a", "b"]);
    expect((await readAlike(JSON.stringify(byYear))).rows).toEqual(["a", "b"]);
  });
});

describe("an OpenDocument cell", () => {
  const table = (cells, options) => ods([["job", "x"], ...cells.map((cell, at) => [`j${at}`, cell])], options);

  it.each(["#REF!", "#WERT!", "Err:502"])("that shows %s is bad, although it stores 0", async (shown) => {
    const bytes = table([3, 5, ['office:value="0" table:formula="of:=A9"', shown]]);
    expect((await refusal(bytes)).problem).toBe(`"${shown}" is not a number.`);
    await expect(roster(bytes)).rejects.toThrow(shown);
  });

  it("may hold its text in an attribute", async () => {
    const text = (value, shown = "") => [`office:value-type="string" office:string-value="${value}"`, shown];
    const bytes = ods([
      [text("job"), text("x")],
      [text("a &amp; b"), 3],
      [text("c", "[c]"), 5],
    ]);
    expect(await readAlike(bytes)).toMatchObject({ rows: ["a & b", "c"], columns: ["x"] });
  });

  it.each([
    ['table:style-name="t"', ""],
    ["", '<table:table-column/><table:table-column table:default-cell-style-name="t"/>'],
  ])("is a duration if its format counts past 24 hours (%#)", async (own, columns) => {
    const styles = (truncates) =>
      `<number:time-style style:name="N" number:truncate-on-overflow="${truncates}"><number:hours/></number:time-style><style:style style:name="t" style:family="table-cell" style:data-style-name="N"/>`;
    const cells = [9, 11, 14].map((hours) => [`${own} office:time-value="PT${hours}H00M00S"`, `${hours}:00`]);
    expect(await readAlike(table(cells, { styles: styles(false), columns }))).toMatchObject({
      columns: ["x"],
      doubts: "",
    });
    expect((await read(table(cells, { styles: styles(true), columns }))).doubts[0]).toMatch(/times of day/);
  });
});
