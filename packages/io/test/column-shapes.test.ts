import { check } from "@fairdim/model";
import { describe, expect, it } from "vitest";
import { describeInput, toHtml, toJson } from "../src/index.js";
import { dealt, json, read, readAlike, refusal, roster } from "./support.js";

const NAMES = ["oak", "elm", "yew", "fir", "box", "bay"];
const MARKS = [61, 80, 72, 55, 93, 47];
const table = (columns) =>
  [Object.keys(columns), ...NAMES.map((_, row) => Object.values(columns).map((cells) => cells[row]))].join("\n");

describe("numbers under a header that says nothing", () => {
  it.each([
    ["long keys", { Öğrenci: [482113, 390457, 771902, 105338, 664271, 218846], vize: MARKS }],
    ["sorted keys", { κωδ: [8821, 9904, 10377, 15213, 15876, 20419], βαθμός: MARKS }],
    ["keys before the names", { Rajt: [12, 7, 33, 4, 21, 58], név: NAMES, pont: MARKS }],
    ["row numbers", { Lp: [1, 2, 3, 4, 5, 6], imię: NAMES, wynik: MARKS }],
    ["ids with one stem", { имя: NAMES, билет: [7310214, 7310588, 7311902, 7310077, 7312345, 7310961], балл: MARKS }],
    ["ordinals", { sija: ["1.", "2.", "2.", "4.", "5.", "6."], nimi: NAMES, pisteet: MARKS }],
    ["ordinals after the names", { nome: NAMES, lugar: ["3.", "1.", "2.", "6.", "5.", "4."], nota: MARKS }],
    [
      "classes",
      { 番号: [510231, 510877, 520114, 520652, 510409, 520938], 氏名: NAMES, 組: [2, 1, 3, 2, 3, 1], 点: MARKS },
    ],
    ["timestamps", { naam: NAMES, t: [0, 9, 4, 7, 2, 5].map((day) => 1930000000123 + day * 86400017), cijfer: MARKS }],
    [
      "timestamps side by side",
      {
        n: NAMES,
        von: MARKS.map((at) => 1930000000123 + at * 7),
        bis: MARKS.map((at) => 1930000500123 + at * 9),
        v: MARKS,
      },
    ],
  ])("are left out as %s", async (_, columns) => {
    expect((await readAlike(table(columns))).columns).toEqual([Object.keys(columns).at(-1)]);
  });

  it.each([
    ["round amounts", { lön: [31000, 42500, 28000, 39900, 51000, 33000], ålder: MARKS }],
    [
      "long amounts side by side",
      { a: [482113, 390457, 771902, 105338, 664271, 218846], b: [182119, 590451, 371907, 905333, 264272, 718841] },
    ],
    ["a code for one of two kinds", { id: [1, 2, 3, 4, 5, 6], sexe: [1, 2, 2, 1, 1, 2], note: MARKS }],
    ["ratings that bunch", { id: [1, 2, 3, 4, 5, 6], nimi: NAMES, taso: [2, 2, 1, 3, 2, 2], ikä: MARKS }],
    ["answers on one scale", { id: [1, 2, 3, 4, 5, 6], nimi: NAMES, k1: [1, 2, 3, 1, 2, 3], k2: [3, 3, 1, 2, 2, 1] }],
  ])("stay as %s, with no warning", async (_, columns) => {
    const amounts = Object.keys(columns).filter((name) => name !== "id" && name !== "nimi");
    expect(await readAlike(table(columns))).toMatchObject({ columns: amounts, doubts: "" });
  });

  it("get a warning if they could be classes, but the table has no ids", async () => {
    expect(await readAlike(table({ nome: NAMES, turma: [1, 2, 3, 3, 2, 1], nota: MARKS }))).toMatchObject({
      columns: ["turma", "nota"],
      doubts: expect.stringMatching(/"turma" was balanced, but could hold numbers of groups/),
    });
  });

  it("are not balanced in a roster for want of anything else", async () => {
    expect((await roster(table({ Sıra: [1, 2, 3, 4, 5, 6], Ad: NAMES }))).roster.columns).toEqual([]);
  });
});

describe("secrets", () => {
  it.each([
    ["Initial password", ["acorn", "sapling", "bark", "root", "twig", "leaf"]],
    ["Kennwort", ["Start1", "Start1", "Start1", "Baum2", "Baum2", "Baum2"]],
    ["salasana", ["xkqmwz", "brtplv", "gnahdc", "zwfjus", "mcvyrk", "tdhqnb"]],
    ["jelszó", ["q7Rt2mZ", "Hb4x!9Kwe", "n3PvL8s", "Zc6gT1yuA", "w9Dk5Mf", "J2aXe7Qr"]],
    ["PIN", [4821, 9377, 1056, 7743, 2918, 6405]],
  ])("under %s are never shown", async (header, secrets) => {
    const text = table({ tunnus: [1, 2, 3, 4, 5, 6], [header]: secrets, tanuló: NAMES, pont: MARKS });
    const withTotal = `${text}\n,${secrets[0]},Total,408`;
    expect(await readAlike(withTotal)).toMatchObject({ rows: NAMES, columns: ["pont"] });
    const reading = await read(withTotal);
    const result = check(reading.instance, dealt(reading.instance));
    const { roster: members, notes } = await roster(withTotal);
    const shown = toHtml(reading, result) + toJson(reading, result) + JSON.stringify([members, notes]);
    expect(secrets.filter((secret) => new RegExp(`(?<![\\w:-])${secret}\\b`).test(shown))).toEqual([]);
    expect(describeInput(reading).at(-1)).toContain(`${header} (secrets)`);
  });

  it.each([
    [["Marlow", "Sutton", "Thirsk", "Whitby", "Bodmin", "Ripley"]],
    [["orange", "silver", "purple", "yellow", "maroon", "indigo"]],
    [["web-01-eu", "web-02-eu", "db-01-us", "db-02-us", "job-01-eu", "job-02-eu"]],
  ])("are not seen in %j", async (names) => {
    expect((await readAlike(table({ n: [1, 2, 3, 4, 5, 6], x: names, v: MARKS }))).rows).toEqual(names);
  });
});

describe("blanks", () => {
  const text = table({ name: NAMES, mark: [61, "excused", 72, "", 93, 47], age: [9, 8, 9, 9, 8, 8] });

  it("are each named, with what they count as", async () => {
    const named = '"elm" (row 3: "excused") and "fir" (row 5).';
    expect((await roster(text)).notes).toEqual([
      `In the column "mark", 2 blank cells did not count toward the averages: ${named}`,
    ]);
    expect((await readAlike(text, { missing: "zero" })).notes).toBe(
      `In the column "mark", 2 blank cells counted as 0: ${named}`,
    );
    expect((await readAlike(text, { missing: "mean" })).notes).toContain("average, 68.25");
  });

  it.each([[["DNA"]], [["krank", "k. A."]]])("may be the words %j, as the error advises", async (words) => {
    const odd = table({ name: NAMES, mark: [61, words[0], 72, words.at(-1), 93, 47] });
    const { setting } = await roster(odd).catch((error) => error);
    expect(setting).toMatchObject({ option: "na", value: words.join() });
    const { roster: read, notes } = await roster(odd, { na: words });
    expect([...read.columns[0].values]).toEqual([61, Number.NaN, 72, Number.NaN, 93, 47]);
    expect(notes[0]).toContain(`"elm" (row 3: "${words[0]}")`);
    expect((await refusal(odd)).message).toContain(
      `na: ${JSON.stringify(words).replace(",", ", ")} and missing: "skip"`,
    );
    expect((await json(odd, { na: words, missing: "skip" })).items).toEqual(["oak", "yew", "box", "bay"]);
  });

  it("may be a number, but never a name", async () => {
    const coded = table({ name: ["NS", ...NAMES.slice(1)], mark: [61, 999, "ns", 55, 93, 47] });
    expect((await readAlike(coded, { na: ["999", "NS"], missing: "skip" })).rows).toEqual(["NS", "fir", "box", "bay"]);
  });
});
