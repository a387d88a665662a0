// Long work, crashes and hostile text leave the page usable.

import { type Page, expect } from "@playwright/test";
import {
  ask,
  box,
  copy,
  finished,
  link,
  open,
  press,
  randomProblem,
  status,
  test,
  type,
} from "./driving.js";

/** It needs a prime of 18,000 bits, which takes hours. */
const hopeless = () => randomProblem(5, 6000, 1, 1);

async function expectUsable(page: Page) {
  await page.getByLabel("Find").selectOption("One solution");
  await type(page, "3x = 1, y^2 = 0");
  await expect(status(page)).toContainText("x = 1/3");
}

test("long work shows progress, and Stop ends the worker", async ({ page }) => {
  await page.goto("index.html");
  await box(page).fill(hopeless());
  await press(page, "Solve");
  await expect(page.getByRole("progressbar")).toHaveAccessibleName(/\d s · prime search/);
  expect(page.workers()).toHaveLength(1);
  await press(page, "Stop");
  await expect(status(page)).toContainText("It was stopped, so the question is undecided.");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect(page.getByRole("button", { name: "Solve" })).toBeFocused();
  await expect.poll(() => page.workers().length).toBe(0);
  await expectUsable(page);
});

test("a stopped list keeps its solutions, and claims no more", async ({ page }) => {
  await open(page, link({ text: "y^2 = x^3 + 17", find: "all", height: "1000000000" }));
  await expect(status(page).getByRole("listitem").first()).toBeVisible();
  await press(page, "Stop");
  await expect(status(page)).toContainText("there may be more solutions");
  await expect(status(page)).toContainText("(-1, 4)");
  expect(await copy(page, "Text")).toContain("\n(-1, 4)\n");
});

test("a new question replaces one under way", async ({ page }) => {
  await page.goto("index.html");
  await box(page).fill(hopeless());
  await press(page, "Solve");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expectUsable(page);
  await expect.poll(() => page.workers().length).toBe(1);
});

test("a crash inside the solver is told, and is no verdict", async ({ page }) => {
  await ask(page, { text: "x^2 = 4" });
  // The solver reads the clock, so this throws through its frames as a trap does.
  await page.workers()[0]?.evaluate(() => {
    performance.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await type(page, "x^2 + y^2 = 3");
  await expect(status(page)).toContainText("The solver crashed");
  await expect(page.getByRole("button", { name: /^Copy/ })).toHaveCount(0);
  await expectUsable(page);
});

for (const file of ["solver_bg.wasm", "worker.js"]) {
  test(`a failure to load ${file} is told, and can be retried`, async ({ page, context }) => {
    await context.route(`**/${file}`, (route) => route.fulfill({ status: 503 }));
    await ask(page, { text: "x^2 = 4" });
    await expect(status(page)).toContainText("could not be loaded");
    await context.unrouteAll();
    await expectUsable(page);
  });
}

test("an oversized paste is refused, and the box keeps its text", async ({ page }) => {
  await ask(page, { text: "x^2 = 4" });
  await page.evaluate(() => navigator.clipboard.writeText("1, ".repeat(3_000_000)));
  await box(page).press("ControlOrMeta+V");
  await expect(page.getByText("too long for the page")).toBeVisible();
  await expect(box(page)).toHaveValue("x^2 = 4");
  await expect(status(page)).toContainText("x = 2");
  await expectUsable(page);
});

test("a text too long for a link is still solved", async ({ page }) => {
  await ask(page, { text: "x^2 = 4" });
  await type(page, randomProblem(100, 10, 2, 1));
  await expect(status(page)).toContainText("x100 = ");
  await expect(page.locator(".equation").first()).toContainText("more terms");
  await expect(page.getByLabel("Copy Link")).toHaveCount(0);
  expect(new URL(page.url()).hash).toBe("");
  await page.goBack();
  await expect(status(page)).toContainText("x = 2");
  await page.goForward();
  await expect(status(page)).toContainText("x100 = ");
});

test("the reader's limits hold in the browser", async ({ page }) => {
  await page.goto("index.html");
  await type(page, `${"(".repeat(99)}x${")".repeat(99)}^2 = 4`);
  await expect(status(page)).toContainText("There is a rational solution");
  for (const text of [
    "(".repeat(50_000),
    "x^2 = 9^9^9^9",
    "matid(4294967297)",
    "x^4294967298 = 4",
  ]) {
    await type(page, text);
    await expect(status(page)).toContainText("Error: ");
  }
});

test("a damaged link is refused", async ({ page }) => {
  for (const fragment of [
    "#q=x%5E2%3",
    "#q=%FF",
    "#over=integers&q=x=1",
    "#q=x=1&positive=perhaps",
  ]) {
    await open(page, `index.html${fragment}`);
    await expect(status(page)).toContainText("The link is damaged");
  }
  await expectUsable(page);
});

test("text stays text", async ({ page }) => {
  const markup = [
    `<img src=x id=planted onerror=alert(1)>`,
    `</textarea><script id=planted>alert(1)</script>`,
    `"><svg id=planted onload=alert(1)>`,
    "`<b id=planted>`",
    `\\href{javascript:alert(1)}{x}`,
  ];
  for (const hostile of markup) {
    const key = JSON.stringify({ equations: ["x^2 = 4"], [hostile]: hostile });
    for (const text of [hostile, `x^2 = 4 ${hostile}`, `${hostile}\nx^2 = 4`, key]) {
      await ask(page, { text });
      await expect(box(page)).toHaveValue(text);
      await expect(page.locator("#planted, main script, main a:not(#examples a)")).toHaveCount(0);
    }
    // The note or the error on the unknown key quotes it.
    expect(await page.getByRole("main").innerText()).toMatch(/planted|href/);
    await ask(page, { text: "x^2 = 4", search: hostile, primes: hostile, from: hostile });
    await expect(page.locator("#planted")).toHaveCount(0);
  }
  await page.goto("index.html");
  await box(page).evaluate((field: HTMLTextAreaElement) => (field.value = "x^2 = \ud800"));
  await press(page, "Solve");
  await finished(page);
  await expect(status(page)).toContainText("line 1, column 7");
});
