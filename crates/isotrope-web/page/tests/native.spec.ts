// The page gives the program's answers, though its words have 32 bits and it has no vector kernel.

import { type Page, expect } from "@playwright/test";
import { type Asked, ask, command, copy, program, randomProblem, status, test } from "./driving.js";

const inIntegers = (text: string, more: Partial<Asked> = {}) => ({
  text,
  over: "integers",
  ...more,
});
const triangle = (area: number) => `a^2 + b^2 = c^2, a*b = ${String(2 * area)}`;

/** Each size is the variables, the bits and the forms. */
const random = (sizes: [number, number, number][], more: Partial<Asked> = {}) =>
  sizes.flatMap((size) => [1, 2].map((seed) => ({ text: randomProblem(...size, seed), ...more })));

// prettier-ignore
const KINDS: Record<string, () => Asked[]> = {
  "one form": () =>
    random([[2, 8, 1], [3, 10, 1], [3, 30, 1], [4, 16, 1], [5, 64, 1], [6, 200, 1], [30, 20, 1]]),
  "pairs in many variables": () =>
    random([[7, 12, 2], [8, 33, 2], [9, 20, 2], [11, 64, 2], [13, 10, 2], [13, 130, 2], [24, 9, 2]]),
  "pairs in few variables": () => [
    ...random([[3, 4, 2], [4, 3, 2], [4, 6, 2], [5, 5, 2], [5, 9, 2], [6, 8, 2]], { search: "40" }),
    { text: "u*v = x^2 - 5y^2\n(u + v)*(u + 2v) = x^2 - 5z^2" },
    { text: "x*y = z*w, x*z = 2y^2 + 3w^2", nonzero: true },
    { text: "x^2 + y^2 = 25, x*y = 12, x + y + z = 3" },
  ],
  curves: () => [
    ...[1, 5, 13, 17, 23, 37, 53, 157].map((area) => ({ text: triangle(area), positive: true })),
    { text: "2y^2 = x^4 - 17" },
    { text: "y^2 = x^3 - 2", find: "several", count: "4" },
    { text: "y^2 = x^3 + 1", find: "all" },
    { text: "y^2 = x^3 + 17", find: "all", height: "300" },
    { text: "y^2 = 3x^4 + 2x + 7", search: "1000" },
  ],
  integers: () => [
    ...[61, 991, 1000099].map((d) => inIntegers(`x^2 - ${String(d)}y^2 = 1`, { positive: true })),
    inIntegers("x^2 - 34y^2 = -1"),
    inIntegers("x^2 + y^2 = 100000000000000000000000000001369"),
    inIntegers("x^2 + y^2 = 48612265", { find: "all", positive: true }),
    inIntegers("x*y + 3x - 5y = 1015", { find: "all" }),
    inIntegers("3x^2 + 7x*y - 2y^2 + x = 44", { find: "several" }),
    inIntegers("x^2 + y^2 + z^2 = 1000007"),
    inIntegers("x^2 + y^2 + z^2 = 123456789012345", { distinct: true }),
    inIntegers("a^2 + b^2 + c^2 + d^2 = 98765432109876543210", { positive: true }),
    inIntegers("2a^2 + 3b^2 - 7c^2 + 11d^2 - 13e^2 = 100003"),
    inIntegers("x^2 + y^2 - z^2 = 3", { find: "all", height: "12" }),
    inIntegers("x^2 - 13y^2 = 3", { find: "formula" }),
    inIntegers("y = x^2 + x, 3y + z = 1"),
    { text: "diophantine(x**2 - 7*y**2 - 2)" },
  ],
  "lists and formulas": () => [
    ...random([[3, 3, 1], [5, 12, 1], [9, 10, 2]], { find: "several", count: "5" }),
    ...random([[5, 8, 1], [10, 6, 2]], { distinct: true, nonzero: true }),
    ...random([[3, 2, 1], [6, 5, 1]], { find: "formula" }),
    { text: "x^2 + y^2 = z^2", find: "all", height: "60", positive: true },
    { text: "x^2 + y^2 = 5, x*y = 2", find: "all" },
    { text: "x^2 + 2y^2 = 11", find: "formula", from: "plain" },
  ],
  "places and analyses": () => [
    ...random([[3, 20, 1], [4, 6, 2], [6, 7, 2]], { find: "places" }),
    ...random([[4, 12, 1], [4, 3, 2], [5, 4, 2], [8, 10, 2]], { find: "analysis" }),
    { text: "x^2 + 34y^2 = z^2, x^2 - 34y^2 = w^2", find: "analysis" },
    { text: "x^2 + y^2 = 1000003*1000039z^2", find: "places", primes: "1000003" },
  ],
};

const OTHER_NOTATIONS = ["gp", "Sage", "Magma", "LaTeX"];

/** The coordinates of each point stand on the page, in their order. */
async function expectPointsShown(page: Page, answers: string) {
  const shown = (await status(page).innerText()).replace(/\(\d[^)]*digits\)|\S+ =|[(),]/g, " ");
  for (const line of answers.trim().split("\n")) {
    const { point = [] } = JSON.parse(line) as { point?: string[] };
    expect.soft(shown.replace(/\s+/g, " ")).toContain(point.join(" "));
  }
}

test("there are at least a hundred problems", () => {
  const problems = Object.values(KINDS).flatMap((make) => make());
  expect(new Set(problems.map((asked) => JSON.stringify(asked))).size).toBeGreaterThanOrEqual(100);
});

for (const [kind, make] of Object.entries(KINDS)) {
  test(`${kind}: the answers are the program's`, async ({ page }) => {
    for (const [index, asked] of make().entries()) {
      await ask(page, asked);
      const hasOthers = asked.find !== "places" && asked.find !== "analysis";
      const other = OTHER_NOTATIONS[index % OTHER_NOTATIONS.length] ?? "";
      for (const label of hasOthers ? ["JSON", other] : ["JSON"]) {
        const flag = label === "JSON" ? "--json" : `--format=${label.toLowerCase()}`;
        const native = program([...command(asked), flag], asked.text);
        expect([0, 1, 3], native.stderr).toContain(native.status);
        expect.soft(await copy(page, label), JSON.stringify(asked)).toBe(native.stdout);
        if (label === "JSON") await expectPointsShown(page, native.stdout);
      }
      expect.soft(await status(page).innerText(), "a flag").not.toMatch(/--[a-z]/);
    }
  });
}
