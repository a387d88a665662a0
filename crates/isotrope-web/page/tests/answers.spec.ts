// What the page shows and hands out.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { env } from "node:process";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { ask, box, copy, finished, open, press, program, status, test, type } from "./driving.js";

const EXAMPLES = {
  "Area 157": "411340519227716149383203/21666555693714761309610",
  "Pell’s 61": "x = 1766319049 y = 226153980",
  "Lind–Reichardt": "There is no rational solution.",
  "13 variables": "x13 = ",
  "Two squares": "Those are all 12 solutions of that kind.",
  Pythagoras: "y = 2*s*t",
  "Brauer–Manin": "Brauer-Manin obstruction",
  "A curve’s rank": "Its rank: 1, which is proved",
};

test("every example is answered", async ({ page }) => {
  await page.goto("index.html");
  const examples = page.getByRole("navigation", { name: "Examples" });
  await expect(examples.getByRole("link")).toHaveText(Object.keys(EXAMPLES));
  for (const [name, expected] of Object.entries(EXAMPLES)) {
    await examples.getByRole("link", { name }).click();
    await expect(status(page)).toContainText(expected);
  }
  const plot = status(page).getByRole("img");
  await expect.poll(() => plot.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(760);
});

test("the site is under 2.5 MB compressed", () => {
  const entries = readdirSync(env["ISOTROPE_SITE"] ?? "", { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile());
  const sizes = files.map(
    (file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length,
  );
  expect(files.map((file) => file.name)).toContain("solver_bg.wasm");
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2_500_000);
});

test("what was read is typeset, with the notes", async ({ page }) => {
  await ask(page, { text: "x + y = 7\nxy/3 = 4 - y^2" });
  const reading = page.getByRole("region", { name: "What was read" });
  await expect(reading.locator(".equation")).toHaveText(["x+y−7=0", "13\u2062x\u2062y+y2−4=0"]);
  await expect(reading.locator("mfrac")).toHaveText("13");
  await expect(reading.locator("msup")).toHaveText("y2");
  await expect(reading.getByRole("listitem")).toContainText(["xy was read as x times y"]);
  await expect(status(page)).toContainText("See the 1 note");
});

test("indices are lowered, and long names are kept apart", async ({ page }) => {
  await ask(page, { text: "x1^2 + x2^2 = 5" });
  await expect(page.locator(".equation msubsup")).toHaveText(["x12", "x22"]);
  await ask(page, { text: "2*width*height = 6" });
  await expect(page.locator(".equation")).toHaveText("2·height·width−6=0");
});

test("a text that asks for integers gets them, and is told so", async ({ page }) => {
  await ask(page, { text: "Solve[x^2 + 4y^2 == 2, {x, y}, Integers]" });
  await expect(page.getByText("so it is solved in integers")).toBeVisible();
  await expect(status(page)).toContainText("There is no integer solution.");
});

test("an error leads to its place", async ({ page }) => {
  await ask(page, { text: "𝑥^2 = 4\n𝑥^2 + y^5 = 1" });
  await expect(status(page)).toContainText("degree");
  await expect(box(page)).toHaveAttribute("aria-invalid", "true");
  await press(page, "line 2, column 8");
  const before = (field: HTMLTextAreaElement) => field.value.slice(0, field.selectionStart);
  expect(await box(page).evaluate(before)).toBe("𝑥^2 = 4\n𝑥^2 + y");
  await type(page, "x^2 = 4");
  await expect(box(page)).not.toHaveAttribute("aria-invalid");
});

test("faulty options are errors", async ({ page }) => {
  await ask(page, { text: "x^2 = 4", search: "1e3" });
  await expect(status(page)).toContainText("“Search height” takes a positive number");
  await ask(page, { text: "x^2 = 4", find: "several", count: "0" });
  await expect(status(page)).toContainText("“How many” takes a positive number");
  await ask(page, { text: "x^2 = 4", primes: "two" });
  await expect(status(page)).toContainText("“Known primes” takes numbers");
  await ask(page, { text: "x^2 = y^2, y^2 = z*w", find: "nothing" });
  await expect(status(page)).toContainText("does not offer");
  await ask(page, { text: "x^2 = y^2", find: "formula", positive: true });
  await expect(status(page)).toContainText("does not offer");
});

test("the program accepts each download, and not for another problem", async ({ page }, info) => {
  for (const asked of [
    { text: "2y^2 = x^4 - 17" },
    { text: "u*v = x^2 - 5y^2\n(u + v)*(u + 2v) = x^2 - 5z^2" },
    { text: "x^2 - 34y^2 = -1", over: "integers" },
    { text: "a^2 + b^2 = c^2, a*b = 2", positive: true },
    { text: "x² + y² = 3z²", from: "plain" },
    { text: "x^2 + y^2 = 13", find: "several" },
  ]) {
    await ask(page, asked);
    const saved = new Map<string, string>();
    for (const button of await page.getByRole("button", { name: /^Download/ }).all()) {
      const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
      saved.set(download.suggestedFilename(), info.outputPath(download.suggestedFilename()));
      await download.saveAs(info.outputPath(download.suggestedFilename()));
    }
    const words = (await page.locator("#check code").innerText()).split(" ").slice(1);
    const withPaths = words.map((word) => saved.get(word) ?? word);
    expect(program(withPaths).stdout).toMatch(/holds?[:.]/);
    expect(program(["verify", "-e", "x^2 + y^2 = 2", withPaths.at(-1) ?? ""]).status).not.toBe(0);
  }
});

test("a list too long for the page says that it is cut", async ({ page }) => {
  await ask(page, { text: "x^2 + y^2 = z^2", find: "all", height: "100000" });
  await expect(status(page).getByRole("listitem")).toHaveCount(1000);
  await expect(status(page)).toContainText("There are more than these 1000");
});

test("the address holds the question", async ({ page }) => {
  const text = "(x + y)*(x - y) = 15 # 100% & more_";
  await page.goto("index.html");
  await page.getByLabel("Integers").check();
  await page.getByLabel("Positive").check();
  await page.getByLabel("Find").selectOption("All solutions");
  await type(page, text);
  const address = await copy(page, "Link");
  expect(address).toBe(page.url());
  expect(new URL(address).hash).toMatch(/^#q=[%A-Za-z0-9-]+&find=all&over=integers&positive=true$/);
  await open(page, address);
  await expect(box(page)).toHaveValue(text);
  await expect(status(page).getByRole("listitem")).toHaveText(["(4, 1)", "(8, 7)"]);

  await type(page, "x*y = 1");
  await page.goBack();
  await expect(box(page)).toHaveValue(text);
  await expect(status(page).getByRole("listitem")).toHaveCount(2);
});

test("a link written by hand loses nothing", async ({ page }) => {
  await open(page, "index.html#q=x+y==7 && x*y==12&positive=1");
  await finished(page);
  await expect(box(page)).toHaveValue("x+y==7 && x*y==12");
  await expect(page.getByLabel("Positive")).toBeChecked();
  await expect(page.locator(".equation")).toHaveCount(2);
});

test("without a clipboard, the text is offered", async ({ page }) => {
  await ask(page, { text: "2x = 1, y^2 = 0" });
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await press(page, "Copy gp");
  await expect(page.getByRole("textbox", { name: "gp" })).toHaveValue("[1/2, 0]~ /* x, y */\n");
});

test("an answer says which question it is for", async ({ page }) => {
  await ask(page, { text: "x^2 + y^2 = 1, x + y = 1", positive: true });
  await expect(page.getByText("Find rational x, y, all positive, with")).toBeVisible();
  const notice = page.getByText("The question has changed");
  await page.getByLabel("Positive").uncheck();
  await expect(notice).toBeVisible();
  await page.getByLabel("Positive").check();
  await expect(notice).toBeHidden();
  await box(page).press("2");
  await expect(notice).toBeVisible();
  await press(page, "Solve");
  await expect(notice).toBeHidden();
});

test("a changed address is a new question", async ({ page }) => {
  await ask(page, { text: "x^2 = 4" });
  await page.evaluate(() => (location.hash = "#q=x^2=49"));
  await expect(status(page)).toContainText("x = 7");
});
