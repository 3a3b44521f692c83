import { check, InputError, instanceToJson } from "@fairdim/model";
import { dice } from "@fairdim/oracle";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readAllocation, readInstance, readSource, toCsv, toHtml, toJson, toOds, toXlsx } from "../src/index.js";
import { dealt, json, read } from "./support.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 2400);

it("reads back the values of a table however it is saved", async () => {
  for (let seed = 0; seed < RUNS / 8; seed++) {
    const roll = dice(seed);
    const pick = (...choices) => choices[roll(choices.length)];
    const [width, delimiter] = [1 + roll(4), pick(",", ";", "\t")];
    const cents = Array.from({ length: 1 + roll(8) }, () =>
      Array.from({ length: width }, () => roll(10 ** (1 + roll(8)))),
    );
    const [mark, group] = pick([".", ""], [".", ","], [",", "."], [",", "\u00a0"], [".", "'"]);
    const [before, after] = pick(["", ""], ["$", ""], ["", " €"]);
    const money = (amount) =>
      before +
      (amount / 100)
        .toFixed(2)
        .replace(".", mark)
        .replace(/\B(?=(\d{3})+\D)/g, group) +
      after;
    const names = cents.map((_, at) => `${pick("é", "x y", 'say "a"', "a,b", "a;b")}-${at}`);
    const total = ["Total", ...cents[0].map((_, at) => money(cents.reduce((sum, row) => sum + row[at], 0)))];
    const rows = [
      ...pick([], [["Stock list"]], [["Stock list"], []]),
      ["name", ...cents[0].map((_, at) => `v${at}`)],
      ...cents.map((row, at) => [names[at], ...row.map(money)]),
      ...pick([], [total], [[], total]),
    ];
    const [margin, always] = [pick([], [""]), roll(2)];
    const quoted = (cell) =>
      always || cell.includes(delimiter) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
    const text = rows.map((row) => [...margin, ...row].map(quoted).join(delimiter)).join(pick("\n", "\r\n", "\r"));
    const data = pick(text, Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, "utf16le"));
    const found = await json(data).catch((error) => error.message);
    expect(found, text).toMatchObject({ items: names, values: cents.map((row) => row.map((amount) => amount / 100)) });
  }
});

const SAMPLES = [
  'Stock\n\nitem,qty,price,team\n"a, b",2,"1,200.5",red\nc,1,7,\nd,3,0.30000000000000004,blue\nTotal,6,1207.8,\n',
  "agent;item;v\nn;a;1,5\nn;b;2\ns;a;3\ns;b;4\n",
  "family,member,a,b\nn,x,1,2\nn,y,3,4\ns,z,5,6\n",
  "item,agent\na,1\nb,2\n",
  '{"version":1,"agents":["n","s"],"items":["a","b"],"dimensions":["v"],"values":[[[1],[2.5]],[[3],[0.30000000000000004]]],"rules":{"pin":{"a":"n"},"apart":[["a","b"]]}}',
  '{"valuations":{"n":{"a":1,"b":2},"s":{"a":3}},"agent_capacities":{"n":1,"s":2},"item_conflicts":{"a":["b"]},"agent_conflicts":{"s":["b"]}}',
  '{"version":1,"status":"optimal","notion":"weak","allocation":{"1":["a"],"2":{"b":1}},"input":{"agents":["1"],"options":{"columns":["v"]}}}',
  "First,Last,v,w,Room\n,,GB,-,\nOut of,,9GB,9:00,\na,x,1GB,1:30,2\nb,y,2 TB,2m5s,2\nFirst,Last,v,w,Room\nc,z,no,0:05,3\nMax,,2 TB,2:05,\n\nNote: x",
  "thing,n,s\na,1,2\nb,3,\n",
  "NAME   v     team\na      5m    red\nb c    1h    \n",
  "| item | v |\n|---|---|\n| a | 1 |\n| b | 2 |\n",
  "a 1\nb c 2\nd 3\n",
  '{"a":{"v":1},"b":{"v":2}}',
  '[{"name":"a","v":1},{"name":"b","v":2}]',
];
const PIECES = [
  ...',;\t\n\r"{}[]:-.0e%$ \0\\',
  "NA",
  "Total",
  "agent",
  "item",
  "__proto__",
  "1e400",
  "9".repeat(20),
  "\n\n",
];
const VALUES = [null, [], {}, [[]], [null], "", "x", -1, 1e300, 0.5, true, { toString: 1 }, [{ toString: 1 }]];
const OPTIONS = [
  {},
  { agents: 2 },
  { agents: ["n", "s"] },
  { missing: "zero" },
  { missing: "mean" },
  { missing: "skip" },
  { copies: "qty" },
  { pinColumn: "team" },
  { columns: ["v"] },
  { columns: ["team"] },
  { headerRow: 0 },
  { headerRow: 9 },
  { layout: "agents-by-items" },
  { layout: "items-by-agents" },
  { decimal: "comma" },
];

function mutated(sample, roll) {
  if (/^[{[]/.test(sample) && roll(2) === 0) {
    return JSON.stringify(
      JSON.parse(sample, (key, value) => (key !== "" && roll(14) === 0 ? VALUES[roll(VALUES.length)] : value)),
    );
  }
  let text = sample;
  for (let edits = roll(4); edits > 0; edits--) {
    const at = roll(text.length + 1);
    text = text.slice(0, at) + (roll(3) ? PIECES[roll(PIECES.length)] : "") + text.slice(at + roll(2) * roll(12));
  }
  return text;
}

/** Whether a step succeeds. Any error but our own fails the test. */
async function accepted(step, context) {
  try {
    await step();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw new Error(`${context}\n${error.stack}`);
    expect(error.message, context).not.toMatch(/\p{Cc}/u);
    return false;
  }
}

it("ends in a result or in our own error, whatever the text", async () => {
  const small = await read("item,v\na,1\nb,2");
  let results = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const roll = dice(seed);
    const text = mutated(SAMPLES[roll(SAMPLES.length)], roll);
    const options = { ...OPTIONS[roll(3)], ...OPTIONS[roll(OPTIONS.length)] };
    const context = JSON.stringify([text, options]);
    await accepted(async () => readAllocation(await readSource(text)).match(small), context);
    const useFully = async () => {
      const reading = readInstance(await readSource(Buffer.from(text)), options);
      instanceToJson(reading.instance);
      const result = check(reading.instance, dealt(reading.instance));
      for (const write of [toJson, toCsv, toHtml]) write(reading, result);
    };
    if (await accepted(useFully, context)) results++;
  }
  expect(results).toBeGreaterThan(RUNS / 10);
  expect(results).toBeLessThan(RUNS * 0.9);
});

it.each([toXlsx, toOds])("ends in a result or in our own error, whatever a workbook's XML (%#)", async (write) => {
  const reading = await read("item,v,day\na,1.50,2031-02-03\nb,2,2031-02-04");
  const parts = unzipSync(await write(reading, check(reading.instance, dealt(reading.instance))));
  const paths = Object.keys(parts);
  const outcomes = new Set();
  for (let seed = 0; seed < RUNS / 40; seed++) {
    const roll = dice(seed);
    const path = paths[roll(paths.length)];
    const odd = (whole) =>
      roll(25) > 0 ? whole : ["", ' x="1"', whole.replace(/".*"/, `"${["", "-1", "ZZZZ9", "1e9"][roll(4)]}"`)][roll(3)];
    const bytes = zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]).replace(/ [\w:-]+="[^"]*"/g, odd)) });
    const again = async () => {
      const own = await read(bytes);
      await write(own, check(own.instance, dealt(own.instance)));
    };
    outcomes.add(await accepted(again, `seed ${seed}`));
  }
  expect(outcomes).toContain(true);
});

it("ends in a result or in our own error, whatever the workbook's bytes", async () => {
  const reading = await read("item,v\na,1\nb,2");
  const bytes = await toXlsx(reading, check(reading.instance, dealt(reading.instance)));
  const outcomes = new Set();
  for (let seed = 0; seed < RUNS / 20; seed++) {
    const roll = dice(seed);
    const damaged = bytes.slice();
    damaged[roll(bytes.length)] = roll(256);
    outcomes.add(await accepted(() => read(damaged), `seed ${seed}`));
  }
  expect(outcomes.size).toBe(2);
});
