// Using the page as a person does, and asking the program the same.

import { spawnSync } from "node:child_process";
import { env } from "node:process";
import { type Page, test as base, expect } from "@playwright/test";
import { BLANK, fragmentOf } from "../src/address.js";
import type { Question } from "../src/protocol.js";

export type Asked = Partial<Question> & { text: string };

/** Every test also fails on an uncaught error, a dialog, or a request to another site. */
export const test = base.extend({
  page: async ({ page, context, baseURL }, use) => {
    const mishaps: string[] = [];
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("dialog", (dialog) => {
      mishaps.push(`a dialog: ${dialog.message()}`);
      void dialog.dismiss();
    });
    context.on("request", (request) => {
      if (!request.url().startsWith(baseURL ?? "?")) mishaps.push(`a request: ${request.url()}`);
    });
    await use(page);
    expect(mishaps).toEqual([]);
  },
});

export const box = (page: Page) => page.getByRole("textbox", { name: "Equations" });
export const status = (page: Page) => page.getByRole("status");
export const press = (page: Page, name: string) =>
  page.getByRole("button", { name, exact: true }).click();

export function link(asked: Asked) {
  return `index.html${fragmentOf({ ...BLANK, ...asked }) ?? "#too-long"}`;
}

/** Loads the page anew, so that no earlier answer can be taken for this one. */
export async function open(page: Page, address: string) {
  await page.goto("about:blank");
  await page.goto(address);
}

export async function finished(page: Page) {
  await expect(status(page)).toHaveAttribute("aria-busy", "false");
  await expect(page.getByRole("button", { name: "Stop" })).toBeDisabled();
}

export async function ask(page: Page, asked: Asked) {
  await open(page, link(asked));
  await finished(page);
}

export async function type(page: Page, text: string) {
  await box(page).fill(text);
  await press(page, "Solve");
  await finished(page);
}

export async function copy(page: Page, label: string) {
  await press(page, `Copy ${label}`);
  await expect(page.getByText(`Copied: ${label}.`)).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

export function program(words: string[], input = "") {
  const path = env["ISOTROPE_PROGRAM"] ?? "isotrope";
  const done = spawnSync(path, words, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  if (done.error) throw done.error;
  return done;
}

/** The program's arguments for a question, whose text goes to standard input. */
export function command(asked: Asked) {
  const commands: Record<string, string[]> = {
    one: ["solve"],
    several: ["solve", "--count", asked.count ?? "10"],
    all: ["points"],
    formula: ["parametrize"],
    places: ["local"],
    analysis: ["analyze"],
  };
  const words = commands[asked.find ?? "one"] ?? [];
  if (asked.over === "integers") words.push("--integer");
  for (const wish of ["nonzero", "positive", "distinct"] as const) {
    if (asked[wish]) words.push(`--${wish}`);
  }
  for (const option of ["height", "primes", "from"] as const) {
    if (asked[option]) words.push(`--${option}`, asked[option]);
  }
  if (asked.search) words.push("--height", asked.search);
  return words;
}

export function randomProblem(variables: number, bits: number, forms: number, seed: number) {
  const flags = Object.entries({ variables, bits, forms, seed });
  return program(["random", ...flags.map(([name, value]) => `--${name}=${String(value)}`)]).stdout;
}
