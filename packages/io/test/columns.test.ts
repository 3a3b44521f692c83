import { check } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { addRules, explain } from "../src/index.js";
import { dealt, json, read, refusal } from "./support.js";

/** A table with a name, a rating and one more column. */
const beside = (header, cells) =>
  `name,"${header}",skill\n${cells.map((cell, at) => `p${at},"${String(cell).replaceAll('"', '""')}",${[7, 3, 8, 2, 6, 9][at]}`).join("\n")}`;
const valuesOf = async (text, options) => (await json(text, options)).values.map(([value]) => value);

describe("labels", () => {
  it.each([
    ["Jersey #", [10, 7, 23, 4]],
    ["shirt_number", [10, 7, 23, 4]],
    ["Squad No", [10, 7, 23, 4]],
    ["Bib", [412, 77, 230, 41]],
    ["Rückennummer", [10, 7, 23, 4]],
    ["Parent phone 1", [2025550143, 2025550178, 3125550110, 4155550199]],
    ["Tel.", ["0301234567", "0897654321", "040112233", "0221445566"]],
    ["Emergency contact", [9876543210, 9123456780, 9988776655, 9012345678]],
    ["reach", ["+447700900123", "+447700900456", "+15550100123", "+15550100777"]],
    ["Roll Number", [14, 3, 27, 9]],
    ["Reg. No.", [20311, 20877, 20140, 20562]],
    ["Matrikelnummer", [4410021, 4398877, 4501140, 4470562]],
    ["Room", [101, 204, 101, 310]],
    ["Homeroom", [12, 14, 12, 9]],
    ["section", [1, 2, 2, 3]],
    ["Postal Code", [90210, 10001, 60614, 30301]],
    ["PLZ", [10115, 80331, 50667, 20095]],
    ["home", ["02130", "10001", "2139", "30301"]],
    ["Season", [2029, 2030, 2030, 2031]],
    ["season", [20292030, 20302031, 20302031, 20292030]],
    ["Graduation", [2029, 2030, 2030, 2031]],
    ["last_login", [1930000000, 1930500321, 1931002211, 1929000555]],
    ["ts", [1930000000123, 1930500321000, 1931002211456, 1929000555789]],
    ["Latitude", [52.52, 48.137, -33.86, 40.71]],
  ])("leaves out %s", async (header, cells) => {
    const { instance, doubts } = await read(beside(header, cells));
    expect([instance.dimensions, doubts]).toEqual([["skill"], undefined]);
  });

  it.each([
    ["Number", [10, 7, 23, 4], false],
    ["Team", [1, 2, 2, 1], false],
    ["Year", [7, 8, 8, 9], false],
    ["x", [1003, 1001, 1005, 1002, 1004], false],
    ["x", [20310105, 20310220, 20301130], false],
    ["x", [2028, 2031, 2029, 2031], true],
    ["x", [2025550143, 2025550178, 3125550110, 4155550199], true],
    ["Grade", [5, 6, 6, 5], true],
  ])("says beside the verdict what it made of %s: %j", async (header, cells, isUsed) => {
    const reading = await read(beside(header, cells));
    expect(reading.instance.dimensions.includes(header)).toBe(isUsed);
    const { details, notes } = explain(reading, check(reading.instance, dealt(reading.instance)));
    expect([details.at(-1), notes]).toEqual([expect.stringContaining(`column "${header}"`), []]);
    expect((await read(beside(header, cells), { columns: [header] })).doubts).toBeUndefined();
  });

  it.each([
    ["rooms", [3, 5, 2, 4]],
    ["Number of rooms", [3, 5, 2, 4]],
    ["No. of shirts", [3, 5, 2, 4]],
    ["shirts", [3, 5, 2, 4]],
    ["Room size", [12, 30, 18, 22]],
    ["Section score", [12, 30, 18, 22]],
    ["Mobile", [120, 340, 95, 410]],
    ["Mobile revenue", [1200000, 3400000, 950000, 4100000]],
    ["Revenue last year", [1980, 2044, 1999, 2090]],
    ["Sales this year", [1960, 2020, 1985, 2001]],
    ["Orders last year", [1960, 2020, 1985, 2001]],
    ["mobile users", [1200345, 3400120, 950777, 4100900]],
    ["Elo", [1980, 2011, 1995, 2030]],
    ["Seasons", [3, 5, 2, 4]],
    ["Season goals", [3, 5, 2, 4]],
    ["Years", [3, 5, 2, 4]],
    ["Grade", [71, 93, 88, 64]],
    ["gpu_num", [1, 8, 2, 4]],
    ["bytes", [1930000000, 1930500321, 1931002211, 1929000555]],
    ["salary", [45000, 47500, 41200, 49000]],
    ["time", [130, 412, 95, 260]],
    ["house", [50, 35, 40, 45]],
  ])("keeps %s, with no doubt", async (header, cells) => {
    const { instance, doubts } = await read(beside(header, cells));
    expect([instance.dimensions, doubts]).toEqual([[header, "skill"], undefined]);
  });

  it("balances a label that is chosen, that is all there is, or that heads a matrix", async () => {
    expect(await valuesOf(beside("Room", [101, 204]), { columns: ["room"] })).toEqual([101, 204]);
    expect((await read("name,Room\na,3\nb,5")).doubts[0]).toMatch(/since no other has amounts/);
    const matrix = await json(",room,seat\nnorth,9,5\nsouth,6,7", { layout: "agents-by-items" });
    expect(matrix.items).toEqual(["room", "seat"]);
  });
});

describe("amounts", () => {
  it.each([
    ["memory", ["8GB", "512 MB", "1.5TB", "2 gb"], [8000, 512, 1_500_000, 2000], " MB"],
    ["memory", ["256Mi", "2Gi", "1.5Gi", 0], [256, 2048, 1536, 0], "Mi"],
    ["memory", ["1Ki", 134217728], [1024, 134217728], ""],
    ["mem", ["512m", "2g"], [512, 2000], "m"],
    ["Size", ["4.0K", "512B", "1.2M"], [4000, 512, 1_200_000], "B"],
    ["CPU(cores)", ["750m", 3, "0.5"], [0.75, 3, 0.5], ""],
    ["cpu", ["750m", "20m"], [750, 20], "m"],
    ["load", ["2.5 kg", "300 g", "1 t"], [2500, 300, 1_000_000], " g"],
    ["load", ["1,5 kg", "2,25 kg"], [1.5, 2.25], " kg"],
    ["load", ["2 lbs", "1 kg"], [0.90718474, 1], " kg"],
    ["load", ["1 lb 4 oz", "9 oz"], [20, 9], " oz"],
    ["weight (kg)", [2, "500 g"], [2, 0.5], ""],
    ["route", ["800 m", "5 km", "1 mi"], [800, 5000, 1609.344], " m"],
    ["height", [`5'11"`, `6'2"`], [71, 74], '"'],
    ["worth", ["$1.2M", "$850k", "$900"], [1_200_000, 850_000, 900], ""],
    ["worth", ["€40m", "€500k", "€1.1bn"], [40_000, 500, 1_100_000], "k"],
    ["fans", ["1.2k", 950, "3M"], [1200, 950, 3_000_000], ""],
    ["run", ["2m30s", "45s", "1h", "1.5s"], [150, 45, 3600, 1.5], "s"],
    ["run", ["1 h 30 min", "45 mins", "2 hours"], [90, 45, 120], " min"],
    ["run", ["1h30", "2h", "45min"], [90, 120, 45], "min"],
    ["run", ["250ms", "1.1s"], [250, 1100], "ms"],
    ["run", ["PT1H30M", "PT45S"], [5400, 45], "h:mm:ss"],
    ["run", ["2:05", "14:30", "0:09"], [125, 870, 9], "m:ss"],
    ["5k", ["21:35", "28:02", "19:47"], [1295, 1682, 1187], "m:ss"],
    ["result", ["58:30", "1:02:11"], [3510, 3731], "h:mm:ss"],
    ["swim", ["58.21", "1:02.33", "1:10.05"], [58.21, 62.33, 70.05], "m:ss"],
    ["Hours", ["8:00", "7:30", "12:15"], [480, 450, 735], "m:ss"],
    ["Elapsed", ["1-02:00:00", "00:10:00"], [93_600, 600], "h:mm:ss"],
    ["room for", ["1 seat", "4 seats"], [1, 4], " seat"],
    ["gpus", ["no", 4, "No", "no", 1], [0, 4, 0, 0, 1], ""],
  ])("adds up %s: %j", async (header, cells, expected, unit) => {
    const text = beside(header, cells);
    for (const options of [{}, { columns: [header] }]) expect(await valuesOf(text, options)).toEqual(expected);
    expect((await read(text)).units?.[0] ?? "").toBe(unit);
  });

  it("reports in the column's unit", async () => {
    const reading = await read("job,disk,duration\na,1 TB,50:30\nb,250 GB,0:45\nc,2 TB,12:35");
    const [{ holdings }] = explain(reading, check(reading.instance, dealt(reading.instance))).agents;
    expect(holdings.map(({ text }) => text)).toEqual(["3,000 GB", "63:05"]);
    expect(reading.notes).toEqual(['In the column "disk", 1 TB is 1,000 GB.']);
  });

  it.each([
    [["2 kg", "3 kg", "5 km"], /"5 km" does not convert/],
    [["4GB", "8GB", 512], /"512" has no unit/],
    [["500m", "250m", 2], /"2" has no unit/],
    [["3K", "2M", "5B"], /two meanings/],
    [["4GB", "8GB", "lots"], /"lots" is not a number/],
    [["4GB", "8GB", ""], /empty/],
    [[8, 3, "none yet", "none yet", "none yet"], /"none yet"/],
  ])("leaves out %j with a reason, and refuses it if chosen", async (cells, problem) => {
    const { instance, doubts } = await read(beside("x", cells));
    expect([instance.dimensions, doubts]).toEqual([["skill"], [expect.stringMatching(problem)]]);
    const error = await refusal(beside("x", cells), { columns: ["x"] });
    expect([error.problem, error.place.row]).toEqual([expect.stringMatching(problem), 3]);
  });

  it.each([
    ["class", ["7B", "8B", "7G"]],
    ["set", ["7B", "8B", "7A"]],
    ["address", ["12 Main St", "4 High St", "9 Mill Lane"]],
    ["pets", ["2 dogs", "1 cat", "2 dogs"]],
    ["place", ["1st", "2nd", "3rd"]],
    ["Start", ["9:00", "9:30", "14:00"]],
    ["time", ["9:00 am", "9:30 am", "2:00 pm"]],
    ["level", ["K", "K", "K", 1, 2]],
    ["driver", ["no", "yes", "no"]],
  ])("takes %s for no amounts: %j", async (header, cells) => {
    const { instance, doubts } = await read(beside(header, cells));
    expect([instance.dimensions, doubts]).toEqual([["skill"], undefined]);
    expect((await json(beside(header, cells), { columns: [header] })).dimensions[0]).toBe(`${header}=${cells[0]}`);
  });

  it("doubts times that a clock could show, and adds them up if chosen", async () => {
    const text = beside("time", ["9:10", "12:45", "8:30"]);
    expect((await read(text)).doubts[0]).toMatch(/times of day/);
    expect(await valuesOf("runner,time\na,18:45\nb,21:10")).toEqual([1125, 1270]);
    expect(await valuesOf(text, { columns: ["time"] })).toEqual([550, 765, 510]);
  });

  it("lets sizes name the items if nothing else does", async () => {
    expect(await json("model,price\n64GB,300\n128GB,400")).toMatchObject({
      items: ["64GB", "128GB"],
      dimensions: ["price"],
    });
  });
});

describe("columns named after the agents", () => {
  const agents = ["north", "south"];
  const values = [
    [[9], [1], [4]],
    [[2], [7], [5]],
  ];

  it.each([
    "thing,north,south\na,9,2\nb,1,7\nc,4,5",
    "thing,SOUTH,North\na,2,9\nb,7,1\nc,5,4",
    "thing,North's value,South's value\na,9,2\nb,1,7\nc,4,5",
    "thing,value_north,value_south\na,9,2\nb,1,7\nc,4,5",
    "thing,north,west,south\na,9,3,2\nb,1,3,7\nc,4,8,5",
    "heir,a,b,c\nsouth,2,7,5\nnorth,9,1,4",
  ])("are their own values in %j", async (text) => {
    expect(await json(text, { agents })).toMatchObject({ agents, items: ["a", "b", "c"], values });
  });

  it("may be several for each, beside a chosen one for all", async () => {
    const text = "thing,north use,north joy,south use,south joy,price\na,1,2,3,4,50\nb,5,6,7,8,90";
    expect((await json(text, { agents })).dimensions).toEqual(["use", "joy"]);
    expect((await read(text, { agents })).doubts[0]).toMatch(/"price"/);
    const { values: own } = await json(text, { agents, columns: ["north joy", "south joy", "price"] });
    expect(own.map(([first]) => first)).toEqual([
      [2, 50],
      [4, 50],
    ]);
  });

  it("stay dimensions if the layout says so, if agents are numbers, or if one is missing", async () => {
    const text = "thing,north,south\na,9,2\nb,1,7";
    expect((await json(text, { agents, layout: "items" })).dimensions).toEqual(agents);
    expect((await json("item,1,2\na,9,2\nb,1,7", { agents: ["1", "2"] })).dimensions).toEqual(["1", "2"]);
    expect((await json("item,Test A,Test B\na,9,2\nb,1,7", { agents: ["A", "B"] })).dimensions).toHaveLength(2);
    expect((await read(text, { agents: ["north", "suoth"] })).doubts[0]).toMatch(
      /none after "suoth", although "south"/,
    );
    expect((await read("thing,north,south\na,70,45\nb,30,55")).doubts[0]).toMatch(/each add up to 100/);
  });
});

describe("names", () => {
  it.each(["First,Last", "first_name,last_name", "Given name,Surname", "Vorname,Name", "Name,Surname", "Prénom,Nom"])(
    "are joined from %s",
    async (header) => {
      expect((await json(`${header},v\nash,Hill,1\nash,Dale,2\nelm,,3`)).items).toEqual([
        "ash Hill",
        "ash Dale",
        "elm",
      ]);
    },
  );

  it("are joined in the usual order, unless a column has them whole or is chosen", async () => {
    expect((await json("Last Name,First Name,v\nHill,ash,1\nDale,elm,2")).items).toEqual(["ash Hill", "elm Dale"]);
    expect((await json("First,Last,Full name,v\na,H,Dr a H,1\ne,D,e D,2")).items).toEqual(["Dr a H", "e D"]);
    expect((await json("First,Last,v\nash,Hill,1\nelm,Dale,2", { id: "last" })).items).toEqual(["Hill", "Dale"]);
  });

  it("may be given in rules by the one column that tells the rows apart", async () => {
    const reading = await read("First,Last,v\nash,Hill,1\nelm,Dale,2");
    expect(addRules(reading, { apart: [["ash", "elm Dale"]] }).instance.rules).toEqual({
      apart: [["ash Hill", "elm Dale"]],
    });
  });

  it("are not joined from somebody else's", async () => {
    const text =
      "Parent first name,Parent last name,Player first name,Player last name,v\np,Hill,ash,Hill,1\nq,Moor,elm,Dale,2";
    expect((await json(text)).items).toEqual(["ash Hill", "elm Dale"]);
    expect((await json("Name,Last,v\nash,won,1\nelm,lost,2")).items).toEqual(["ash", "elm"]);
    expect((await json("Student,Login ID,v\nash,x1,1\nelm,x2,2")).items).toEqual(["ash", "elm"]);
  });

  it("stay apart in a sentence if they have commas", async () => {
    const reading = await read('name,v\n"Hill, A",1\n"Dale, B",1\n"Moor, C",1');
    const { envies } = explain(reading, check(reading.instance, { 1: reading.instance.items, 2: [] }));
    expect(envies[0].sentence).toMatch(/\w+, \w; \w+, \w and \w+, \w/);
  });

  it.each([
    ["defence", "defence,", true],
    ["defence", "defense", true],
    ["mid-field", "Midfield", true],
    ["Zoë", "Zoe", true],
    ["male", "female", false],
    ["Team A", "Team B", false],
    ["A+", "A-", false],
    ["node1", "node2", false],
    ["north", "south", false],
  ])("get a note if they look alike: %s and %s", async (one, other, alike) => {
    const { doubts: ofValues } = await read(beside("kind", [one, other, one]), { categories: ["kind"] });
    const { doubts: ofAgents } = await read(beside("with", [one, other]), { pinColumn: "with" });
    for (const doubts of [ofValues, ofAgents]) expect(/look alike/.test(doubts?.join())).toBe(alike);
  });
});
