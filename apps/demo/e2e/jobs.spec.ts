import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BLANK, DIST, expect, fixture, test } from "./app.js";
import { CLASS } from "./tables.js";

const groupsOn = (page) => page.getByRole("region", { name: "Groups", exact: true });
const membersOn = (page) =>
  groupsOn(page)
    .getByRole("region")
    .evaluateAll((groups) => groups.map((group) => [...group.querySelectorAll("li")].map((name) => name.textContent)));
const partitionOf = (groups) => groups.map(String).sort();
const average = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;

async function grouped(app) {
  await app.idle();
  await expect(app.page.getByRole("status", { name: "Solving" })).toBeHidden();
  return membersOn(app.page);
}

test("the first screen is within 300 kB of script, for a new user and for one who returns", async ({
  app,
  site,
  page,
}) => {
  const measure = async (screen, heading) => {
    site.requests.length = 0;
    await app.visitCold();
    await expect(page.getByRole("heading", { name: heading })).toBeVisible();
    // The server's own list includes what workers load.
    const scripts = [...new Set(site.requests.map(({ file }) => file))].filter((file) => /\.(js|wasm)$/.test(file));
    expect(scripts.filter((file) => /^assets\/(index|store\.worker)-/.test(file))).toHaveLength(2);
    expect(scripts.filter((file) => /highs|minisat|workbook|explore/.test(file))).toEqual([]);
    const bytes = scripts.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0);
    console.log(`${screen} loads ${bytes} bytes of gzipped script.`);
    expect.soft(bytes).toBeLessThanOrEqual(300_000);
  };
  await measure("The start", "What would you like to do?");
  for (const [job, solved, change] of [
    ["Groups", "4 groups of 6", "needs support"],
    ["Resources", "Fair up to 1 item", "Everyone gets equally many"],
    ["Own values", "Nobody would rather", "Everyone gets equally many"],
  ]) {
    await page.getByRole("link", { name: job, exact: true }).click();
    await expect(page.getByRole("heading", { name: solved })).toBeVisible();
    await page.getByRole("checkbox", { name: change }).click();
    await app.saved();
    await measure(`Saved work under ${job}`, solved);
  }
});

test("a class of 28 with one blank goes from its file to one printed page in five clicks", async ({ app, page }) => {
  await app.visit();
  await page.evaluate(() => {
    window.clicks = 0;
    addEventListener("click", ({ isTrusted }) => isTrusted && window.clicks++, true);
    window.print = () => Object.assign(window, { printed: true });
  });
  await page.getByRole("link", { name: "Make groups" }).click();
  const choosing = page.waitForEvent("filechooser");
  await app.button("Open a file").click();
  await (await choosing).setFiles({ name: "class 5b.csv", mimeType: "", buffer: Buffer.from(CLASS.csv) });
  await expect(page.getByText("28 rows from class 5b.csv")).toBeVisible();
  await app.button("Fewer groups").click();
  const groups = await grouped(app);
  await app.button("Print").click();
  // The fifth is in the browser's own dialog for files.
  expect(await page.evaluate(() => [window.clicks, window.printed])).toEqual([4, true]);

  expect(groups.map(({ length }) => length)).toEqual([7, 7, 7, 7]);
  for (const column of ["reading", "maths"]) {
    const averages = groups.map((names) =>
      average(names.map((name) => CLASS.pupils[name][column]).filter((mark) => mark !== "")),
    );
    expect(Math.max(...averages) - Math.min(...averages)).toBeLessThan(1);
    const plot = page.getByRole("table", { name: column });
    const shown = await plot.locator("b").allTextContents();
    for (const [at, text] of shown.entries()) expect(Number(text)).toBeCloseTo(averages[at], 0);
  }
  for (const names of groups)
    expect([3, 4]).toContain(names.filter((name) => CLASS.pupils[name].gender === "F").length);
  await expect(page.locator("main")).not.toContainText(/env(y|ies)|remov/i);

  await page.emulateMedia({ media: "print" });
  const printed = await page.locator("body").ariaSnapshot();
  expect(printed.match(/listitem/g)).toHaveLength(28);
  expect(printed.replace(/Group \d|Pupil \d+|level=2/g, "")).not.toMatch(/\d|reading|gender/);
  expect((await page.pdf({ format: "Letter", margin: { top: "1cm", bottom: "1cm" } })).toString("latin1")).toMatch(
    /\/Count 1\b/,
  );
  await page.emulateMedia({ media: null });
  await page.goBack();
  await expect(page.getByRole("heading", { name: "What would you like to do?" })).toBeVisible();
});

test("ten typed names, two of them absent, become teams on a phone's clipboard", async ({ app, page }) => {
  const ratings = { Ash: 9, Bay: 8, Cy: 7, Dell: 7, Elm: 6, Fern: 5, Gale: 4, Haw: 3, Ivy: 2, Jet: 1 };
  await page.setViewportSize({ width: 390, height: 664 });
  await app.visit();
  await page.getByRole("link", { name: "Make groups" }).click();
  await app.button("Type names").click();
  await page
    .getByRole("textbox", { name: "Names", exact: true })
    .fill(Object.entries(ratings).join("\n").replaceAll(",", " "));
  await app.button("Make groups").click();
  for (const name of ["Bay", "Haw"]) await page.getByRole("switch", { name }).click();
  await expect(page.getByRole("heading", { name: "2 groups of 4" })).toBeVisible();
  await app.saved();
  await page.reload();
  await page.evaluate(() => scrollTo(0, 0));
  const teams = await grouped(app);
  expect(teams.flat().sort()).toEqual(Object.keys(ratings).filter((name) => name !== "Bay" && name !== "Haw"));
  expect(teams.map((names) => 4 * average(names.map((name) => ratings[name]))).sort()).toEqual([20, 21]);
  for (const team of await groupsOn(page).getByRole("region").all()) await expect(team).toBeInViewport({ ratio: 1 });
  await expect(app.button("Copy as text")).toBeInViewport({ ratio: 1 });
  await app.button("Copy as text").click();
  await expect(app.button("Copied")).toBeVisible();
  expect(await app.clipboard()).toBe(teams.map((names, at) => `Group ${at + 1}: ${names.join(", ")}\n`).join(""));

  const [[one], [other]] = teams;
  for (const name of [one, other]) await groupsOn(page).getByRole("button", { name, exact: true }).click();
  await expect(page.getByText(`Swapped "${one}" and "${other}".`)).toBeVisible();
  expect((await grouped(app))[0]).toContain(other);
  await app.button("Another split").click();
  expect(partitionOf(await grouped(app))).not.toEqual(partitionOf(teams));
});

test("groups keep a rule by a column and a wish, and start from today's split", async ({ app, page }) => {
  const rows = ["a,9,x,red", "b,8,x,red", "c,7,,red", "d,3,,blue", "e,2,,blue", "f,1,,blue"];
  await app.visit("?groups");
  await app.upload("bare.txt", "Ash\nBay\nCy\nDell\n");
  await expect(page.getByRole("switch")).toHaveText(["Ash", "Bay", "Cy", "Dell"]);
  await app.upload("squad.csv", ["name,skill,car,today", ...rows].join("\n"));
  await app.addRule("togetherColumn", (dialog) => dialog.getByLabel("Column", { exact: true }).selectOption("car"));
  await app.addRule("wishWith", (dialog) => app.pick(dialog, ["c", "f"]));
  await expect(page.getByText("The one wish is met.")).toBeVisible();
  expect(partitionOf(await grouped(app))).toEqual(["a,b,e", "c,d,f"]);
  await app.addRule("fromColumn", (dialog) => dialog.getByLabel("Column", { exact: true }).selectOption("today"));
  await expect(page.getByRole("region", { name: "Moves" })).toContainText("c: red → blue");
});

test("three heirs go from nothing to a division with payments, and see no other's values", async ({ app, page }) => {
  const things = ["House", "Car", "Total"];
  const values = { Elder: [300_000, 9000, 500], Middle: [270_000, 12_000, 700], Younger: [240_000, 6000, 3100] };
  await app.visit();
  await page.getByRole("link", { name: "values differently" }).click();
  await app.button("Start your own").click();
  await page.getByLabel("The things").fill(things.join("\n"));
  await page.getByLabel("The people").fill(Object.keys(values).join(", "));
  await app.button("Next: enter the values").click();
  await expect(page.getByRole("heading", { name: "Hand the screen to Elder" })).toBeVisible();
  await page.getByLabel("Cash to share").fill("30000");
  for (const [name, own] of Object.entries(values)) {
    await app.button(`Enter values, as ${name}`).click();
    for (const [at, thing] of things.entries()) {
      await expect(page.getByRole("textbox", { name: thing })).toBeEmpty();
      await page.getByRole("textbox", { name: thing }).fill(String(own[at]));
    }
    await app.button("Done, hide my values").click();
    await expect(page.getByRole("dialog")).toBeHidden();
  }
  const division = page.getByRole("region", { name: "Who gets what" });
  await expect(division).toContainText("Nobody would rather have another’s share");
  await expect(page.locator("body")).not.toContainText(/(300|270|240),?000/);

  // By the page's own words, the money adds up and nobody envies.
  const money = { Elder: 0, Middle: 0, Younger: 0 };
  for (const line of await page
    .getByRole("region", { name: "Who pays what" })
    .getByRole("listitem")
    .allTextContents()) {
    const [, first, paid, amount] = /^(\w+) (?:takes|pays (\w+)) ([\d,.]*\d)/.exec(line);
    money[paid ?? first] += Number(amount.replaceAll(",", ""));
    if (paid) money[first] -= Number(amount.replaceAll(",", ""));
  }
  expect(3 * average(Object.values(money))).toBeCloseTo(30_000);
  const ends = [];
  for (const name of Object.keys(values))
    ends.push([await division.getByRole("region", { name }).getByRole("listitem").allTextContents(), money[name]]);
  expect(ends.flatMap(([got]) => got).sort()).toEqual(things.toSorted());
  for (const [at, own] of Object.values(values).entries()) {
    const worth = ends.map(([got, cash]) => got.reduce((sum, thing) => sum + own[things.indexOf(thing)], cash));
    expect(worth[at]).toBeGreaterThan(Math.max(...worth) - 0.02);
  }
});

test("saved groups, saved values and a link of version 2 open as they were left", async ({ app, page }) => {
  const [groups, values] = ["saved-groups-v2.json", "saved-values-v2.json"].map(fixture);
  await page.goto(app.url + BLANK);
  await app.storage("work 1", groups);
  await app.storage("work 2", values);
  for (const address of ["?groups", fixture("link-groups-v2.txt")]) {
    await app.visit(address);
    expect(await grouped(app)).toEqual(Object.values(JSON.parse(groups).result.allocation));
    await expect(page.getByText("The one wish is met.")).toBeVisible();
    await expect(page.getByRole("switch", { name: "g", exact: true })).not.toBeChecked();
  }
  await expect(page.getByText("From a link")).toBeVisible();

  await app.visit("?values");
  const division = page.getByRole("region", { name: "Who gets what" });
  for (const [name, things] of Object.entries(JSON.parse(values).result.allocation))
    await expect(division.getByRole("region", { name }).getByRole("listitem")).toHaveText(things);
  await expect(page.getByLabel("Cash to share")).toHaveValue("3000");
  await expect(page.getByRole("region", { name: "Who pays what" })).toBeVisible();
  await expect(app.alert).toBeHidden();
});
