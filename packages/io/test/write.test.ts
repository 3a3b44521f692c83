import { check, createInstance } from "@fairdim/model";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import {
  instanceToTable,
  readAllocation,
  readInstance,
  readSource,
  toCsv,
  toHtml,
  toJson,
  toOds,
  toXlsx,
} from "../src/index.js";
import { dealt, read } from "./support.js";

const NAMES = [
  "=1+1",
  "<b>&",
  "__proto__",
  "constructor",
  "\x1b[31m",
  "'=x",
  'a,"b"\nc',
  "_x0041_",
  "\u009b",
  "😀",
  " padded ",
  "007",
  "-5",
  "Total",
];
const ODD = JSON.stringify({
  agents: ["__proto__", "@x", "<i>", "NA"],
  items: NAMES,
  dimensions: ["=d", "agent"],
  values: NAMES.map((_, at) => [at, 0.5]),
});
const OWN = { agents: undefined };

describe.each([
  ["json", toJson],
  ["csv", toCsv],
  ["xlsx", toXlsx],
  ["ods", toOds],
])("reading back %s", (_, write) => {
  it.each([
    // OpenDocument has no way to write a control character.
    ["odd names", write === toOds ? ODD.replace("\\u001b", "") : ODD, OWN],
    ["an id column of another name", "sn;v;note\nx;1,5;a\ny;2;b\nz;4;", {}],
    ["no names", "v,w\n5,1\n3,2\n9,4", {}],
    ["repeated names", "item,v\na,1\na,2\n,4", {}],
    ["an item column that is not the id", "item,v,tag\na,1,p\na,2,p\nb,4,q", { id: "tag" }],
    ["quantities", "item,qty,v\nchair,5,2\nrug,0,1\ndesk,1,7", { copies: "qty" }],
    ["rows of pairs", "agent,item,v\nn,a,1\nn,b,2\ns,a,3", { ...OWN, missing: "zero" }],
    ["a matrix", "item,n,s\na,1,2\nb,3,4", { ...OWN, layout: "items-by-agents" }],
    ["families", "family,member,a,b\nn,x,1,2\nn,y,3,4\ns,z,5,6", { ...OWN, layout: "agents-by-items" }],
    ["pins in a column called agent", "item,v,agent\na,1,1\nb,2,\nc,3,", { pinColumn: "agent" }],
  ])("gives the same bundles with %s", async (_, text, options) => {
    const reading = await read(text, options);
    const result = check(reading.instance, dealt(reading.instance));
    const saved = readAllocation(await readSource(await write(reading, result)));
    const bundles = (allocation) =>
      Object.entries(allocation).map(([agent, items]) => [agent, items.map((item) => item.replace(/ #\d+$/, ""))]);
    expect(bundles(saved.match(reading))).toEqual(bundles(result.allocation));
    expect(saved.agents.toSorted()).toEqual(reading.instance.agents.toSorted());
  });
});

it.each([toJson, toXlsx])("saves the settings, and agents who get nothing (%#)", async (write) => {
  const reading = await read("item,v,w\na,1,2", { agents: ["é x", "b"], columns: ["w"] });
  const definition = { notion: "weak", criterion: "proportional", chores: true, rules: { pin: { a: "é x" } } };
  const saved = readAllocation(
    await readSource(await write(reading, check(reading.instance, dealt(reading.instance), definition))),
  );
  expect(saved).toMatchObject({ agents: ["é x", "b"], definition, options: { columns: ["w"] } });
});

it("writes the user's own rows, with quantities", async () => {
  const reading = await read("Stock\nitem;qty;v;note\nchair;3;2,50;oak\ndesk;1;7;\nTotal;4;9,5;", { copies: "qty" });
  const result = check(reading.instance, dealt(reading.instance));
  expect(toCsv(reading, result)).toBe("item;qty;v;note;agent\nchair;2;2,50;oak;1\nchair;1;2,50;oak;2\ndesk;1;7;;2\n");
  expect(JSON.parse(toJson(reading, result)).quantities).toEqual({ 1: { chair: 2 }, 2: { chair: 1, desk: 1 } });
  const { sheets } = await readSource(await toXlsx(reading, result));
  expect(sheets.map(({ name }) => name)).toEqual(["Allocation", "Summary", "Settings"]);
  expect(sheets[0].rows[1]).toEqual(["chair", 2, 2.5, "oak", "1"]);
});

it("keeps names as text in every format", async () => {
  const reading = await read(ODD, OWN);
  const result = check(reading.instance, dealt(reading.instance));
  expect(toCsv(reading, result)).not.toMatch(/(^|,)"?[=@]/m);
  expect(toHtml(reading, result)).not.toMatch(/<b>&|<i>|<script|https?:/);
  for (const text of [toHtml(reading, result), toJson(reading, result)])
    expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  for (const part of Object.values(unzipSync(await toXlsx(reading, result))))
    expect(strFromU8(part)).not.toMatch(/<f[ >]|[^\P{Cc}\n\r\t]/u);
});

it.each([
  ['{"1": ["a"], "2": ["b", "a"]}', /agent "2": "a" is already given to "1"/],
  ['{"1": ["a"]}', /Nobody gets "b"/],
  ["item,agent\na,1\nbb,2", /row 3, column "item": .*Did you mean "b"/],
  ["item,agent\na,1\nb,", /row 3, column "agent": Nobody gets "b"/],
  ["item,team\na,1\nb,2", /holderColumn: "NAME"/],
  ['{"version": 2, "allocation": {}}', /not version 2/],
  ['{"version": 1, "status": "infeasible"}', /no allocation/],
])("refuses the allocation %j", async (text, message) => {
  const [reading, source] = [await read("item,v\na,1\nb,2"), await readSource(text)];
  expect(() => readAllocation(source).match(reading)).toThrow(message);
});

it("lays an instance out as a table that reads back the same", () => {
  for (const values of [
    [
      [1, 0.125],
      [2, 7],
    ],
    [
      [
        [1, 2],
        [3, 4],
      ],
      [
        [5, 6],
        [7, 8],
      ],
    ],
  ]) {
    const instance = createInstance({ agents: ["x", "y"], dimensions: ["id", "year"], values });
    const { source, options } = instanceToTable(instance);
    expect(readInstance(source, options).instance).toEqual(instance);
  }
});
