import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync, gzipSync } from "node:zlib";
import { BLANK, DIST, expect, fixture, test } from "./app.js";
import { CLASS } from "./tables.js";

const groupsOn = (page) => page.getByRole("region", { name: "Groups", exact: true });
const partitionOf = (groups) => groups.map(String).sort();
const average = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;

test("the first screen is within 200 kB of script for a new user, and 300 kB for one who returns", async ({
  app,
  site,
  page,
}) => {
  const measure = async (screen, heading, limit) => {
    site.requests.length = 0;
    await app.visitCold();
    await expect(page.getByRole("heading", { name: heading })).toBeVisible();
    // The server's own list includes what workers load.
    const scripts = [...new Set(site.requests.map(({ file }) => file))].filter((file) => /\.(js|wasm)$/.test(file));
    expect(scripts.filter((file) => /^assets\/(index|store\.worker)-/.test(file))).toHaveLength(2);
    expect(scripts.filter((file) => /highs|minisat|workbook|explore/.test(file))).toEqual([]);
    const bytes = scripts.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0);
    console.log(`${screen} loads ${bytes} bytes of gzipped script.`);
    expect.soft(bytes).toBeLessThanOrEqual(limit);
  };
  await measure("The start", "What would you like to do?", 200_000);
  for (const [job, solved, change] of [
    ["Groups", "4 groups of 6", "needs support"],
    ["Resources", /divided among|is fair up to/, "Everyone gets equally many"],
    ["Own values", "Nobody would rather", "Everyone gets equally many"],
  ]) {
    await page.getByRole("link", { name: job, exact: true }).click();
    await expect(page.getByRole("heading", { name: solved })).toBeVisible();
    await page.getByRole("checkbox", { name: change }).click();
    await app.saved();
    await measure(`Saved work under ${job}`, solved, 300_000);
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
  const groups = await app.groups();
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
  expect(printed.replace(/class 5b|Group \d|Pupil \d+|level=\d/g, "")).not.toMatch(/\d|reading|gender/);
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
  await expect(page.getByRole("heading", { name: "2 groups of 5" })).toBeVisible();
  for (const name of ["Bay", "Haw"]) await page.getByRole("switch", { name }).click();
  await app.button("Start afresh").click();
  await expect(page.getByRole("heading", { name: "2 groups of 4" })).toBeVisible();
  await app.saved();
  await page.reload();
  await page.evaluate(() => scrollTo(0, 0));
  const teams = await app.groups();
  expect(teams.flat().sort()).toEqual(Object.keys(ratings).filter((name) => name !== "Bay" && name !== "Haw"));
  expect(teams.map((names) => 4 * average(names.map((name) => ratings[name]))).sort()).toEqual([20, 21]);
  for (const team of await groupsOn(page).getByRole("region").all()) await expect(team).toBeInViewport({ ratio: 1 });
  await expect(app.button("Copy as text")).toBeInViewport({ ratio: 1 });
  await app.button("Copy as text").click();
  await expect(app.button("Copied")).toBeVisible();
  expect(await app.clipboard()).toBe(teams.map((names, at) => `Group ${at + 1}: ${names.join(", ")}\n`).join(""));

  const [[one], [other]] = teams;
  for (const name of [one, other]) await groupsOn(page).getByRole("button", { name, exact: true }).click();
  await expect(page.getByText(`${one} to Group 2`)).toBeVisible();
  expect((await app.groups())[0]).toContain(other);
  await app.button("Another split").click();
  expect(partitionOf(await app.groups())).not.toEqual(partitionOf(teams));
});

test("groups keep a rule by a column and a wish, and start from today's split", async ({ app, page }) => {
  const rows = ["a,9,x,red", "b,8,x,red", "c,7,,red", "d,3,,blue", "e,2,,blue", "f,1,,blue"];
  await app.visit("?groups");
  await app.upload("bare.txt", "Ash\nBay\nCy\nDell\n");
  await expect(page.getByRole("switch")).toHaveText(["Ash", "Bay", "Cy", "Dell"]);
  await app.upload("squad.csv", ["name,skill,car,today", ...rows].join("\n"));
  await app.addRule("togetherColumn", (dialog) => dialog.getByLabel("Column", { exact: true }).selectOption("car"));
  await app.addRule("wishWith", (dialog) => app.pick(dialog, ["c", "f"]));
  await app.button("Start afresh").click();
  await app.idle();
  await expect(page.getByText("The one wish is met.").first()).toBeVisible();
  expect(partitionOf(await app.groups())).toEqual(["a,b,e", "c,d,f"]);
  await app.addRule("fromColumn", (dialog) => dialog.getByLabel("Column", { exact: true }).selectOption("today"));
  await expect(page.getByRole("region", { name: "Moves" })).toContainText("c: red → blue");
});

test("saved groups, saved values and a link of version 2 open as they were left", { tag: "@quick" }, async ({
  app,
  page,
}) => {
  const [groups, values] = ["saved-groups-v2.json", "saved-values-v2.json"].map(fixture);
  await page.goto(app.url + BLANK);
  await app.storage("work 1", groups);
  await app.storage("work 2", values);
  for (const address of ["?groups", fixture("link-groups-v2.txt")]) {
    await app.visit(address);
    expect(await app.groups()).toEqual(Object.values(JSON.parse(groups).result.allocation));
    await expect(page.getByText("The one wish is met.").first()).toBeVisible();
    await expect(page.getByRole("switch", { name: "g", exact: true })).not.toBeChecked();
  }
  await expect(page.getByText("From a link")).toBeVisible();

  // Today's payments for these things would be others.
  const { result, ...work } = JSON.parse(values);
  const link = `#share=1.${deflateRawSync(JSON.stringify({ ...work, allocation: result.allocation })).toString("base64url")}`;
  const division = page.getByRole("region", { name: "Who gets what" });
  for (const address of ["?values", link]) {
    await app.visit(address);
    for (const [name, things] of Object.entries(result.allocation))
      await expect(division.getByRole("region", { name }).getByRole("listitem")).toHaveText(things);
    await expect(page.getByLabel("Cash to share")).toHaveValue("3000");
    await expect(division.locator(".balance")).toHaveText([
      "pays 90,166.67",
      "receives 48,833.33",
      "receives 44,333.34",
    ]);
  }
  await expect(app.alert).toBeHidden();
});

test("columns of choices and of friends are suggested, and a second one adds to the first", async ({ app, page }) => {
  const rows = [
    "Ash,art,drama,Bay,Cyd",
    "Bay,art,music,Ash,",
    "Cyd,art,music,Dell,",
    "Dell,music,art,,Cyd",
    "Elm,drama,art,,",
  ];
  await app.visit("?groups");
  await app.upload("clubs.csv", ["name,choice 1,choice 2,friend 1,friend 2", ...rows].join("\n"));
  await app.snap("suggestions");
  await page.getByRole("button", { name: /^People have chosen/ }).click();
  await page.getByLabel("A number or a size").selectOption("maxSize");
  await page.getByRole("button", { name: /^People would like/ }).click();
  await expect(page.getByRole("list", { name: "Rules in force" }).getByRole("listitem")).toHaveCount(4);
  await expect(page.getByRole("region", { name: "Groups", exact: true })).toContainText(
    "4 got their 1st choice and 1 their 2nd",
  );
  expect(partitionOf(await app.groups())).toEqual(["Ash,Bay", "Cyd,Dell", "Elm"]);
  await app.snap("choices");
});

test("choices under a rule that is no flow are proven by HiGHS on a worker", async ({ app, page }) => {
  const project = (row, place) => `P${(row * row + place * (1 + (row % 5))) % 23}`;
  const rows = Array.from({ length: 60 }, (_, row) => [`s${row}x`, ...[0, 1, 2].map((place) => project(row, place))]);
  await app.visit("?groups");
  await app.upload("projects.csv", ["name,choice 1,choice 2,choice 3", ...rows].join("\n"));
  await page.getByRole("button", { name: /^People have chosen/ }).click();
  await app.addRule("together", (dialog) => app.pick(dialog, ["s1x", "s2x"]));
  await app.button("Start afresh").click();
  expect((await app.result()).choices).toMatchObject({ proven: true, exact: false });
});
