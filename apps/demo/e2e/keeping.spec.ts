import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { serveFolder } from "../../cli/src/static-server.js";
import { App, BLANK, DIST, expect, fixture, test } from "./app.js";
import { EVEN } from "./tables.js";

test("work survives a reload, and a link shows the same division in another browser", async ({
  app,
  page,
  browser,
}) => {
  await app.visit("?resources");
  await app.upload("racks.csv", EVEN);
  await app.items("Team 1").first().click();
  await page.getByLabel("Give it to").selectOption({ label: "Team 2" });
  await app.button("Apply").click();
  await app.saved();
  const moved = await app.result();
  expect(moved.allocation[2]).toHaveLength(3);
  await app.visit();
  expect(await app.result()).toEqual(moved);

  await app.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const other = new App(await browser.newPage({ serviceWorkers: "block" }), link);
  await other.visit();
  expect(await other.result()).toEqual(moved);
  await other.page.close();
});

test("work survives an example, a reload and going offline, and a new version is picked up", async ({ browser }) => {
  const folder = mkdtempSync(join(tmpdir(), "fairdim-site-"));
  cpSync(DIST, folder, { recursive: true });
  let server = await serveFolder(folder, 0);
  const { port } = server.address();
  const switchOff = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  const page = await browser.newPage({ reducedMotion: "reduce" });
  const app = new App(page, `http://127.0.0.1:${port}/`);
  try {
    await app.visit("?resources");
    await app.upload("racks.csv", EVEN);
    await app.saved();
    await app.example("Test suites");
    await app.button("Undo").click();
    await expect(page.getByText("4 items from racks.csv")).toBeVisible();
    await app.example("Supplies");
    await page.getByRole("radio", { name: /^Burdens/ }).check();
    await app.saved();

    await page.evaluate(() => navigator.serviceWorker.ready);
    await switchOff();
    await app.visit();
    await expect(page.getByRole("radio", { name: /^Burdens/ })).toBeChecked();
    await app.openRecent("racks.csv");
    await expect(app.headline).toContainText("Free of envy");
    // None of this was loaded while the server was there.
    await page.getByRole("link", { name: "Explore" }).click();
    await page.getByLabel("Seconds per stage").fill("600");
    await app.button("Run the engines").click();
    await expect(page.getByText("All 4 complete engines")).toBeVisible();

    const rewrite = (file, from, to) =>
      writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(from, to));
    rewrite("index.html", "<title>", "<title>Later ");
    rewrite("service-worker.js", '"version":"', '"version":"later');
    server = await serveFolder(folder, port);
    await app.visit();
    await expect(page).toHaveTitle(/^Later/);
    await page.evaluate(async () => {
      const registration = await (await navigator.serviceWorker.ready).update();
      while (registration.installing || registration.waiting) await new Promise((resolve) => setTimeout(resolve, 50));
    });
    await switchOff();
    await app.visit();
    await expect(page).toHaveTitle(/^Later/);
    await expect(page.getByText("4 items from racks.csv")).toBeVisible();
  } finally {
    await page.close();
    await switchOff();
    rmSync(folder, { recursive: true });
  }
});

test("version 1 state and links open, and a link leaves the saved work alone", async ({ app, page }) => {
  const [saved, link] = [fixture("saved-v1.json"), fixture("link-v1.txt")];
  await page.goto(app.url + BLANK);
  await app.storage("own", saved);
  await app.visit();
  expect((await app.result()).allocation).toEqual(JSON.parse(saved).result.allocation);

  await app.visit(link);
  await expect(page.getByText("From a link")).toBeVisible();
  await page.reload();
  expect((await app.result()).allocation).toEqual({ north: ["a", "b", "d"], south: ["c"] });
  await page.getByRole("radio", { name: /^Burdens/ }).check();
  await app.saved();
  await page.reload();
  await expect(page.getByRole("radio", { name: /^Burdens/ })).toBeChecked();
  expect(await app.storage("own")).toBe(saved);
  await app.openRecent("teams.csv");
  await expect(page.getByText("12 items from teams.csv")).toBeVisible();

  // Version 1 kept the changes to a link's work under the link.
  await app.storage(link, fixture("saved-by-hand-v1.json").replace("racks.csv", "changed.csv"));
  await app.visit(link);
  await expect(page.getByText("4 items from changed.csv")).toBeVisible();
});

test("damaged or newer state gives a message, and is kept until the user deletes it", async ({ app, page }) => {
  const saved = fixture("saved-v1.json");
  await page.goto(app.url + BLANK);
  const newer = saved.replace('"version":1', '"version":9');
  for (const [text, message] of [
    [saved.slice(0, 200), "damaged"],
    [newer, "newer fairdim"],
  ]) {
    await app.storage("own", text);
    await app.visit();
    await expect(app.alert).toContainText(message);
  }
  await app.upload("racks.csv", EVEN);
  await app.saved();

  for (const [fragment, message] of [
    [fixture("link-v1.txt").slice(0, -20), "damaged"],
    [fixture("link-v1.txt").replace("=1.", "=2."), "newer fairdim"],
    [`#share=1.${deflateRawSync(Buffer.alloc(5_000_000)).toString("base64url")}`, "unpacks to more than"],
  ]) {
    await app.visit(fragment);
    await expect(app.alert).toContainText(message);
    await expect(app.headline).toContainText("Free of envy");
  }
  expect(await app.storage("own")).toBe(newer);
  await app.button("Recent").click();
  await app.button("Delete Work that cannot be opened").click();
  await app.button("Delete for good").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^racks.csv/]);
  await page.keyboard.press("Escape");

  // A stored verdict whose certificate does not hold is not shown.
  const work = JSON.parse(saved);
  await app.storage("own", JSON.stringify({ ...work, result: { ...work.result, c: 0, certificate: [] } }));
  await app.openRecent("teams.csv");
  await expect(app.alert).toContainText("worked out again");
  expect((await app.result()).c).toBe(work.result.c);
});

test("when two tabs change the same work, both versions are kept", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("racks.csv", EVEN);
  await app.saved();
  const other = new App(await page.context().newPage(), app.url);
  await other.visit();
  await other.page.getByLabel("How many teams").fill("3");
  await other.page.getByLabel("How many teams").blur();
  await other.saved();
  await page.getByLabel("How many teams").fill("4");
  await page.getByLabel("How many teams").blur();
  await expect(page.getByText("Both versions are kept")).toBeVisible();
  await app.saved();
  await app.button("Recent").click();
  await page
    .getByRole("button", { name: /^racks.csv/ })
    .nth(1)
    .click();
  await expect(page.getByLabel("How many teams")).toHaveValue("3");
});
