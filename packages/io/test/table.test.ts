import { describe, expect, it } from "vitest";
import { describeInput, readSource, surveyTable } from "../src/index.js";
import { json, read, refusal } from "./support.js";

const BODY = "desk,120,32\nlamp,80,2\nsofa,990,45\n";
const CLEAN = `item,price,weight\n${BODY}`;

describe("finding the table", () => {
  it.each([
    ["a title", `Inventory 2024\n\n${CLEAN}`, /Row 1 .* skipped/],
    ["padded titles with a number", `Inventory,,\nBudget,500,\n${CLEAN}`, /Rows 1 and 2/],
    ["a full-width title set off", `Report,Q3,draft\n\n${CLEAN}`, /Row 1/],
    ["a comment", `# made by hand, in May, for us, all\n${CLEAN}`, /Row 1/],
    ["a start at B3", `,,,\n,,,\n${CLEAN.replace(/^(?=.)/gm, ",")}`, /^$/],
    ["empty rows", CLEAN.replaceAll("\n", "\n\n"), /^$/],
    ["a total", `${CLEAN}Total,1190,79\n`, /Row 5 \("Total"\) was left out/],
    ["a stale total", `${CLEAN}TOTAL:,1000,\n`, /left out as a total/],
    ["a nameless total", `${CLEAN},1190,79\n`, /left out as a total/],
    ["a total and an average", `${CLEAN}Total,1190,79\nAverage,396.7,26.3\n`, /Rows 5 and 6/],
    ["a subtotal", CLEAN.replace("sofa", "Subtotal,200,34\nsofa"), /Row 4/],
    ["remarks", `${CLEAN}\nPrices are net\nAsk the office\n`, /remarks/],
  ])("reads past %s", async (_, text, note) => {
    expect(await json(text)).toEqual(await json(CLEAN));
    expect((await read(text)).notes.join()).toMatch(note);
  });

  it.each(["Total Recall", "sum", "mean"])("keeps a last item called %s", async (name) => {
    expect((await json(`${CLEAN}${name},5,6`)).items.at(-1)).toBe(name);
  });

  it("tells a header from data", async () => {
    expect(await json(BODY)).toMatchObject({ items: ["desk", "lamp", "sofa"], dimensions: ["column B", "column C"] });
    expect((await json("5\n7\n9")).values).toEqual([[5], [7], [9]]);
    expect((await json("value\n1,5\n2,25\n3")).values).toEqual([[1.5], [2.25], [3]]);
    expect((await json(`region,2023,2024\n${BODY}`)).dimensions).toEqual(["2023", "2024"]);
    expect((await json(`x,5,6\n${BODY}`, { headerRow: 1 })).dimensions).toEqual(["5", "6"]);
    expect((await json("name,v\nonly,3")).items).toEqual(["only"]);
  });

  it.each([
    ["name,v\na,oops\nb,2\nc,3", 1],
    ["a,oops,1\nb,2,2\nc,3,3", 0],
    [`${CLEAN}rug`, 4],
    [`${CLEAN}rug,1,200,5`, 4],
    [`${CLEAN}rug,1`, 4],
  ])("loses no row of %j in silence", async (text, row) => {
    expect((await refusal(text, { missing: "zero" })).place.row).toBe(row);
  });
});

describe("columns", () => {
  const WIDE = [
    "n,order_id,what,made,year,batch,cost,Size ,team",
    "1,501,a,2024-03-01,2007,007,5,2,red",
    "2,502,b,2024-03-02,2008,112,6,4,blue",
    "3,503,c,2024-03-03,2007,031,7,8,Red",
    "4,504,d,2024-03-04,2009,450,9,1,red",
  ].join("\n");

  it("leaves out ids, row numbers, dates and text, and says so", async () => {
    const reading = await read(WIDE);
    expect(reading.instance).toMatchObject({ items: ["a", "b", "c", "d"], dimensions: ["cost", "Size"] });
    expect(describeInput(reading).at(-1)).toBe(
      "Left out: n (row numbers), order_id (ids), made (dates or times), year (dates or times), batch (ids) and team (text).",
    );
  });

  it("keeps amounts whose headers only resemble those", async () => {
    const { dimensions } = await json(
      "item,paid,cost per year,amount due,no of seats\na,1,2000,25000,2\nb,2,2100,31000,4",
    );
    expect(dimensions).toHaveLength(4);
  });

  it("takes named columns in any case, and text as categories", async () => {
    expect(await json(WIDE, { columns: ["SIZE", "team"], id: "order_id" })).toMatchObject({
      items: ["501", "502", "503", "504"],
      dimensions: ["Size", "team=red", "team=blue"],
      values: [
        [2, 1, 0],
        [4, 0, 1],
        [8, 1, 0],
        [1, 1, 0],
      ],
    });
    expect((await json(WIDE, { categories: ["year"] })).dimensions).toEqual([
      "cost",
      "Size",
      "year=2007",
      "year=2008",
      "year=2009",
    ]);
    expect((await refusal(WIDE, { columns: ["cots"] })).remedy).toBe('Did you mean "cost"?');
  });

  it("makes names distinct without taking one that exists", async () => {
    const { items, dimensions } = await json("item,v,V\na,1,1\na,2,2\n,7,3\na (2),4,4");
    expect([items, dimensions]).toEqual([
      ["a", "a (3)", "unnamed 3", "a (2)"],
      ["v", "V (2)"],
    ]);
  });

  it("points at a bad cell, with a remedy for a page and one for a command line", async () => {
    const text = "Title\nitem,cpu,gpu\na,1,2\nb,3,n/a";
    const error = await refusal(text);
    expect(error.place).toEqual({ file: "t.csv", row: 3, column: 2, header: "gpu" });
    expect(error.message).toMatch(/^t\.csv, row 4, column "gpu": "n\/a" is not a number\. .*set missing: "zero"/);
    expect(error.remedy).not.toContain("--");
    expect((await json(text, { [error.setting.option]: error.setting.value })).values[1]).toEqual([3, 0]);
    expect(surveyTable(await readSource(text)).columns.map(({ kind }) => kind)).toEqual(["text", "number", "number"]);
  });
});

describe("numbers", () => {
  const column = (cells, delimiter = "\t") =>
    `item${delimiter}v\n${cells.map((cell, at) => `i${at}${delimiter}"${cell}"`).join("\n")}`;
  const values = async (cells, options = {}) => (await json(column(cells, options.delimiter), options)).values.flat();

  it.each([
    [
      ["1,234.5", "1 234.5", "1'234.5", "12,34,567", "1,234"],
      [1234.5, 1234.5, 1234.5, 1234567, 1234],
    ],
    [
      ["1.234,5", "1\u202f234,5", "1.234", "2,5E+03"],
      [1234.5, 1234.5, 1234, 2500],
    ],
    [
      ["$1,200.50", "$ -", "+3", ".5", "2.5e3", "１２"],
      [1200.5, 0, 3, 0.5, 2500, 12],
    ],
    [
      ["1.200,50 €", "12,- €"],
      [1200.5, 12],
    ],
    [
      ["12%", "0.5 %"],
      [0.12, 0.005],
    ],
    [
      ["0,123", "1,234"],
      [0.123, 1.234],
    ],
  ])("reads %j", async (cells, expected) => {
    expect(await values(cells)).toEqual(expected);
  });

  it.each([
    [["1", "-3"], /negative/],
    [["1", "(3)"], /negative/],
    [["1", "2", "about 7"], /not a number/],
    [["1.5", "2.5", "3,5"], /decimal mark/],
    [["$1", "€2"], /is in €/],
    [["5%", "12"], /no % sign/],
    [["7", "1,234"], /may mean 1234 or 1\.234/],
    [["1", "9007199254740993"], /too many digits/],
    [["1", "1e999"], /out of range/],
  ])("refuses the last of %j", async (cells, problem) => {
    const error = await refusal(column(cells));
    expect(error.problem).toMatch(problem);
    expect(error.place).toMatchObject({ row: cells.length, column: 1 });
  });

  it("settles a doubtful mark by the option, the other columns or the delimiter", async () => {
    expect(await values(["1,234"], { decimal: "comma" })).toEqual([1.234]);
    expect(await values(["1,234"], { delimiter: "," })).toEqual([1234]);
    expect(await values(["1,234"], { delimiter: ";" })).toEqual([1.234]);
    expect((await refusal(column(["1.234", "5"], ";"))).setting.option).toBe("decimal");
    expect((await json("item;a;b\nx;1.234;0,5\ny;5;1")).values[0]).toEqual([1234, 0.5]);
    expect((await read(column(["1,234"], ","))).notes[0]).toMatch(/"1,234" in column "v" is 1234/);
  });

  it("rounds only what it must, and says so", async () => {
    expect(await values(["0.30000000000000004", "0.09999999999999998"])).toEqual([0.3, 0.1]);
    expect(await values(["0.333333333333333", "1000"])).toEqual([0.3333333333, 1000]);
    expect((await read(column(["0.333333333333333", "1000"]))).notes[0]).toMatch(
      /1 value in "v" was rounded to 10 decimal places/,
    );
    expect((await read(column(["999999999999999", "0.1e1", "1000000000000001"]))).notes).toEqual([]);
    expect((await read(column(["0.123456789012345", "1"]))).notes).toEqual([]);
  });
});

describe("agents with values of their own", () => {
  const OWN = { agents: undefined };
  const LONG = "Agent,item,v\nnorth,a,9\nsouth,b,7\nnorth,b,5\nsouth,a,6\n";
  const EXPECTED = {
    agents: ["north", "south"],
    items: ["a", "b"],
    values: [
      [[9], [5]],
      [[6], [7]],
    ],
  };

  it("reads rows of pairs and both matrices alike", async () => {
    expect(await json(LONG, OWN)).toMatchObject(EXPECTED);
    expect(await json(LONG.replace("item", "thing"), OWN)).toMatchObject(EXPECTED);
    expect(await json(LONG.replace("north,b", "NORTH,b"), OWN)).toMatchObject(EXPECTED);
    expect(await json(",a,b\nnorth,9,5\nsouth,6,7", { ...OWN, layout: "agents-by-items" })).toMatchObject(EXPECTED);
    expect(await json("item,north,south\na,9,6\nb,5,7", { ...OWN, layout: "items-by-agents" })).toMatchObject(EXPECTED);
  });

  it("keeps a matrix's first column of values although it counts up", async () => {
    const { values } = await json("1,4\n2,3\n3,2\n4,1", { ...OWN, layout: "items-by-agents" });
    expect(values).toEqual([
      [[1], [2], [3], [4]],
      [[4], [3], [2], [1]],
    ]);
  });

  it("refuses missing and repeated pairs", async () => {
    const short = LONG.replace("south,a,6\n", "");
    expect((await refusal(short, OWN)).problem).toBe('No row says what "a" is worth to "south".');
    expect((await json(short, { ...OWN, missing: "zero" })).values[1]).toEqual([[0], [7]]);
    expect((await refusal(`${LONG}north,a,1`, OWN)).message).toMatch(/row 6: Row 2 already/);
  });

  it("lets names pick agents, and a count only confirm them", async () => {
    expect((await json(LONG, { agents: ["south"] })).values).toEqual([[[6], [7]]]);
    expect((await refusal(LONG, { agents: 3 })).problem).toMatch(/for 2 agents, not for 3/);
    expect((await refusal(LONG, { agents: ["suoth"] })).remedy).toMatch(/"south"/);
  });

  it("takes an agent column beside unrepeated items for an earlier division", async () => {
    const saved = "item,v,agent\na,1,1\nb,2,2\nc,5,1";
    expect((await read(saved, { agents: 3 })).instance).toMatchObject({ identical: true, dimensions: ["v"] });
    expect((await refusal(saved, OWN)).problem).toMatch(/earlier division/);
  });

  it("pads smaller families with members who value nothing", async () => {
    const wide = "family,member,a,b\nnorth,elder,4,0\nnorth,younger,3,2\nsouth,elder,5,1";
    const long =
      "family,member,item,v\nnorth,elder,a,4\nnorth,elder,b,0\nnorth,younger,a,3\nnorth,younger,b,2\nsouth,elder,a,5\nsouth,elder,b,1";
    const values = [
      [
        [4, 3],
        [0, 2],
      ],
      [
        [5, 0],
        [1, 0],
      ],
    ];
    expect((await json(wide, { ...OWN, layout: "agents-by-items" })).values).toEqual(values);
    expect((await json(long, OWN)).values).toEqual(values);
    expect((await read(long, OWN)).members).toEqual([["elder", "younger"], ["elder"]]);
  });
});

describe("quantities and pins", () => {
  const STOCK = "item,qty,v,with\nchair,2,5,red\nrug,0,9,\ndesk,1,7,";

  it("makes copies, and pins each", async () => {
    expect(await json(STOCK, { copies: "qty", pinColumn: "with" })).toMatchObject({
      agents: ["red", "2"],
      items: ["chair #1", "chair #2", "desk"],
      values: [[5], [5], [7]],
      rules: { pin: { "chair #1": "red", "chair #2": "red" } },
    });
  });

  it.each([
    [STOCK.replace(",2,", ",2.5,"), {}, /row 2, column "qty": "2.5" is not a quantity/],
    [STOCK.replace(",2,", ",1e12,"), {}, /limit is 2,000,000/],
    [STOCK, { agents: ["rde", "blue"], pinColumn: "with" }, /row 2, column "with".*Did you mean "rde"/],
  ])("refuses %j", async (text, options, message) => {
    expect((await refusal(text, { copies: "qty", ...options })).message).toMatch(message);
  });
});
