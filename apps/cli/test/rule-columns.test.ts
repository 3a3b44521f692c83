import { expect, test } from "vitest";
import { fairdim, folderWith } from "./run.js";

const DOCTORS = ["Ana", "Ben", "Cy"];
const away = (day) => [DOCTORS[day % 3], ...(day % 4 === 0 ? [DOCTORS[(day + 1) % 3]] : [])];
const days = Array.from(
  { length: 12 },
  (_, day) => `day ${day},${8 + (day % 5)},week ${day >> 1},${away(day).join(";")}`,
);
const cwd = folderWith({
  "rota.csv": ["name,hours,week,away", ...days].join("\n"),
  "doctors.csv": "doctor,site,max size,max hours\nAna,east,3,\nBen,east,,45\nCy,west,,",
});

test.each(["solve --chores --agents-from", "group --groups-from"])(
  "%s keeps the rules of both tables",
  async (command) => {
    const { code, stdout } = await fairdim(
      `${command} doctors.csv rota.csv --forbid-column away --capacity hours:20.. --json`,
      { cwd },
    );
    const held = Object.entries(JSON.parse(stdout).allocation).map(([who, names]) => [
      who,
      names.map((name) => Number(name.slice(4))),
    ]);
    const hours = held.map(([, own]) => own.reduce((sum, day) => sum + 8 + (day % 5), 0));
    expect(code).toBe(0);
    expect(held.flatMap(([who, own]) => own.filter((day) => away(day).includes(who)))).toEqual([]);
    expect(held[0][1].length).toBeLessThanOrEqual(3);
    expect(hours[1]).toBeLessThanOrEqual(45);
    expect(Math.min(...hours)).toBeGreaterThanOrEqual(20);
  },
);

test("the table of agents is never overwritten, and advice names flags", async () => {
  const { code, stderr } = await fairdim("solve rota.csv --agents-from doctors.csv --out doctors.csv", { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining("would overwrite the input")]);
  expect((await fairdim("group rota.csv --groups 2 --spread week:site", { cwd })).stderr).toBe(
    "--spread: it needs a table of the groups. Give one with --groups-from.\n",
  );
});
