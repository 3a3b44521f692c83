import { readFileSync } from "node:fs";
import { expect, test } from "./app.js";
import { HARD } from "./tables.js";

const lane = (page, name) => page.getByRole("row", { name: new RegExp(`^${name}`) }).getByRole("cell");

async function run(app) {
  await app.page.getByLabel("Seconds per stage").fill("600");
  await app.button("Run the engines").click();
  return app.page.getByRole("region", { name: "Answer" });
}

test("DP, SAT and ILP each refute Table 1 on a worker", async ({ app, page, site }) => {
  const engineWorkers = [];
  page.on("worker", (worker) => worker.url().includes("worker-browser") && engineWorkers.push(worker));
  await app.visitCold("?explore");
  await page.getByLabel("Polynomial algorithm").selectOption("Theorem 7");
  const answer = await run(app);
  await expect(answer).toContainText("No. All 4 complete engines that apply agree.");
  await expect(answer).toContainText("The least c is 2.");
  for (const name of ["Depth-first", "DP", "SAT", "ILP"])
    await expect(lane(page, name)).toHaveText(["no", "", "", /\d m?s/]);
  await expect(lane(page, "Polynomial")).toHaveText(["undecided", /\d/, /c ≤ 5 Theorem 7/, /\d m?s/]);
  await expect(lane(page, "Local search").first()).toHaveText("undecided");
  await expect(page.getByRole("region", { name: /audit|notions/i })).toContainText("EFX");

  await expect(page.getByRole("rowheader", { name: /^SAT/ })).toContainText(/clauses: \d/);
  await app.snap("explore");

  // If an engine's worker had failed to start, Explore's own worker would have imported that engine in its place.
  const importedBy = (script) => site.requests.filter(({ from }) => from.includes(script)).map(({ file }) => file);
  const enginesImportedBy = (worker) =>
    new Set(
      importedBy(worker)
        .flatMap(importedBy)
        .filter((file) => file.includes("internal-")),
    );
  expect(engineWorkers).not.toEqual([]);
  expect(enginesImportedBy("worker-browser").size).toBeGreaterThanOrEqual(2);
  expect([...enginesImportedBy("explore.worker")]).toEqual([]);
  const files = site.requests.map(({ file }) => file);
  expect(files).toEqual(
    expect.arrayContaining([expect.stringMatching(/minisat/), expect.stringMatching(/highs.*wasm/)]),
  );
});

test("typed numbers and a typed formula are reduced, solved and mapped back", async ({ app, page }) => {
  await app.visit("?explore");
  await page.getByRole("button", { name: /^Partition/ }).click();
  await page.getByLabel("Numbers").fill("3 x 4");
  await expect(app.alert).toContainText('"x"');
  await page.getByLabel("Numbers").fill("3 9 4 2");
  await expect(page.getByRole("heading", { name: "2 identical agents, 6 items, 2 dimensions" })).toBeVisible();
  await expect(page.getByRole("row", { name: /^anchor 1/ }).getByRole("gridcell")).toHaveText(["19", "0"]);
  const answer = await run(app);
  await expect(answer).toContainText("Yes. All 4 complete engines");
  await expect(answer).toContainText("3 + 4 + 2 = 9");

  await page.getByRole("button", { name: /^Not-all-equal/ }).click();
  await page.getByLabel("Formula").fill("1 2\n2 3\n1 3");
  await expect(await run(app)).toContainText("No assignment gives every clause");

  // What was typed is kept, and goes into a link and a file.
  await page.reload();
  await expect(page.getByLabel("Formula")).toHaveValue("1 2\n2 3\n1 3");
  await page.getByRole("button", { name: /^Partition/ }).click();
  await expect(page.getByLabel("Numbers")).toHaveValue("3 9 4 2");
  await app.button("Copy a link").click();
  await expect(app.button("Copied")).toBeVisible();
  await app.button("Reset").click();
  await expect(page.getByLabel("Numbers")).not.toHaveValue("3 9 4 2");
  await page.goto(await app.clipboard());
  await expect(page.getByRole("heading", { name: "2 identical agents, 6 items, 2 dimensions" })).toBeVisible();
  const exported = async (format) => {
    await app.button("Download").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: format }).click(),
    ]);
    return readFileSync(await download.path(), "utf8");
  };
  expect(JSON.parse(await exported("JSON")).items).toHaveLength(6);
  expect(await exported("DIMACS")).toMatch(/^p cnf \d+ \d+$/m);

  await page.getByRole("button", { name: /^Diagonal/ }).click();
  await expect(page.getByRole("textbox")).toHaveCount(0);
  await page.getByLabel("The c to defeat").fill("3");
  await expect(page.getByRole("heading", { name: "7 items" })).toBeVisible();
  await app.button("Open in Resources").click();
  expect(await app.result()).toMatchObject({ status: "optimal", notion: "strong", c: 4 });
});

test("Stop ends the engines' workers", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("hard.csv", HARD.csv);
  await app.openSettings("Expert settings");
  await page.getByLabel("Time limit in seconds").fill("1");
  await app.solved();
  await page.getByRole("link", { name: "Explore" }).click();
  await page.getByRole("button", { name: /^Your table/ }).click();
  await page.getByLabel("Ask about c").fill("2");
  await expect.poll(() => app.workers()).not.toContain("worker-browser");
  await run(app);
  await expect.poll(() => app.workers()).toContain("worker-browser");
  await app.button("Stop").click();
  await expect.poll(() => app.workers().sort()).toEqual(["explore.worker", "store.worker"]);
  await expect(lane(page, "Local search").first()).toHaveText("stopped");
  await expect(page.getByText("You stopped the engines")).toBeVisible();
  await expect(page.getByText(/time limit/i)).toHaveCount(0);
});

test("the time limit holds although the worker never answers", async ({ app, browser }) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.clock.install();
  await page.goto(`${app.url}?explore`);
  await page.getByLabel("Seconds per stage").fill("100");
  await page.route("**/explore.worker-*", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.getByRole("button", { name: "Run the engines" }).click();
  await expect(page.getByRole("button", { name: "Stop" })).toBeVisible();
  await page.clock.fastForward(105_000);
  await expect(page.getByRole("alert")).toContainText("The time limit passed without an answer");
  await expect(lane(page, "DP").first()).toHaveText("no answer");
  await page.close();
});
