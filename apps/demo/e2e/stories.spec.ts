// What people do with the app, from their first step to their last.
import { App, expect, test } from "./app.js";
import { CLASS, CLUSTER } from "./tables.js";

const JARGON = /\bagents?\b|\bbundles?\b|standard deviation/i;
const groupOf = (groups, name) => groups.findIndex((names) => names.includes(name));
const movedBetween = (before, after) =>
  after.flat().filter((name) => groupOf(before, name) >= 0 && groupOf(before, name) !== groupOf(after, name));
const expectPlainWords = async (page) => expect(await page.locator("main").innerText()).not.toMatch(JARGON);
const newProfile = async (browser, url) =>
  new App(await browser.newPage({ serviceWorkers: "block", reducedMotion: "reduce" }), url);

test("the teacher's second week", { tag: "@quick" }, async ({ app, page }) => {
  const changed = page.getByRole("region", { name: "What changed" });
  await app.visit("?groups");
  await app.upload("class 5b.csv", CLASS.csv);
  await app.button("Fewer groups").click();
  await expect(page.getByRole("heading", { name: "4 groups of 7" })).toBeVisible();
  const [[one], [other], [locked], [ill]] = await app.groups();

  // A swap by keyboard, which is judged first and leaves the focus where it was.
  await app.button(one).press("Enter");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("region", { name: "The chosen person" })).toContainText(
    new RegExp(`If ${one} and ${other} swap.*Averages of reading`),
  );
  await app.snap("teacher-swap");
  await app.button(other).press("Enter");
  await expect(app.button(one)).toBeFocused();
  await expect(page.locator(".split [tabindex='0']")).toHaveCount(4);
  await app.button(locked).click();
  await app.button(`Lock ${locked} here`).click();
  await app.saved();
  const first = await app.groups();
  expect([groupOf(first, one), groupOf(first, other)]).toEqual([1, 0]);

  await page.reload();
  await page.getByRole("switch", { name: ill, exact: true }).click();
  await app.button("Add someone").click();
  for (const [name, text] of Object.entries({ name: "Late", gender: "F", reading: "99", maths: "99" }))
    await page.getByRole("textbox", { name, exact: true }).fill(text);
  await app.button("Add to a group").click();
  await expect(changed).toContainText("Added Late to Group 4. Nobody else has moved.");
  await app.openSettings("Names and sizes");
  await page.getByLabel("Names of the groups").fill("Owls, Foxes, Otters, Hares");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Otters" })).toBeVisible();
  const second = await app.groups();
  expect(movedBetween(first, second)).toEqual([]);
  expect(second.flat()).not.toContain(ill);

  const offer = changed.getByRole("button", { name: /^Even out with/ });
  const promised = Number(/\d+/.exec(await offer.innerText()));
  await app.snap("teacher-offer");
  await offer.click();
  await expect(changed).toContainText("Moved");
  const evened = await app.groups();
  const moved = movedBetween(second, evened);
  expect(moved.length).toBeLessThanOrEqual(Math.min(promised, 10));
  expect(moved.filter((name) => [one, other, locked].includes(name))).toEqual([]);
  await expectPlainWords(page);

  await app.saved();
  await page.reload();
  await app.button("Undo").click();
  expect(await app.groups()).toEqual(second);
  await page.getByRole("switch", { name: ill, exact: true }).click();
  await app.button(one).dragTo(app.button(other));
  await expect.poll(async () => groupOf(await app.groups(), one)).toBe(0);
  expect(groupOf(await app.groups(), ill)).toBe(3);
  await app.button("Start afresh").click();
  await expect(changed).toBeHidden();
  expect(groupOf(await app.groups(), locked)).toBe(2);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("heading", { name: "class 5b" })).toBeVisible();
  await page.emulateMedia({ media: null });
});

test("the admin's new team, in three steps", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("machines.csv", CLUSTER.csv);
  await page.getByRole("button", { name: /^Start from today’s split/ }).click();
  await page.getByLabel("Add teams by name").fill("vision");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "vision" })).toBeVisible();

  const totalsHold = ({ allocation }, within) => {
    for (const column of ["cpu", "memory"]) {
      const totals = Object.values(allocation).map((names) =>
        names.reduce((sum, name) => sum + CLUSTER.machines[name][column], 0),
      );
      const due = totals.reduce((sum, total) => sum + total) / totals.length;
      for (const total of totals) expect(Math.abs(total / due - 1)).toBeLessThanOrEqual(within + 1e-9);
    }
  };
  const movesIn = ({ allocation }) =>
    Object.entries(allocation).flatMap(([team, names]) => names.filter((name) => CLUSTER.machines[name].team !== team))
      .length;
  const result = await app.result();
  totalsHold(result, 0.05);
  // An equal part of the 120 machines would be 24.
  expect(movesIn(result)).toBeLessThanOrEqual(24);
  await expect(app.headline).toContainText(String(movesIn(result)));
  await expectPlainWords(page);
  await app.snap("admin");
  await app.audit("rebalanced");

  const point = page
    .getByRole("region", { name: "Moves against evenness" })
    .getByRole("button", { name: /^[1-9]/ })
    .first();
  const fewer = Number.parseInt(await point.innerText(), 10);
  await point.click();
  await expect(app.headline).toContainText(`${fewer} move`);
  expect(movesIn(await app.result())).toBe(fewer);
  expect(fewer).toBeLessThan(movesIn(result));
});

test("heirs with a debt, one of them on a device of their own", async ({ app, page, browser }) => {
  const things = ["House", "Piano", "Mortgage"];
  const typed = {
    Elder: ["180,000", "£100", "-60,000"],
    Middle: ["150000", "£6000", "-60000"],
    Younger: ["160.000", "2,500", "-£60,000"],
  };
  const values = {
    Elder: [180_000, 100, -60_000],
    Middle: [150_000, 6000, -60_000],
    Younger: [160_000, 2500, -60_000],
  };
  const field = (on, at) => on.getByRole("textbox", { name: things[at] });
  await app.visit("?values");
  await app.button("Start your own").click();
  await page.getByLabel("The things").fill(things.join("\n"));
  await page.getByLabel("The people").fill(Object.keys(values).join(", "));
  await app.button("Next: enter the values").click();
  await page.getByRole("button", { name: /^Wanted/ }).click();

  for (const name of ["Elder", "Middle"]) {
    await app.button(`Enter values, as ${name}`).click();
    await expect(field(page, 0)).toBeEmpty();
    for (const [at, text] of typed[name].entries()) await field(page, at).fill(text);
    await page.keyboard.press("Escape");
    if (name === "Elder") await page.reload();
    await expect(page.getByRole("dialog")).toBeHidden();
    await app.button(`Enter values, as ${name}`).click();
    await expect(field(page, 2)).toHaveValue(typed[name][2]);
    await app.button("Done, hide my values").click();
    await expect(page.getByRole("dialog")).toBeHidden();
  }
  await app.button("Ask by link: Younger").click();
  const phone = await newProfile(browser, await page.getByRole("textbox", { name: "Link" }).inputValue());
  await page.keyboard.press("Escape");
  await phone.visit();
  for (const [at, text] of typed.Younger.entries()) await field(phone.page, at).fill(text);
  await phone.snap("heir-asked");
  await phone.audit("asked by link");
  await phone.button("Make the link to send back").click();
  const reply = await phone.page.getByRole("textbox", { name: "Link" }).inputValue();
  await phone.page.close();
  await page.goto(reply);

  const division = page.getByRole("region", { name: "Who gets what" });
  await expect(division).toContainText("nobody would rather have another");
  await expect(page.locator("body")).not.toContainText(/1[568]0,?000/);
  // By the page's own words, the money adds up and nobody envies.
  const money = { Elder: 0, Middle: 0, Younger: 0 };
  for (const line of await page
    .getByRole("region", { name: "Who pays what" })
    .getByRole("listitem")
    .allTextContents()) {
    const [, from, to, amount] = /^(\w+) pays (\w+) ([\d,.]*\d)/.exec(line);
    money[to] += Number(amount.replaceAll(",", ""));
    money[from] -= Number(amount.replaceAll(",", ""));
  }
  const ends = [];
  for (const name of Object.keys(values))
    ends.push([await division.getByRole("region", { name }).getByRole("listitem").allTextContents(), money[name]]);
  expect([ends[0][0], ends[1][0]]).toEqual([expect.arrayContaining(["House"]), expect.arrayContaining(["Piano"])]);
  for (const [at, own] of Object.values(values).entries()) {
    const worth = ends.map(([got, cash]) => got.reduce((sum, thing) => sum + (own[things.indexOf(thing)] ?? 0), cash));
    expect(worth[at]).toBeGreaterThan(Math.max(...worth) - 0.02);
  }
  await page.getByRole("button", { name: /^Show the reasons/ }).click();
  await expect(page.getByRole("region", { name: /^Why nobody would swap/ })).toContainText("Younger ends with");
  await expect(page.locator("main")).not.toContainText("envies");
  await expectPlainWords(page);
  await app.snap("heirs");
});

test("a household's chores", { tag: "@quick" }, async ({ app, page }) => {
  await app.visit("?values");
  await app.upload(
    "chores.csv",
    "chore,Ash,Bay,Cy\nDishes,1,8,6\nLaundry,2,7,9\nBins,9,1,7\nCooking,7,2,8\nShopping,8,9,1\nFloors,6,7,2\n",
  );
  const division = page.getByRole("region", { name: "Who gets what" });
  await expect(page.getByRole("heading", { name: "Are these things wanted, or are they burdens?" })).toBeVisible();
  await expect(division).toBeHidden();
  await app.snap("chores-question");
  await page.getByRole("button", { name: /^Burdens/ }).click();
  for (const [name, chores] of Object.entries({
    Ash: ["Dishes", "Laundry"],
    Bay: ["Bins", "Cooking"],
    Cy: ["Shopping", "Floors"],
  }))
    await expect(division.getByRole("region", { name }).getByRole("listitem")).toHaveText(chores);
  await page.getByRole("button", { name: /^Show the reasons/ }).click();
  await expect(app.verdict).toBeVisible();
  await expect(app.items("Ash")).toHaveCount(2);
  await expectPlainWords(page);
  await expect(page.locator("main")).not.toContainText(/\bits\b|\bIt (envies|carries|gets)/);
  await app.snap("chores");
});

test("a project file, made when saving fails, opens whole in a new profile", async ({ app, browser }) => {
  const full = await newProfile(browser, app.url);
  const { page } = full;
  await page.setViewportSize({ width: 390, height: 664 });
  // The browser's own means of testing a full disk.
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(app.url).origin, quotaSize: 1 });
  await full.visit("?groups");
  const [[one], [other]] = await full.groups();
  for (const name of [one, other]) await full.button(name).click();
  await page.getByRole("switch", { name: "Wren" }).click();
  await expect(full.alert).toContainText("Your work is not being saved");
  await expect(full.alert).toBeInViewport();
  await full.snap("not-saved");
  const groups = await full.groups();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    full.button("Download the project file").click(),
  ]);
  expect(download.suggestedFilename()).toBe("class.fairdim.json");

  await app.visit();
  await app.snap("start");
  await app.page.getByLabel("Project file").setInputFiles(await download.path());
  await app.saved();
  await page.close();
  expect(await app.groups()).toEqual(groups);
  await expect(app.page.getByRole("switch", { name: "Wren" })).not.toBeChecked();
  await app.snap("project");

  // A download of the result brings the same split, under any job.
  const workbook = await app.download("Excel");
  await app.page.getByRole("link", { name: "Resources" }).click();
  await app.solved();
  await app.upload(workbook.name, workbook.bytes);
  await expect(app.page.getByText("23 rows from class-groups.xlsx")).toBeVisible();
  expect(await app.groups()).toEqual(groups);
});
