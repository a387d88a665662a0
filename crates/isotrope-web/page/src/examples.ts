// The row of examples.

import { BLANK } from "./address.js";
import thirteen from "./generated/thirteen.js";
import type { Question } from "./protocol.js";

export interface Example {
  name: string;
  description: string;
  question: Question;
}

function example(name: string, description: string, asked: Partial<Question>): Example {
  return { name, description, question: { ...BLANK, ...asked } };
}

/** A matrix as gp writes it. */
function matrix(rows: string[][]): string {
  return `[${rows.map((row: string[]): string => row.join(", ")).join(";\n")}]`;
}

export const EXAMPLES: readonly Example[] = [
  example("Area 157", "A right triangle with rational sides and area 157", {
    text: "a^2 + b^2 = c^2\na*b/2 = 157",
    positive: true,
  }),
  example("Pell’s 61", "The least solution of Pell’s equation for 61", {
    text: "x^2 - 61y^2 = 1",
    over: "integers",
    positive: true,
  }),
  example("Lind–Reichardt", "A curve with real and p-adic points, but no rational one", {
    text: "2y^2 = x^4 - 17",
  }),
  example("13 variables", "Two quadratic forms in 13 variables, given by their matrices", {
    text: thirteen.forms.map(matrix).join("\n\n"),
    nonzero: true,
  }),
  example("Two squares", "Every way to write 5525 as a sum of two squares", {
    text: "x^2 + y^2 = 5525",
    find: "all",
    over: "integers",
    positive: true,
  }),
  example("Pythagoras", "A formula for the Pythagorean triples", {
    text: "x^2 + y^2 = z^2",
    find: "formula",
  }),
  example("Brauer–Manin", "The surface of Birch and Swinnerton-Dyer", {
    text: "u*v = x^2 - 5y^2\n(u + v)*(u + 2v) = x^2 - 5z^2",
  }),
  example("A curve’s rank", "The Jacobian and the real geometry of two quadrics", {
    text: "x^2 + 6y^2 = z^2\nx^2 - 6y^2 = w^2",
    find: "analysis",
  }),
];
