import { expect, test } from "./app.js";
import { EVEN, HARD } from "./tables.js";

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
]) {
  test(`every screen passes axe, ${colorScheme} and ${width} pixels wide`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await app.visit();
    await app.audit("start");
    await page.getByRole("link", { name: "Make groups" }).click();
    await page.getByRole("switch", { name: "Wren" }).click();
    await app.saved();
    await app.button("Alder").click();
    await app.button("Alder").press("ArrowRight");
    await app.audit("groups");
    await page.keyboard.press("Escape");
    await app.button("Download").press("Enter");
    await page.keyboard.press("ArrowDown");
    await expect(page.getByRole("menuitem", { name: /^CSV/ })).toBeFocused();
    await app.audit("a menu");
    await app.snap(`menu-${colorScheme}`);
    await page.keyboard.press("Escape");
    await expect(app.button("Download")).toBeFocused();
    await page.getByRole("link", { name: "Own values" }).click();
    await expect(page.getByRole("region", { name: "Who pays what" })).toBeVisible();
    await app.audit("own values");
    await app.button(width < 900 ? "Change values, as Elder" : "Recent").click();
    await expect(page.getByRole("dialog")).toHaveCSS("opacity", "1");
    await app.audit("a turn, or recent work");
    await app.button("Close").click();

    await page.getByRole("link", { name: "Resources" }).click();
    await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", colorScheme);
    await app.items("research").first().click();
    await page.getByLabel("Give it to").selectOption({ label: "data" });
    await expect(page.getByRole("dialog")).toHaveCSS("opacity", "1");
    await app.audit("move");
    await app.button("Apply").click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(page.getByRole("region", { name: "What changed" })).toBeVisible();
    await app.audit("result");

    await app.upload("typo.csv", EVEN.replace("3,20", "3,2O"));
    await app.button("Show the cell").click();
    await expect(page.getByRole("gridcell", { name: "2O" })).toBeVisible();
    // A wide window shows the settings beside the table, so one audit covers both.
    if (width < 900) {
      await app.audit("table with a fault");
      await page.getByRole("tab", { name: "Settings" }).click();
    }
    await app.openSettings("Expert settings");
    await app.openSettings("Reading the table");
    await app.audit("settings");
    await app.upload("racks.csv", EVEN);

    // Audits are slow, so each of these two is seen in one scheme.
    if (width < 900) {
      await app.upload("hard.csv", HARD.csv);
      await expect(page.getByRole("region", { name: "Solving" }).or(app.verdict)).toBeVisible();
      await app.audit("solving");
      await app.upload("racks.csv", EVEN);
    } else {
      await app.button("Add a rule").click();
      await expect(page.getByLabel("Kind of rule")).toBeVisible();
      await expect(page.getByRole("dialog")).toHaveCSS("opacity", "1");
      await app.audit("rule");
      await app.button("Close").click();
    }

    await page.getByRole("link", { name: "Explore" }).click();
    await page.getByLabel("Seconds per stage").fill("600");
    await app.button("Run the engines").click();
    await expect(page.getByText("The least c is")).toBeVisible();
    await app.audit("explore");
    await app.snap(`explore-${colorScheme}`);
  });
}
