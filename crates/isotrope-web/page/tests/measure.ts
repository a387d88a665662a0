// Prints the page's tables in docs/performance.md. It checks no speed.

import { type Page, expect } from "@playwright/test";
import { type Asked, command, link, program, randomProblem, test } from "./driving.js";

const TURNS = 5;

const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1] ?? NaN;
const shown = (time: number) =>
  time < 1000 ? `${time.toFixed(0)} ms` : `${(time / 1000).toFixed(1)} s`;

/** Keeps the time at which the answer's card last stopped being busy. */
function noteEndings() {
  const observer = new MutationObserver(() => {
    if (document.querySelector("[aria-busy=false]")) performance.mark("answered");
  });
  observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

async function answeredAt(page: Page) {
  await expect(page.getByRole("button", { name: "Copy Text" })).toBeVisible({ timeout: 0 });
  return page.evaluate(() => performance.getEntriesByName("answered").at(-1)?.startTime ?? NaN);
}

test("from opening each example's link to its answer", async ({ page, browser, baseURL }) => {
  await page.goto("index.html");
  console.log(`Chromium ${browser.version()}\n| Example | Median | Slowest |\n|---|---|---|`);
  for (const example of await page.getByRole("navigation").getByRole("link").all()) {
    const times = [];
    for (let turn = 0; turn < TURNS; turn++) {
      // A new context has no cache.
      const fresh = await browser.newPage();
      await fresh.addInitScript(noteEndings);
      await fresh.goto(new URL((await example.getAttribute("href")) ?? "", baseURL).href);
      times.push(await answeredAt(fresh));
      await fresh.close();
    }
    const cells = [await example.innerText(), shown(median(times)), shown(Math.max(...times))];
    console.log(`| ${cells.join(" | ")} |`);
  }
});

const pair = (variables: number, bits: number) => (seed: number) => ({
  text: randomProblem(variables, bits, 2, seed),
});

const PROBLEMS: Record<string, (seed: number) => Asked> = {
  "Pair, n = 13, b = 32": pair(13, 32),
  "Pair, n = 13, b = 100": pair(13, 100),
  "Pair, n = 13, b = 300": pair(13, 300),
  "One form, n = 3, b = 50": (seed) => ({ text: randomProblem(3, 50, 1, seed) }),
  "Area 157": () => ({ text: "a^2 + b^2 = c^2, a*b = 314", positive: true }),
  "x² − (10⁹ + 9)y² = 1": () => ({
    text: "x^2 - 1000000009y^2 = 1",
    over: "integers",
    positive: true,
  }),
  "y² = x³ + 17 to height 10⁵": () => ({ text: "y^2 = x^3 + 17", find: "all", height: "100000" }),
  "Pair, n = 5, b = 10, to height 2,000": (seed) => ({
    ...pair(5, 10)(seed),
    find: "all",
    height: "2000",
  }),
};

test("from Solve to the answer, beside the program", async ({ page }) => {
  await page.addInitScript(noteEndings);
  console.log("| Problem | Page | Program | Ratio |\n|---|---|---|---|");
  for (const [name, make] of Object.entries(PROBLEMS)) {
    const inPage = [];
    const native = [];
    for (let seed = 0; seed < 2 * TURNS - 1; seed++) {
      const asked = make(seed);
      await page.goto(link({ ...asked, text: "" }));
      await expect(page.getByRole("status")).toContainText("Type an equation");
      await page.getByRole("textbox", { name: "Equations" }).fill(asked.text);
      const pressed = await page
        .getByRole("button", { name: "Solve" })
        .evaluate((solve: HTMLElement) => {
          const now = performance.now();
          solve.click();
          return now;
        });
      inPage.push((await answeredAt(page)) - pressed);
      const started = performance.now();
      program([...command(asked), "--threads", "1"], asked.text);
      native.push(performance.now() - started);
    }
    const ratio = (median(inPage) / median(native)).toFixed(1);
    console.log(`| ${name} | ${shown(median(inPage))} | ${shown(median(native))} | ${ratio} |`);
  }
});
