// The page on a phone, in the dark, by keyboard and for a screen reader.

import { expect } from "@playwright/test";
import axe from "axe-core";
import { type Asked, ask, box, copy, finished, randomProblem, status, test } from "./driving.js";

const LONG = "1234567891".repeat(1000);

const views = (): Asked[] => [
  { text: "x + y = 7, xy = 12" },
  { text: "x^2 + y^5 = 1" },
  { text: `x = ${LONG}/7, y^2 = 0` },
  { text: `x^2 + y^2 = -${LONG}` },
  { text: `x = ${LONG}, y^2 = 1`, find: "all" },
  { text: `${"long_name".repeat(30)}^2 = 4` },
  { text: randomProblem(13, 100, 2, 1), persist: true },
  { text: "u*v = x^2 - 5y^2\n(u + v)*(u + 2v) = x^2 - 5z^2" },
  { text: "x^2 + 6y^2 = z^2\nx^2 - 6y^2 = w^2", find: "analysis" },
  { text: "x^2 - 991y^2 = 1", find: "formula", over: "integers" },
];

for (const [width, colorScheme] of [
  [320, "dark"],
  [1100, "light"],
] as const) {
  test(`at ${String(width)} pixels in the ${colorScheme}, it fits and is accessible`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ colorScheme });
    for (const asked of views()) {
      await ask(page, asked);
      const name = asked.text.slice(0, 40);
      const size = await page
        .locator("html")
        .evaluate((all) => [all.scrollWidth, all.scrollHeight]);
      expect.soft(size[0], name).toBe(width);
      expect.soft(size[1], name).toBeLessThan(3000);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
      const found = violations.map(
        ({ id, nodes }) => `${id}: ${nodes[0]?.html.slice(0, 99) ?? ""}`,
      );
      expect.soft(found, name).toEqual([]);
    }
  });
}

test("a long number is whole on the page, and a huge one in its copy", async ({ page }) => {
  await ask(page, { text: `x = ${LONG}, y^2 = 0` });
  await expect(status(page)).toContainText(`x = ${LONG} (10,000 digits)`);
  await ask(page, { text: "x = 10^60000, y^2 = 0" });
  await expect(status(page)).toContainText("59,601 more digits");
  expect(await copy(page, "gp")).toContain(`[1${"0".repeat(60_000)}, 0]`);
});

test("the keyboard alone asks a question", async ({ page }) => {
  await page.goto("index.html");
  await page.keyboard.press("Tab");
  await expect(box(page)).toBeFocused();
  await page.keyboard.type("x^2 + 4y^2 = 2");
  await page.keyboard.press("Control+Enter");
  await expect(status(page)).toContainText("There is a rational solution");
  await finished(page);

  const tabTo = async (id: string) => {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((id) => document.activeElement?.id === id, id)) return;
    }
    throw new Error(`Tab does not reach #${id}`);
  };
  await tabTo("rationals");
  await page.keyboard.press("ArrowRight");
  await tabTo("solve");
  await page.keyboard.press("Enter");
  await expect(status(page)).toContainText("There is no integer solution");
});
