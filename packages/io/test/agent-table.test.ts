import { check } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { readAllocation, readSource, toJson } from "../src/index.js";
import { read, refusal, roster } from "./support.js";

const PODS = `pod,disk,cpu,app
web1,200GB,2,7
web2,300GB,3,7
db,1TB,8,9
log,400GB,1,`;

const NODES = `node,zone,Entitlement,max size,Max Disk,min_cpu,owner
n1,east,2,3,2TB,2,x
n2,East,1,,1.5TB,,y
n3,west,1.5,4,1500GB,1,z`;

const tableOf = (text) => readSource(text, { name: "nodes.csv" });
const options = async (text, more) => ({
  agents: undefined,
  columns: ["disk", "cpu"],
  agentsFrom: await tableOf(text),
  ...more,
});

describe("a table of agents", () => {
  it("gives the agents, their limits in the dimensions' units, and a joint quota for each zone", async () => {
    const { instance, notes } = await read(PODS, await options(NODES, { spread: "app:zone", columns: undefined }));
    expect([instance.agents, instance.dimensions]).toEqual([
      ["n1", "n2", "n3"],
      ["disk", "cpu"],
    ]);
    const spread = { name: "app=7", items: ["web1", "web2"], jointly: true, max: 1 };
    expect(instance.rules).toEqual({
      entitlements: { n1: 2, n2: 1, n3: 1.5 },
      size: { max: { n1: 3, n3: 4 } },
      capacity: [
        { dimension: "disk", max: 2000, agents: ["n1"] },
        { dimension: "disk", max: 1500, agents: ["n2", "n3"] },
        { dimension: "cpu", min: 2, agents: ["n1"] },
        { dimension: "cpu", min: 1, agents: ["n3"] },
      ],
      quota: [
        { ...spread, agents: ["n1", "n2"] },
        { ...spread, agents: ["n3"] },
      ],
    });
    expect(notes).toContain('In nodes.csv: Not used: "owner".');
    const { brokenRules } = check(instance, { n1: ["web1", "db"], n2: ["web2"], n3: ["log"] });
    expect(brokenRules).toEqual(['"n1" and "n2" must together get at most 1 of the 2 items with app=7.']);
  });

  it("lets a list of agents pick some of its rows", async () => {
    const { instance } = await read(PODS, await options(NODES, { agents: ["N3", "n1"] }));
    expect([instance.agents, instance.rules.entitlements]).toEqual([["n3", "n1"], { n1: 2, n3: 1.5 }]);
  });

  it.each([["n1\nn2"], ["server\nn1\nn2"], ["Our nodes\n\nname;max size\nn1;2\nn2;3\nTotal;5"]])(
    "finds the names in %j",
    async (text) => {
      expect((await read(PODS, await options(text))).instance.agents).toEqual(["n1", "n2"]);
    },
  );

  it("reads columns in any order, and amounts as people write them", async () => {
    const { instance } = await read(
      PODS,
      await options("zone;node;max disk\neast;n1;1.200,5\neast;n2;900", { spread: "app:zone" }),
    );
    expect(instance.rules.capacity).toEqual([
      { dimension: "disk", max: 1200.5, agents: ["n1"] },
      { dimension: "disk", max: 900, agents: ["n2"] },
    ]);
  });

  it("finds its sheet in a workbook that has the items too", async () => {
    const sheets = [(await tableOf(PODS)).sheets[0], (await tableOf(NODES)).sheets[0]];
    const agentsFrom = {
      kind: "table",
      name: "all.xlsx",
      sheets: sheets.map((sheet, at) => ({ ...sheet, name: `s${at}` })),
    };
    expect((await read(PODS, await options(NODES, { agentsFrom }))).instance.agents).toEqual(["n1", "n2", "n3"]);
  });

  it("limits a JSON instance too", async () => {
    const text = '{"dimensions": ["cpu"], "values": [[1], [2]]}';
    const { instance } = await read(
      text,
      await options("name,max cpu\na,2\nb,", { columns: undefined, capacity: "cpu:1.." }),
    );
    expect(instance.rules.capacity).toEqual([
      { dimension: "cpu", min: 1 },
      { dimension: "cpu", max: 2, agents: ["a"] },
    ]);
  });

  it.each([
    ["node,max dsik\nn1,4\nn2,5", {}, "unknownName", 0, 'Did you mean "disk"?'],
    ["node,entitlment\nn1,4\nn2,5", {}, "unknownName", 0, 'Did you mean "entitlement"?'],
    ["node,max app\nn1,4\nn2,5", {}, "unknownName", 0, 'Add "app" to columns.'],
    ["node,zone\nn1,a\nn2,b", { spread: "app:zome" }, "unknownName", 0, 'Did you mean "zone"?'],
    ["node,zone\nn1,a\nn2,b", { agents: ["n1", "nn2"] }, "unknownName", undefined, 'Did you mean "n2"?'],
    ["node,zone\nn1,a\nn2,", { spread: "app:zone" }, "missingValue", 2, "Fill it in."],
    ["node,max size\nn1,2\nn1,5", {}, "duplicateName", 2, "Give each agent one row."],
    ["node,max size\nn1,2.5\nn2,5", {}, "invalidValue", 1, expect.stringContaining("whole number")],
    ["node,entitlement\nn1,2\nn2,0", {}, "invalidValue", 2, expect.stringContaining("above 0")],
    ["node,max disk\nn1,2kg\nn2,3kg", {}, "inconsistentData", undefined, expect.stringContaining("which is GB")],
  ])("refuses %j with %j, in that file", async (text, more, code, row, fix) => {
    const error = await refusal(PODS, await options(text, more));
    expect([error.code, error.place.file, error.place.row, error.fix]).toEqual([code, "nodes.csv", row, fix]);
  });

  it("is saved with a result, as rules", async () => {
    const reading = await read(PODS, await options(NODES, { spread: "app:zone", capacity: ["cpu:..12"] }));
    const result = check(reading.instance, { n1: ["web1", "db"], n2: ["log"], n3: ["web2"] });
    const saved = readAllocation(await readSource(toJson(reading, result)));
    expect([saved.definition.rules, saved.options.capacity]).toEqual([reading.instance.rules, ["cpu:..12"]]);
  });

  it("names groups, whose sizes follow the entitlements", async () => {
    const groupsFrom = await tableOf("room,entitlement,max cpu\nred,3,12\nblue,1,");
    const { roster: made } = await roster(PODS, { groups: undefined, groupsFrom });
    expect(made).toMatchObject({ groups: ["red", "blue"], sizes: [3, 1] });
    expect(made.rules).toEqual({ capacity: [{ dimension: "cpu", max: 12, agents: ["red"] }] });
  });
});

describe("the option capacity", () => {
  const TASKS = "task,disk,time,ram_gb,price: net\na,200GB,1:30,4,1.5\nb,1TB,0:45,8,2";

  it.each([
    ["disk:..500", { dimension: "disk", max: 500 }],
    ["DISK:1.5TB", { dimension: "disk", max: 1500 }],
    ["disk:100..1,200", { dimension: "disk", min: 100, max: 1200 }],
    ["time:..2:00", { dimension: "time", max: 120 }],
    ["ram_gb:..1TB", { dimension: "ram_gb", max: 1000 }],
    ["price: net:0.5..", { dimension: "price: net", min: 0.5 }],
  ])("reads %s", async (capacity, rule) => {
    const columns = ["disk", "time", "ram_gb", "price: net"];
    expect((await read(TASKS, { capacity, columns })).instance.rules).toEqual({ capacity: [rule] });
  });

  it.each(["disk", "disk:..", "disk:5..2", "disk:..-1", "disk:..5kg", "disk:1..2..3", "dsk:..5"])(
    "refuses %s",
    async (capacity) => {
      expect((await refusal(TASKS, { capacity })).place.field).toBe(`capacity "${capacity}"`);
    },
  );
});
