// Equations in MathML. It breaks no lines, so each term is a formula of its own.

import { type Child, counted, element } from "./dom.js";
import type { Excerpt, Term } from "./protocol.js";

/** A longer coefficient loses its middle, so that a term fits a phone. */
const LONGEST_NUMBER = 24;
const KEPT_DIGITS = 8;

/** A letter, and perhaps an index: `x`, `x1`, `x_1`, `x_{1}`, `x[1]`. */
const INDEXED = /^(\p{L})(?:_?(\d+)|_\{(\d+)\}|\[(\d+)\])?$/u;

function node(tag: string, ...children: Child[]): MathMLElement {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  made.append(...children);
  return made;
}

function operator(sign: string, space: string): MathMLElement {
  const made = node("mo", sign);
  made.setAttribute("lspace", space);
  made.setAttribute("rspace", space);
  return made;
}

/** The style sheet slants it, which needs no font with the mathematical alphabets. */
function identifier(name: string): MathMLElement {
  const made = node("mi", name);
  made.setAttribute("mathvariant", "normal");
  return made;
}

function number(digits: string): MathMLElement {
  if (digits.length <= LONGEST_NUMBER) return node("mn", digits);
  const ends = node("mn", `${digits.slice(0, KEPT_DIGITS)}…${digits.slice(-KEPT_DIGITS)}`);
  return node("munder", ends, node("mtext", counted(digits.length, "digit")));
}

export class Typesetter {
  readonly #names: string[];
  /** Each name as a letter and an index, unless some name is not one, or two would look alike. */
  readonly #letters: [string, string][] | null;

  constructor(names: string[]) {
    const letters = names.flatMap((name: string): [string, string][] => {
      const [, letter, ...indices] = INDEXED.exec(name) ?? [];
      return letter ? [[letter, indices.join("")]] : [];
    });
    this.#names = names;
    this.#letters = new Set(letters.map(String)).size === names.length ? letters : null;
  }

  unknown(index: number): MathMLElement {
    return node("math", this.#power(index, 1));
  }

  /** The sum of the terms, set equal to zero. */
  equation({ shown, more }: Excerpt<Term>): HTMLElement {
    const parts = shown.map((term: Term, index: number): MathMLElement[] =>
      this.#term(term, index === 0),
    );
    if (shown.length === 0) parts.push([number("0")]);
    if (more > 0) {
      parts.push([operator("+", "0.22em"), node("mtext", `(${counted(more, "more term")})`)]);
    }
    parts.push([operator("=", "0.28em"), number("0")]);
    const formulas = parts.flatMap((part: MathMLElement[]): Child[] => [
      node("math", ...part),
      element("wbr", {}),
    ]);
    return element("div", { class: shown.length > 20 ? "equation long" : "equation" }, ...formulas);
  }

  #term({ coefficient, factors }: Term, isFirst: boolean): MathMLElement[] {
    const isNegative = coefficient.startsWith("-");
    const [numerator = "", denominator] = coefficient.replace("-", "").split("/");
    const product: MathMLElement[] = [];
    if (denominator) product.push(node("mfrac", number(numerator), number(denominator)));
    else if (numerator !== "1" || factors.length === 0) product.push(number(numerator));
    for (const index of new Set(factors)) {
      const power = factors.filter((factor: number): boolean => factor === index).length;
      // Names of several letters need a visible sign between them.
      if (product.length > 0) {
        product.push(this.#letters ? operator("\u2062", "0.03em") : operator("·", "0.12em"));
      }
      product.push(this.#power(index, power));
    }
    if (isFirst) return isNegative ? [operator("−", "0"), ...product] : product;
    return [operator(isNegative ? "−" : "+", "0.22em"), ...product];
  }

  #power(index: number, exponent: number): MathMLElement {
    const [letter, subscript] = this.#letters?.[index] ?? [this.#names[index] ?? "?", ""];
    const base = identifier(letter);
    if (exponent === 1) return subscript ? node("msub", base, number(subscript)) : base;
    const above = number(String(exponent));
    return subscript ? node("msubsup", base, number(subscript), above) : node("msup", base, above);
  }
}
