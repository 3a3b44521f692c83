import { launch } from "puppeteer-core";
import { expect, test } from "./app.js";
import { findProgram } from "./find-browser.js";

// Playwright drives only its own build of Firefox, so Puppeteer drives the installed one.
const executablePath = findProgram(["firefox-esr", "firefox"]);
const RACES = Number(process.env.FAIRDIM_RACES ?? 5);

test("in Firefox, every race of the engines ends with all their verdicts", async ({ site }) => {
  test.skip(!executablePath && !process.env.FAIRDIM_REQUIRE_TOOLS, "Firefox is not on PATH.");
  expect(executablePath, "Firefox must be on PATH").toBeDefined();
  const browser = await launch({ browser: "firefox", executablePath, timeout: 120_000 });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    const button = (text) =>
      page.waitForFunction(
        (text) => [...document.querySelectorAll("button")].find(({ textContent }) => textContent === text),
        { polling: "mutation" },
        text,
      );
    await page.goto(`${site.url}?explore`);
    await page.locator(".inline-field input").fill("60");
    for (let race = 0; race < RACES; race++) {
      await (await button("Run the engines")).click();
      await button("Run the engines");
      const verdicts = await page.$$eval(".badge", (badges) => badges.map(({ textContent }) => textContent));
      expect(verdicts.slice(0, 5), `race ${race + 1}`).toEqual(["undecided", "no", "no", "no", "no"]);
      expect(await page.$eval(".answer", ({ textContent }) => textContent)).toContain("The least c is 2.");
    }
  } finally {
    await browser.close();
  }
});
