// The blocks of a report, as elements.

import { type Child, counted, element, sentence } from "./dom.js";
import type { Block } from "./protocol.js";

/** The length of a number is told from this many digits on. */
const LONG_NUMBER = 100;

/** A longer number would take seconds to lay out, and loses its middle. Copies are always whole. */
const LONGEST_NUMBER = 50_000;
const KEPT_DIGITS = 200;

/** What a sentence does not show as it is: a power, a star, a minus sign, or a very long number. */
const SPECIAL = /(\^\d+|\*|(?<=[ (])-(?=[ \d\p{L}])|(?<!\d)\d{300,})/u;

export function abridged(text: string): string {
  return text.replace(/\d+/g, (digits: string): string => {
    if (digits.length <= LONGEST_NUMBER) return digits;
    const gap = `${counted(digits.length - 2 * KEPT_DIGITS, "more digit")}, which a copy holds`;
    return `${digits.slice(0, KEPT_DIGITS)}… [${gap}] …${digits.slice(-KEPT_DIGITS)}`;
  });
}

export function render(block: Block): HTMLElement {
  switch (block.kind) {
    case "paragraph":
      return element("p", {}, ...sentence(abridged(block.content)).flatMap(withSigns));
    case "values":
      return element("dl", { class: "values" }, ...block.content.flatMap(value));
    case "table":
      return element("table", {}, ...block.content.map(row));
    case "display":
      return element("pre", {}, abridged(block.content));
  }
}

/**
 * Shows powers, products and minus signs as in print, and gives a long number a box. What is
 * selected stays as it was written.
 */
function withSigns(part: Child): Child[] {
  if (typeof part !== "string") return [part];
  const show = (piece: string, index: number): Child => (index % 2 === 0 ? piece : inPrint(piece));
  return part.split(SPECIAL).map(show);
}

function inPrint(piece: string): HTMLElement {
  const standIn = (written: string, shown: string): HTMLElement =>
    element("span", { class: "sign", "data-shown": shown }, written);
  if (piece === "*") return standIn(piece, "·");
  if (piece === "-") return standIn(piece, "−");
  if (piece.startsWith("^")) return element("sup", {}, standIn("^", ""), piece.slice(1));
  return element("span", { class: "digits" }, piece);
}

/** It stays plain text, so that what is selected can be pasted elsewhere. */
function value([name, text]: [string, string]): Child[] {
  const digits = element("span", text.length < LONG_NUMBER ? {} : { class: "digits" });
  for (const side of abridged(text).split(/(?<=\/)/)) digits.append(side, element("wbr", {}));
  const definition = element("dd", {}, digits, " ");
  const [, numerator = "", denominator = ""] = /^-?(\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (Math.max(numerator.length, denominator.length) >= LONG_NUMBER) {
    const below = denominator ? ` over ${counted(denominator.length, "digit")}` : "";
    const length = `(${counted(numerator.length, "digit")}${below}) `;
    definition.append(element("span", { class: "hint" }, length));
  }
  return [element("dt", {}, element("var", {}, name), " = "), definition];
}

function row(cells: string[], index: number): HTMLElement {
  const cell = (text: string): HTMLElement => element(index === 0 ? "th" : "td", {}, text);
  return element("tr", {}, ...cells.map(cell));
}
