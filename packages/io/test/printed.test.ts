import { expect, it } from "vitest";
import { json, read, refusal } from "./support.js";

const TWO = {
  items: ["web", "db main", "cache"],
  values: [
    [2, 4096],
    [16, 512],
    [1, 64],
  ],
};

it.each([
  ["aligned text", "NAME      CPU   MEM\nweb       2     4096\ndb main   16    512\ncache     1     64\n"],
  ["one space between columns", "NAME    CPU  MEM\nweb       2 4096\ndb main  16  512\ncache     1   64\n"],
  [
    "empty cells",
    "NAME      ZONE   CPU   MEM\nweb       a      2     4096\ndb main          16    512\ncache     b      1     64",
  ],
  [
    "commas in cells",
    "NAME      CPU   MEM    LABELS\nweb       2     4096   a=1,b=2\ndb main   16    512    a=1,b=3\ncache     1     64     a=2,b=2",
  ],
  [
    "a header of two words",
    "NAME      CPU   MEM    NOMINATED NODE\nweb       2     4096   <none>\ndb main   16    512    <none>\ncache     1     64",
  ],
  [
    "a prompt and a rule",
    "$ show all\nname     cpu  mem\n-------  ---  ----\nweb      2    4096\ndb main  16   512\ncache    1    64\n",
  ],
  ["a data frame", "      name  cpu   mem\n0      web    2  4096\n1  db main   16   512\n2    cache    1    64\n"],
  ["thousands", "name      cpu     mem\nweb         2   4,096\ndb main    16     512\ncache       1      64"],
  [
    "a date above columns set right",
    "Mon Mar  3 10:00:00 2031\nNODELIST PARTITION       STATE CPUS    S:C:T MEMORY REASON\nweb         debug*        idle 2       1:2:1   4096 none\ndb main      batch        idle 16      2:8:1    512 none\ncache          gpu     drained 1       1:1:1     64 Not responding",
  ],
  [
    "restarts",
    "NAME      RESTARTS      MEM\nweb       2 (5d ago)    4096\ndb main   16 (3h ago)   512\ncache     1             64",
  ],
  [
    "colours",
    "\x1b[1mNAME      CPU   MEM\x1b[0m\nweb       2     4096\ndb main   \x1b[31m16\x1b[0m    512\ncache     1     64",
  ],
  ["typed lines", "name cpu mem\nweb 2 4096\ndb main 16 512\ncache 1 64"],
  [
    "Markdown",
    "| name | cpu | mem |\n|:--|--:|:-:|\n| **web** | 2 | 4096 |\n| `db main` | 16 | 512 |\n| [cache](http://x/) | 1 | 64 |\n| **Total** | **19** | **4672** |",
  ],
  [
    "Markdown under a heading",
    "## Nodes\n\nname | cpu | mem\n--- | --- | ---\nweb | 2 | 4096\ndb main | 16 | 512\ncache | 1 | 64",
  ],
  [
    "psql",
    "  name   | cpu | mem\r\n---------+-----+------\r\n web     |   2 | 4096\r\n db main |  16 |  512\r\n cache   |   1 |   64\r\n(3 rows)\r\n\r\n",
  ],
  [
    "mysql",
    "+---------+-----+------+\n| name    | cpu | mem  |\n+---------+-----+------+\n| web     |   2 | 4096 |\n| db main |  16 |  512 |\n| cache   |   1 |   64 |\n+---------+-----+------+\n3 rows in set (0.00 sec)",
  ],
  [
    "a drawn box",
    "┌─────────┬───────┬───────┐\n│ name    │ cpu   │ mem   │\n│ varchar │ int32 │ int64 │\n├─────────┼───────┼───────┤\n│ web     │ 2     │ 4096  │\n│ db main │ 16    │ 512   │\n│ cache   │ 1     │ 64    │\n└─────────┴───────┴───────┘",
  ],
  [
    "JSON by name",
    '{"web": {"cpu": 2, "mem": 4096}, "db main": {"mem": 512, "cpu": 16}, "cache": {"cpu": 1, "mem": 64}}',
  ],
  [
    "a wrapped JSON list",
    '{"count": 3, "nodes": [{"name": "web", "cpu": 2, "mem": 4096}, {"name": "db main", "cpu": 16, "mem": 512}, {"name": "cache", "cpu": 1, "mem": 64}]}',
  ],
  [
    "JSON Lines",
    '{"name": "web", "cpu": 2, "mem": 4096}\n{"name": "db main", "cpu": 16, "mem": 512}\n{"name": "cache", "cpu": 1, "mem": 64}\n',
  ],
])("reads %s", async (_, text) => {
  expect(await json(text)).toMatchObject(TWO);
});

it.each([
  "ash 7\nold oak 12\nelm 3.5",
  "name rating\nash 7\nold oak 12\nelm 3.5",
  "ash: 7\nold oak: 12\nelm: 3.5",
  "- ash - 7\n- old oak - 12\n- elm - 3.5",
  "1. ash (7)\n2. old oak (12)\n3. elm (3.5)",
  "ash = 7\n\nold oak = 12\n\nelm = 3.5\n",
  "ash 7 kg\nold oak 12 kg\nelm 3.5 kg",
  "ash 7s\nold oak 12s\nelm 3.5s",
  "ash 7\nold oak 12\nelm 3,5",
  "   7 ash\n  12 old oak\n 3.5 elm\n22.5 total",
  "7K\tash\n12K\told oak\n3.5K\telm",
  '{"ash": 7, "old oak": 12, "elm": 3.5}',
  '{"ash": "7s", "old oak": "12s", "elm": "3.5s"}',
])("reads the list %j", async (text) => {
  expect(await json(text)).toMatchObject({ items: ["ash", "old oak", "elm"], values: [[7], [12], [3.5]] });
});

it("keeps whole names in a list", async () => {
  expect((await json("Ash Hill 7\nElm Dale 5\nOak Moor 2")).items).toEqual(["Ash Hill", "Elm Dale", "Oak Moor"]);
  expect((await json("Hill, Ash 7\nDale, Elm 5")).items).toEqual(["Hill, Ash", "Dale, Elm"]);
  for (const list of ["barn $31,000\nold van $1,400\nsaw $90", "barn 31,000\nold van 1,400\nsaw 90"])
    expect((await json(list)).values).toEqual([[31_000], [1400], [90]]);
  expect((await json("Room 101 7\nHall 5\nAttic 2")).items).toEqual(["Room 101", "Hall", "Attic"]);
  expect((await json('{"status": 4, "login": 2, "cart": 9, "pay": 1}')).items).toHaveLength(4);
  expect((await json("| a | v |\n|---|---|\n| x \\| y | 1 |\n| z | 2 |")).items).toEqual(["x | y", "z"]);
});

it("cuts no cell of a delimited or one-column file at its spaces", async () => {
  expect((await json("day,v\nMay 1 2031,5.5\nMay 2 2031,700")).values).toEqual([[5.5], [700]]);
  expect((await json("Team 1,200\nTeam 2,350")).values).toEqual([[200], [350]]);
  expect((await json("price\n1 200\n950\n12 500")).values).toEqual([[1200], [950], [12_500]]);
  expect((await json("Stock list 2031\nshelf 1, 5, 6\nshelf 2, 7, 8")).items).toEqual(["shelf 1", "shelf 2"]);
  expect((await json("name,   v\nold  oak,   5\nelm  tree,   7")).items).toEqual(["old  oak", "elm  tree"]);
  expect((await read("city\nNew York\nSan Jose\nNew York", { columns: ["city"] })).instance.dimensions).toHaveLength(2);
});

it("names the line of a fault in printed text", async () => {
  expect((await refusal("| a | v |\n|---|---|\n| x | 1 |\n| y |  |\n| z | 2 |")).place.row).toBe(3);
  expect((await refusal("ash 7\nelm\noak 2\nfir 4\nyew 1")).place.row).toBe(1);
  expect((await refusal('{"a": 2, "b": "n/a", "c": 3}')).place.row).toBe(2);
  expect((await refusal('{"agents": 2}')).problem).toMatch(/values/);
});
