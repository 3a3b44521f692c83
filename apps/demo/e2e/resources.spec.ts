import { readAllocation, readInstance, readSource } from "@fairdim/io";
import { verifyCertificate } from "@fairdim/model";
import { expect, test } from "./app.js";
import { EVEN, HARD, randomTable } from "./tables.js";

const bundlesOf = ({ allocation }) => Object.values(allocation).map(String).sort();

test("the example shows its shares, and why each envy is small", async ({ app, page }) => {
  await app.visit("?resources");
  await expect(app.verdict).toContainText("Fair up to 1 item");
  await expect(page.getByRole("region", { name: "Each team's totals" }).getByRole("row")).toHaveCount(5);
  await expect(app.items("research").first()).toBeVisible();

  const pair = page.getByRole("region", { name: "The chosen pair" });
  const { certificate } = await app.result();
  const agents = ["research", "product", "data", "platform"];
  const { agent, other, items } = certificate.at(0);
  const row = page
    .getByRole("grid", { name: "Envy matrix" })
    .getByRole("row")
    .nth(1 + agents.indexOf(agent));
  await row.getByRole("gridcell").nth(agents.indexOf(other)).click();
  await expect(pair).toContainText(`${agent} envies ${other}`);
  await expect(pair).toContainText(items[0]);
  await expect(pair.locator("td:nth-child(2)", { hasText: "gap" }).first()).toBeVisible();
  await expect(pair.locator("td:nth-child(3)")).toHaveText(Array(3).fill(/to spare|level/));
});

test("the page's policy refuses any other origin", async ({ page, site }) => {
  await page.goto(site.url);
  // The same test server under its other name is another origin.
  const elsewhere = `${site.url.replace("127.0.0.1", "localhost")}icon.svg`;
  const refused = await page.evaluate((url) => {
    fetch(url, { mode: "no-cors" }).catch(() => {});
    return new Promise((resolve) =>
      addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective)),
    );
  }, elsewhere);
  expect(refused).toBe("connect-src");
});

test("an uploaded table is solved, and comes back in each format", { tag: "@quick" }, async ({ app }) => {
  await app.visit("?resources");
  await app.upload("racks.csv", EVEN);
  await expect(app.headline).toContainText("Free of envy");
  const reading = readInstance(await readSource(EVEN), { agents: 2 });
  for (const [format, extension] of [
    ["CSV", "csv"],
    ["JSON", "json"],
    ["Excel", "xlsx"],
  ]) {
    const { name, bytes } = await app.download(format);
    expect(name).toBe(`racks-divided.${extension}`);
    const allocation = readAllocation(await readSource(bytes, { name })).match(reading);
    expect(bundlesOf({ allocation })).toEqual(["a,d", "b,c"]);
  }
  expect((await app.download("Report")).bytes.toString()).toMatch(/^<!doctype html>.*Free of envy/is);

  await app.upload("again.xlsx", (await app.download("Excel")).bytes);
  await expect(app.page.getByText("4 items from again.xlsx")).toBeVisible();
  expect(bundlesOf(await app.result())).toEqual(["a,d", "b,c"]);
});

test("the report fits the width of paper, with every dimension", async ({ app, page }) => {
  await app.visit("?resources");
  const paper = await page.context().newPage();
  await paper.setViewportSize({ width: 680, height: 900 });
  await paper.emulateMedia({ media: "print" });
  for (const dimensions of [5, 12]) {
    await app.upload("wide.csv", randomTable(2, 6, dimensions).csv);
    await paper.setContent((await app.download("Report")).bytes.toString());
    await expect(paper.getByRole("columnheader", { name: `load ${dimensions}` })).toBeVisible();
    const edges = await paper
      .locator("th, td")
      .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().right));
    expect(Math.max(...edges)).toBeLessThanOrEqual(680);
  }
});

test("a table can be dropped, pasted and edited", async ({ app, page }) => {
  await app.visit("?resources");
  const json = JSON.stringify({ valuations: { north: { x: 3, y: 1 }, south: { x: 1, y: 3 } } });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "bids.json"));
    return transfer;
  }, json);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(app.items("north")).toHaveText([/^x/]);

  await app.button("Paste").click();
  await page.getByRole("textbox", { name: "Cells" }).fill(EVEN.replaceAll(",", "\t"));
  await app.button("Use this table").click();
  await expect(page.getByText("4 items from pasted table")).toBeVisible();
  await page.getByRole("checkbox", { name: "memory" }).uncheck();

  await page.getByRole("tab", { name: "Table" }).click();
  await page.getByRole("gridcell", { name: "cpu" }).click();
  await page.keyboard.type("cores\n");
  await page.getByRole("gridcell", { name: "d", exact: true }).click();
  await app.button("Add row").click();
  const grid = page.getByRole("grid");
  await expect(grid).toBeFocused();
  await grid.evaluate((element) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "e\t4\t1\nf\t14\t1\n");
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.getByText("6 rows under the header")).toBeVisible();
  await expect(grid.getByText("cores")).toHaveCount(1);
  // Enter on the last row goes on to a new one.
  await page.getByRole("gridcell", { name: "f", exact: true }).click();
  for (const key of "f Tab 1 4 Enter g Tab 0 Enter h Tab 0 Enter".split(" ")) await page.keyboard.press(key);
  await expect(page.getByText("8 rows under the header")).toBeVisible();
  await page.getByRole("tab", { name: "Result" }).click();
  await app.button("Start afresh").click();
  const result = await app.result();
  expect(result.input.dimensions).toEqual(["cores"]);
  expect(Object.values(result.allocation).flat().sort().join("")).toBe("abcdefgh");
  expect(bundlesOf(result).map((bundle) => bundle.replace(/,[gh]/g, ""))).toEqual(["a,b,c,d,e", "f"]);
});

test("a bad file gets a message, and a bad cell is pointed at and can be mended", async ({ app, page }) => {
  await app.visit("?resources");
  await app.solved();
  await app.upload("broken.xlsx", "PK\x03\x04 not a workbook");
  await expect(app.alert).toContainText('"broken.xlsx" could not be opened');
  await expect(app.items("research").first()).toBeVisible();

  await app.upload("typo.csv", `${EVEN.replace("3,20", "3,2O")}e,0,0\nf,0,\n`);
  await expect(app.alert).toContainText(/Row 4, column "memory".*"2O"/);
  await expect(app.verdict).toBeHidden();
  await app.button("Show the cell").click();
  await expect(page.locator("[role=gridcell][aria-invalid][aria-selected=true]")).toHaveText("2O");
  await expect(page.getByRole("grid")).toBeFocused();
  await page.keyboard.type("20\n");
  await expect(app.alert).toContainText('Row 7, column "memory"');
  await app.button("Count what is missing as 0").click();
  await page.getByRole("tab", { name: "Result" }).click();
  await expect(app.headline).toContainText(/free of envy/i);
});

test("markup in names stays text", async ({ app, page }) => {
  const image = "<img src=x onerror=document.title='broken'>";
  await app.visit("?resources");
  await app.upload("<b>names.csv", `item,<i>worth</i>\n${image},3\n__proto__,2\n=1+1,1\n`);
  await page.getByLabel("Add teams by name").fill("<script>x</script>, __proto__");
  await page.keyboard.press("Enter");
  await app.solved();
  await page.getByRole("option", { name: "__proto__" }).click();
  await page.getByLabel("Pin it there").check();
  await app.button("Apply").click();
  await app.saved();
  await page.reload();
  await expect(page.getByRole("option", { name: image })).toBeVisible();
  await expect(page.getByRole("option", { name: /pinned.*__proto__/ })).toBeVisible();
  await expect(page.getByRole("heading", { name: "<script>x</script>" })).toBeVisible();
  await expect(page.getByRole("columnheader", { name: "<i>worth</i>" })).toBeVisible();
  await expect(page.locator("main :is(img, script, i)")).toHaveCount(0);
  expect((await app.download("Report")).bytes.toString()).not.toMatch(/<img|<script/);
});

test("Stop ends every worker of the run and keeps the best so far", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("hard.csv", HARD.csv);
  await app.openSettings("Expert settings");
  await page.getByLabel("Time limit in seconds").fill("3600");
  await app.idle();
  const solving = page.getByRole("region", { name: "Solving" });
  await expect(solving.getByRole("definition")).toHaveText([/\d+ items/, /\d+ items?/, /\d s/]);
  await expect.poll(() => app.workers()).toContain("worker-browser");
  await expect(solving.locator("path.upper")).toHaveAttribute("d", /^M.*L/);

  // The page and the table go on working meanwhile.
  await page.getByRole("tab", { name: "Table" }).click();
  await expect(page.getByRole("gridcell", { name: "job-1", exact: true })).toBeVisible();
  await page.getByRole("tab", { name: "Result" }).click();

  const best = Number.parseInt(await solving.getByRole("definition").first().innerText(), 10);
  await app.button("Stop").click();
  const result = await app.result();
  expect(result).toMatchObject({ status: "feasible", stopped: "aborted" });
  expect(result.c).toBeLessThanOrEqual(best);
  expect(verifyCertificate(HARD.instance, result)).toEqual({ valid: true });
  await expect.poll(() => app.workers()).toEqual(["store.worker"]);
});

test("an item is moved by mouse and by keyboard, pinned, and solved around", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("racks.csv", EVEN);
  const { allocation } = await app.result();
  const [from, to] = allocation[1].includes("a") ? ["1", "2"] : ["2", "1"];
  const change = page.getByRole("region", { name: "What changed" });

  await app
    .items(`Team ${from}`)
    .first()
    .dragTo(page.getByRole("region", { name: `Team ${to}` }));
  await expect(change).toContainText("fair up to 3 items, worse than the 0 before");
  await expect(app.items(`Team ${to}`)).toHaveCount(3);
  await change.getByRole("button", { name: "Undo" }).click();
  await expect(app.headline).toContainText("Free of envy");
  await expect(app.items(`Team ${from}`)).toHaveText([/^a/, /^d/]);

  const list = page.getByRole("listbox", { name: `Items of Team ${from}` });
  await list.press("ArrowDown");
  await list.press("Enter");
  await expect(page.getByLabel("Give it to")).toBeFocused();
  for (const key of [to > from ? "ArrowDown" : "ArrowUp", "Tab", "Space", "Tab", "Enter"])
    await page.keyboard.press(key);
  await expect(change).toContainText(`Moved d to Team ${to}`);
  await expect(list).toBeFocused();

  await change.getByRole("button", { name: "Start afresh" }).click();
  const again = await app.result();
  expect(again).toMatchObject({ status: "optimal", c: 0, rules: { pin: { d: to } } });
  expect(again.allocation[to]).toEqual(["a", "d"]);
});

test("rules, the notion and the goal reach the solver, and a clash is a no in plain words", async ({ app, page }) => {
  const pick = (dialog) => app.pick(dialog, ["a", "b"]);
  await app.visit("?resources");
  await app.upload("racks.csv", EVEN);
  await app.addRule("together", pick);
  await app.addRule("apart", pick);
  await expect(app.headline).toContainText("the rules clash");
  await expect(app.verdict).toContainText('"a" and "b" must stay together.');

  await page.getByRole("button", { name: /^Remove.*stay together/ }).click();
  await app.addRule("entitlements", (dialog) => dialog.getByLabel("1", { exact: true }).fill("3"));
  await app.addRule("max", (dialog) => dialog.getByLabel("Number of items").fill("3"));
  const forbid = { name: "rules.json", mimeType: "", buffer: Buffer.from('{"forbid": {"c": ["2"]}}') };
  await page.getByLabel("Rules file").setInputFiles(forbid);
  await app.idle();
  await app.openSettings("Expert settings");
  for (const name of [/^Burdens/, /^A fair part/, /^A few items for each/])
    await page.getByRole("radio", { name }).check();
  await page.getByLabel("Among the fairest divisions").selectOption("maximin");
  expect(await app.result()).toMatchObject({
    status: "optimal",
    notion: "weak",
    criterion: "proportional",
    chores: true,
    objective: { name: "maximin" },
    rules: { apart: [["a", "b"]], entitlements: { 1: "3", 2: "1" }, size: { max: 3 }, forbid: { c: ["2"] } },
  });

  await page.getByLabel("Must be fair up to").fill("0");
  await expect(app.headline).toContainText("Impossible");
});

test("today's split is changed little, under a quota, and the moves are listed", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("disks.csv", "disk,size,rack,host\na,4,r1,east\nb,4,r1,east\nc,4,r2,east\nd,4,r2,west\n");
  await app.addRule("fromColumn", (dialog) => dialog.getByLabel("Column", { exact: true }).selectOption("host"));
  await app.addRule("quota", async (dialog) => {
    await dialog.getByLabel("Column", { exact: true }).selectOption("rack");
    await dialog.getByLabel("At most").fill("1");
  });
  await expect(page.getByRole("list", { name: "Rules in force" })).toContainText(
    'Every team gets at most 1 of the items with the same "rack".',
  );
  await app.solved();
  const moves = page.getByRole("table", { name: "Items that change hands" });
  await expect(moves.getByRole("cell")).toHaveText([/^[ab]$/, "east", "west"]);
  await app.addRule("maxMoves", (dialog) => dialog.getByLabel("Number of items").fill("0"));
  await expect(app.headline).toContainText("the rules clash");
});

test("a division that is worth more in total is one click from the fairest", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("estate.csv", "thing,east,west\nBarn,90000,80000\nHarp,5000,200\n");
  await app.openSettings("Reading the table");
  await page.getByLabel("Layout").selectOption("items-by-agents");
  await app.openSettings("Money");
  await page.getByLabel("Even out with payments").selectOption("value");
  await expect(app.items("east")).toHaveCount(1);
  await app.button("Get it").click();
  await expect(app.items("east")).toHaveCount(2);
});

test("a table of teams brings racks, and a capacity that cannot hold is a no", async ({ app, page }) => {
  await app.visit("?resources");
  await app.upload("copies.csv", "copy,size,shard\na1,5,a\na2,5,a\nb1,3,b\nb2,3,b\n");
  const servers = {
    name: "servers.csv",
    mimeType: "",
    buffer: Buffer.from("server,rack\nn1,north\nn2,north\ns1,south\n"),
  };
  await page.getByLabel("Rules file").setInputFiles(servers);
  await expect(page.getByRole("heading", { name: "s1" })).toBeVisible();
  await app.addRule("spread", (dialog) => dialog.getByLabel("Column", { exact: true }).selectOption("shard"));
  expect((await app.result()).allocation.s1.map((copy) => copy[0])).toEqual(["a", "b"]);
  await app.addRule("capacity", (dialog) => dialog.getByLabel("At most").fill("7.5"));
  await expect(app.headline).toContainText("the rules clash");
});

test("a table of 8,152 rows is solved, and only what is in sight is drawn", async ({ app, page }) => {
  const { csv, instance } = randomTable(3, 8152, 3);
  await app.visit("?resources");
  await app.upload("jobs.csv", csv);
  await page.getByLabel("How many teams").fill("3");
  await page.getByLabel("How many teams").blur();
  const result = await app.result();
  expect(verifyCertificate(instance, result)).toEqual({ valid: true });

  await expect(app.items("Team 1").first()).toBeVisible();
  await page.getByRole("listbox", { name: "Items of Team 1" }).press("End");
  await expect(app.items("Team 1").last()).toContainText(result.allocation[1].at(-1));
  expect(await page.getByRole("listbox").getByRole("option").count()).toBeLessThan(100);
  await page.getByLabel("Find an item").fill("job-4321");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/^job-4321/]);

  await page.getByRole("tab", { name: "Table" }).click();
  await page.getByRole("grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await expect(page.getByRole("gridcell", { name: "job-8152" })).toBeAttached();
  expect(await page.getByRole("grid").getByRole("row").count()).toBeLessThan(60);
});

test("200 agents get one overview, the worst off first, and any item is found and copied", async ({ app, page }) => {
  const rows = Array.from({ length: 200 }, (_, at) => `plot-${at + 1},${100 + ((at * 37) % 200)},farm ${at + 1}`);
  await app.visit("?resources");
  await app.upload("plots.csv", ["plot,area,owner", ...rows].join("\n"));
  await app.openSettings("Reading the table");
  await page.getByLabel("Who already has each item").selectOption("owner");
  await app.button("Use the names in the table").click();
  const overview = page.getByRole("grid", { name: "Shares, the worst off first" });
  await expect(overview.getByRole("rowheader").first()).toHaveText("farm 1");
  await overview.press("Control+End");
  await expect(overview.getByRole("row").last()).toContainText(/farm 28.*299/);

  await page.getByLabel("Find an item").fill("plot-157");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/^plot-157/]);
  await app.button("Copy as text").click();
  await expect(app.button("Copied")).toBeVisible();
  const text = await app.clipboard();
  expect(text).toContain("farm 157\nplot-157\n");
  expect(text.match(/plot-/g)).toHaveLength(200);
});
