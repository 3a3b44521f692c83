import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { addRules, readInstance } from "@fairdim/io";
import { check, InputError, verifyCertificate } from "@fairdim/model";
import { Random } from "@fairdim/model/internal";
import { describe, expect, it } from "vitest";
import { readDivision } from "../src/store/division/reader.js";
import { readGroups } from "../src/store/groups/reader.js";
import { restoreWork, storeWork } from "../src/work/format.js";
import { packLink, unpackLink, unpackTurn } from "../src/work/link.js";

// The app wrote the fixtures. Never change them: add others for a later version.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8").trim();
const restore = (text) => restoreWork(text, "The work");
const instanceOf = ({ table, setup }) => addRules(readInstance(table, setup.read), setup.rules).instance;
const linkTo = (text) => `#share=1.${deflateRawSync(text).toString("base64url")}`;
const byHand = restore(fixture("saved-by-hand-v1.json"));

describe("saved work", () => {
  it("opens version 1 with a result that still holds", () => {
    const work = restore(fixture("saved-v1.json"));
    expect(work.job).toBe("resources");
    expect(instanceOf(work).agents).toEqual(["red", "blue"]);
    expect(verifyCertificate(instanceOf(work), work.result)).toEqual({ valid: true });
    expect(restore(storeWork(work))).toEqual({ ...work, earlierVersion: undefined });
  });

  it("opens version 1 with a division made by hand", () => {
    expect(check(instanceOf(byHand), byHand.allocation)).toMatchObject({ c: 3, rules: { pin: { b: "north" } } });
  });

  it.each([
    ["nothing", () => ""],
    ["null", () => "null"],
    ["half", (text) => text.slice(0, text.length / 2)],
    ["no version", (text) => text.replace('"version":1,', "")],
    ["an object in a cell", (text) => text.replace('["a",1', '["a",{}')],
    ["an unknown notion", (text) => text.replace("strong", "firm")],
    ["an unknown setting", (text) => text.replace('"seed"', '"mode":1,"seed"')],
    ["an object under __proto__", (text) => text.replace('"b":"north"', '"__proto__":{}')],
  ])("refuses %s as damaged", (_, damage) => {
    expect(() => restore(damage(fixture("saved-by-hand-v1.json")))).toThrow(/^The work is damaged/);
  });

  it("refuses a later version by its number", () => {
    expect(() => restore('{"version":7}')).toThrow(/newer fairdim: it has version 7/);
  });
});

describe("a link", () => {
  it("opens version 1", async () => {
    expect(await unpackLink(fixture("link-v1.txt"))).toEqual({
      ...byHand,
      allocation: { north: ["a", "b", "d"], south: ["c"] },
    });
  });

  it("keeps any name", async () => {
    const work = { ...byHand, allocation: JSON.parse('{"__proto__": ["é 😀 #&"]}') };
    const link = await packLink(work);
    expect(link).toMatch(/^#share=1\.[\w-]+$/);
    expect(Object.entries((await unpackLink(link)).allocation)).toEqual([["__proto__", ["é 😀 #&"]]]);
  });

  it("brings no verdict, even if one was put in it", async () => {
    expect(Object.keys(await unpackLink(linkTo(fixture("saved-v1.json"))))).not.toContain("result");
  });

  it("is refused wherever it is cut off", async () => {
    const link = fixture("link-v1.txt");
    for (let length = "#share=".length; length < link.length - 1; length++) {
      await expect(unpackLink(link.slice(0, length))).rejects.toThrow(InputError);
    }
  });

  it("is refused if it unpacks to too much", async () => {
    await expect(unpackLink(linkTo(" ".repeat(5e6)))).rejects.toThrow(/unpacks to more than 1 MB/);
  });

  it("is not made if it would be too long, or could not be opened", async () => {
    const random = new Random(1);
    const withRows = (rows) => ({ ...byHand, table: { ...byHand.table, sheets: [{ name: "", rows }] } });
    const varied = Array.from({ length: 5000 }, () => [random.below(1e9)]);
    await expect(packLink(withRows(varied))).rejects.toThrow(/too large for a link/);
    await expect(packLink(withRows([["x".repeat(2e6)]]))).rejects.toThrow(/too large for a link/);
  });
});

describe("version 3", () => {
  const show = (work) => {
    const question = (work.job === "groups" ? readGroups : readDivision)(work).ask(work);
    return work.allocation ? question.check(work.allocation) : question.show(work.result);
  };

  it("opens saved groups and their link, with the lock, the swap and who is absent", async () => {
    const saved = restore(fixture("saved-groups-v3.json"));
    expect(Object.values(saved.start).flat()).toContain("g");
    for (const work of [saved, await unpackLink(fixture("link-groups-v3.txt"))]) {
      const members = show(work).view.groups.groups.flatMap((group) => group.members);
      expect(members.map(({ name }) => name).sort()).toEqual([..."abcdef"]);
      expect(members.filter(({ isLocked }) => isLocked)).toHaveLength(1);
      expect([work.allocation, work.byHand.length]).toEqual([saved.allocation, 2]);
    }
  });

  it("opens project files, and believes no figure in them", () => {
    const [values, resources] = ["project-values-v3.json", "project-resources-v3.json"].map((name) =>
      restore(fixture(name)),
    );
    expect(show(values).view.payments).toEqual(Object.values(values.result.payments));
    expect(show(resources).view.report.headline).toMatch(/^Rebalanced: 1 move/);
    expect(() => show({ ...values, result: { ...values.result, payments: { Elder: 60_000 } } })).toThrow(
      /payments do not hold/,
    );
    expect(() => show({ ...resources, result: { ...resources.result, deviation: 0.01 } })).toThrow(/totals/);
  });

  it("opens a link that asks for values, and one that brings them", async () => {
    const asked = await unpackTurn(fixture("link-ask-v1.txt"));
    expect(asked).toMatchObject({ name: "three heirs", person: "Elder", inMoney: true });
    const values = ["1000", "2000", "3000", "4000", "5000", "6000"];
    expect(await unpackTurn(fixture("link-reply-v1.txt"))).toEqual({ ...asked, values });
  });
});
