import { describe, expect, it } from "vitest";
import { read, refusal } from "./support.js";

const SQUAD = `unit,name,skill,post,club,now
7,a,5,keeper,x,red
7,b,4,Keeper,y,RED
9,c,3,wing,X,blue
,d,2,wing,n/a,
9,e,6,wing,,green`;
const rulesOf = async (text, options) => (await read(text, options)).instance.rules;

describe("rules from columns", () => {
  it.each([
    [
      { togetherColumn: "unit" },
      {
        together: [
          ["a", "b"],
          ["c", "e"],
        ],
      },
    ],
    [
      { apartColumn: ["CLUB", "unit"] },
      {
        apart: [
          ["a", "c"],
          ["a", "b"],
          ["c", "e"],
        ],
      },
    ],
    [{ quota: "post=KEEPER:1.." }, { quota: [{ name: "post=KEEPER", items: ["a", "b"], min: 1 }] }],
    [{ quota: "club=n/a: 0" }, { quota: [{ name: "club=n/a", items: ["d"], min: 0, max: 0 }] }],
    [
      { quota: ["club:..1"], neverAlone: "post=wing" },
      {
        quota: [
          { name: "club=x", items: ["a", "c"], max: 1 },
          { name: "club=y", items: ["b"], max: 1 },
          { name: "post=wing", items: ["c", "d", "e"], neverAlone: true },
        ],
      },
    ],
    [{ fromColumn: "now", agents: ["Red", "blue"] }, { from: { a: "Red", b: "Red", c: "blue", e: "green" } }],
  ])("reads %j", async (options, rules) => {
    expect(await rulesOf(SQUAD, { columns: ["skill"], ...options })).toEqual(rules);
  });

  it("says so if a stray mark parts two rows that were meant to stay together", async () => {
    const { doubts } = await read("item,v,home\na,1,hill\nb,2,hill.\nc,4,hill", { togetherColumn: "home" });
    expect(doubts).toEqual([expect.stringMatching(/"hill" and "hill\." look alike/)]);
  });

  it("finds a header that has an equals sign or a colon", async () => {
    const { quota } = await rulesOf("item,v,a=b: c\np,1,x:1\nq,2,y", { quota: "a=b: c=x:1:..1" });
    expect(quota).toEqual([{ name: "a=b: c=x:1", items: ["p"], max: 1 }]);
  });

  it("takes a rule's column for a dimension or for names only if told to", async () => {
    const text = "holder,mass,volume\nx,3,8\ny,3,1\nz,5,4";
    const options = { fromColumn: "holder", apartColumn: "mass", agents: undefined };
    expect((await read(text, options)).instance).toMatchObject({
      agents: ["x", "y", "z"],
      items: ["1", "2", "3"],
      dimensions: ["volume"],
    });
    expect((await read(text, { ...options, columns: ["mass"] })).instance.dimensions).toEqual(["mass"]);
  });

  it("speaks for every copy, and for an item with a row for each agent", async () => {
    const text = "agent,item,v,n,set,now\np,a,1,2,s,q\np,b,2,1,s,\nq,a,3,2,,\nq,b,4,1,S,p";
    const options = { copies: "n", oneEach: true, fromColumn: "now", quota: "item=a:1..", togetherColumn: "set" };
    expect(await rulesOf(text, options)).toEqual({
      together: [["a #1", "a #2", "b"]],
      apart: [["a #1", "a #2"]],
      quota: [{ name: "item=a", items: ["a #1", "a #2"], min: 1 }],
      from: { "a #1": "q", "a #2": "q", b: "p" },
    });
    const { place } = await refusal(text.replace(",S,", ",t,"), options);
    expect(place).toMatchObject({ row: 4, header: "set" });
  });

  it.each([
    [["x", "y"], 3, ["x", "y", "3"]],
    [["3", "1", "2"], 2, ["1", "2"]],
  ])("makes the holders %j into %i agents", async (holders, agents, names) => {
    const text = ["item,v,agent", ...holders.map((holder) => `of ${holder},5,${holder}`)].join("\n");
    expect((await read(text, { fromColumn: "agent", agents })).instance.agents).toEqual(names);
  });

  it.each([
    [{ fromColumn: "now", agents: ["red", "blue", "gren"] }, /"green" is no agent.*If it is "gren"/],
    [{ fromColumn: "now", agents: ["north", "south"] }, /No holder in the column "now" is among the agents/],
    [{ togetherColumn: "name" }, /No value repeats in the column "name"/],
  ])("doubts %j", async (options, doubt) => {
    expect((await read(SQUAD, { columns: ["skill"], ...options })).doubts.join()).toMatch(doubt);
  });

  it.each([
    [{ quota: "post=keper:1.." }, /No item has the value "keper".*Did you mean "keeper"/],
    [{ quota: "pots:1" }, /no column called "pots"\. Did you mean "post"/],
    [{ quota: "post:.." }, /range of whole numbers/],
    [{ quota: "post:2..1" }, /Write 1\.\.2/],
    [{ oneEach: true }, /no column gives quantities/],
    [{ fromColumn: "now", agents: 2 }, /nothing says who leaves/],
  ])("refuses %j", async (options, message) => {
    expect((await refusal(SQUAD, { columns: ["skill"], ...options })).message).toMatch(message);
  });
});
