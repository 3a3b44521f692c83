import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { serveFolder } from "../../cli/src/static-server.js";

export { expect };
export const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const SUB_PATH = "some/sub/path";
export const BLANK = "blank.html";

async function devTools(page, method, parameters) {
  const session = await page.context().newCDPSession(page);
  await session.send(method, parameters);
  await session.detach();
}

export const fixture = (name) => readFileSync(new URL(`../test/fixtures/${name}`, import.meta.url), "utf8").trim();

/** The app as a user meets it. */
export class App {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.verdict = page.getByRole("region", { name: "Verdict" });
    this.headline = this.verdict.getByRole("heading");
    this.alert = page.getByRole("alert");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  items(agent) {
    return this.page.getByRole("listbox", { name: `Items of ${agent}` }).getByRole("option");
  }

  async visit(rest = "") {
    await this.page.goto(this.url + rest);
    await this.idle();
  }

  /** Visits with an empty cache, so that the server sees every file that is loaded. */
  async visitCold(rest = "") {
    await devTools(this.page, "Network.clearBrowserCache");
    await this.visit(rest);
  }

  async idle() {
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
    await expect(this.page.getByRole("status", { name: "Loading" })).toBeHidden();
  }

  async solved() {
    await this.idle();
    await expect(this.verdict).toBeVisible();
  }

  async saved() {
    await this.idle();
    await expect(this.page.getByLabel("Solving")).toBeHidden();
    await expect(this.page.getByLabel("Looking for moves")).toBeHidden();
    await expect(this.page.getByText("Saved", { exact: true })).toBeVisible();
  }

  async upload(name, content) {
    await this.page.getByLabel("Table file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
    await this.idle();
  }

  async example(title) {
    await this.button("Examples").click();
    await this.page.getByRole("menuitem", { name: new RegExp(`^${title}`) }).click();
    await this.idle();
  }

  async openRecent(name) {
    await this.button("Recent").click();
    await this.page
      .getByRole("dialog")
      .getByRole("button", { name: new RegExp(`^${name}`) })
      .click();
    await expect(this.page.getByRole("dialog")).toBeHidden();
    await this.idle();
  }

  async addRule(kind, fill) {
    const dialog = this.page.getByRole("dialog");
    await this.button("Add a rule").click();
    await this.page.getByLabel("Kind of rule").selectOption(kind);
    await fill(dialog);
    await this.button("Add the rule").click();
    await expect(dialog).toBeHidden();
  }

  async pick(dialog, items) {
    for (const item of items) {
      await dialog.getByPlaceholder("Type to search").fill(item);
      await this.page.keyboard.press("Enter");
      await expect(dialog.getByRole("button", { name: `Remove ${item}` })).toBeVisible();
    }
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async openSettings(title) {
    await this.page.getByRole("heading", { name: title }).click();
  }

  async download(format) {
    await this.idle();
    await expect(this.page.getByLabel("Solving")).toBeHidden();
    await this.button("Download").click();
    const started = this.page.waitForEvent("download");
    await this.page.getByRole("menuitem", { name: new RegExp(`^${format}`) }).click();
    const download = await started;
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** The result on show. No engine may have failed, or fallen back from a worker to the calling thread. */
  async result() {
    const result = JSON.parse((await this.download("JSON")).bytes.toString());
    expect(result.notes ?? []).toEqual([]);
    return result;
  }

  /** Fails on a serious finding of axe, and on anything that makes the page scroll sideways. */
  async audit(screen) {
    if (!(await this.page.evaluate(() => "axe" in window))) await this.page.evaluate(axe.source);
    const { violations, overflow } = await this.page.evaluate(async () => {
      // Text that is fading in has too little contrast. Spinners never finish.
      const fading = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations === 1);
      await Promise.allSettled(fading.map(({ finished }) => finished));
      const { violations } = await window.axe.run({ resultTypes: ["violations"], preload: false });
      const { scrollWidth, clientWidth } = document.documentElement;
      return { violations, overflow: scrollWidth - clientWidth };
    });
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
      );
    expect.soft({ screen, serious, overflow }).toEqual({ screen, serious: [], overflow: 0 });
  }

  /** Saves pictures of the page as it is and on a phone, if FAIRDIM_SCREENSHOTS names a folder for them. */
  async snap(name) {
    const [folder, size] = [process.env.FAIRDIM_SCREENSHOTS, this.page.viewportSize()];
    if (!folder) return;
    for (const width of new Set([390, size.width])) {
      await this.page.setViewportSize({ ...size, width });
      await this.page.waitForTimeout(500);
      await this.page.screenshot({ path: join(folder, `${name}-${width}.png`), fullPage: true });
    }
  }

  /** The names in each group, once nothing is being solved. */
  async groups() {
    await this.idle();
    await expect(this.page.getByRole("status", { name: "Solving" })).toBeHidden();
    return this.page
      .locator(".split > section")
      .evaluateAll((groups) =>
        groups.map((group) => [...group.querySelectorAll(".name")].map((name) => name.textContent)),
      );
  }

  /** The scripts of the running workers, without their hashes. */
  workers() {
    return this.page.workers().map((worker) => /(\w+[.-](worker|browser))-[^#]*$/.exec(worker.url())?.[1]);
  }

  /** Reads a piece of saved work or, given a text, replaces it. */
  storage(key, text) {
    return this.page.evaluate(
      async ([key, text]) => {
        const done = (request) =>
          new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
        const opening = indexedDB.open("fairdim");
        opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore("work"));
        const database = await done(opening);
        const store = () => database.transaction("work", "readwrite").objectStore("work");
        if (text !== undefined) await done(store().put(text, key));
        return done(store().get(key));
      },
      [key, text],
    );
  }
}

export const test = base.extend({
  /** The production build under a sub-path, from the server of `fairdim app`, with every request noted. */
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), "fairdim-site-"));
      cpSync(DIST, join(folder, SUB_PATH), { recursive: true });
      writeFileSync(join(folder, SUB_PATH, BLANK), '<link rel="icon" href="icon.svg">');
      const server = await serveFolder(folder, 0);
      rmSync(folder, { recursive: true });
      const site = { url: `http://127.0.0.1:${server.address().port}/${SUB_PATH}/`, requests: [] };
      server.on("request", ({ url, headers }, { statusCode }) => {
        site.requests.push({ file: url.slice(SUB_PATH.length + 2), from: headers.referer ?? "", statusCode });
      });
      await use(site);
      server.close();
      server.closeAllConnections();
    },
    { scope: "worker" },
  ],

  /** One window serves all the tests, because opening one costs more than most of them do. */
  tab: [
    async ({ browser }, use) => {
      // The copy for offline use has a test of its own, and would hide requests from the others.
      const context = await browser.newContext({
        serviceWorkers: "block",
        permissions: ["clipboard-read", "clipboard-write"],
      });
      await use(await context.newPage());
    },
    { scope: "worker" },
  ],

  /** That window, with nothing stored. Leaving the app ends its workers. */
  page: async ({ tab, site }, use) => {
    await tab.setViewportSize({ width: 1280, height: 900 });
    await tab.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
    await use(tab);
    for (const other of tab.context().pages()) if (other !== tab) await other.close();
    await tab.goto(`${site.url}${BLANK}`);
    await devTools(tab, "Storage.clearDataForOrigin", { origin: new URL(site.url).origin, storageTypes: "all" });
  },

  /** Every test also fails on an uncaught error, a breach of the policy, a missing file or an outside request. */
  app: async ({ page, site }, use) => {
    const faults = [];
    const listeners = Object.entries({
      weberror: (error) => faults.push(String(error.error())),
      console: (message) => message.type() === "error" && faults.push(message.text()),
      request: (request) => request.url().startsWith(site.url) || faults.push(request.url()),
    });
    site.requests.length = 0;
    for (const [event, listener] of listeners) page.context().on(event, listener);
    await use(new App(page, site.url));
    for (const [event, listener] of listeners) page.context().off(event, listener);
    expect([...faults, ...site.requests.filter(({ statusCode }) => statusCode !== 200)]).toEqual([]);
  },
});
