// A question in the address: `#q=TEXT`, and then `&name=value` for each option that is set.

import type { Question } from "./protocol.js";

export const BLANK: Readonly<Question> = {
  text: "",
  find: "one",
  over: "rationals",
  nonzero: false,
  positive: false,
  distinct: false,
  count: "",
  height: "",
  search: "",
  from: "",
  primes: "",
  persist: false,
};

/** Characters in a fragment. Browsers refuse addresses of a few times this length. */
const LONGEST = 60_000;

export const OPTIONS = Object.keys(BLANK).filter(
  (name: string): boolean => name !== "text",
) as (keyof Question)[];

/** The fragment for a question, or null if it would be too long. */
export function fragmentOf(question: Question): string | null {
  let fragment = `#q=${encoded(question.text)}`;
  for (const name of OPTIONS) {
    const value = question[name];
    if (value !== BLANK[name]) fragment += `&${name}=${encoded(String(value))}`;
  }
  return fragment.length <= LONGEST ? fragment : null;
}

/**
 * The question in a fragment.
 *
 * People write links by hand, so a plus stays a plus. Only known options are taken off the end: any
 * other `&` is part of the text, which must never lose an equation.
 *
 * @throws URIError if there is none, the percent-encoding is damaged, or a switch is neither on nor off.
 */
export function questionIn(fragment: string): Question {
  if (!fragment.startsWith("#q=")) throw new URIError("there is no text");
  const parts = fragment.slice("#q=".length).split("&");
  const options: Record<string, string | boolean> = {};
  while (parts.length > 1) {
    const [name = "", ...rest] = (parts.at(-1) ?? "").split("=");
    const option = OPTIONS.find((known: string): boolean => known === name);
    if (!option || option in options || rest.length !== 1) break;
    const value = decodeURIComponent(rest.join());
    options[option] = typeof BLANK[option] === "boolean" ? isOn(value) : value;
    parts.pop();
  }
  return { ...BLANK, ...options, text: decodeURIComponent(parts.join("&")) };
}

function isOn(value: string): boolean {
  if (["true", "1"].includes(value)) return true;
  if (["false", "0"].includes(value)) return false;
  throw new URIError("a switch is neither true nor false");
}

/** Forums end a link at a bracket or a full stop, and take stars and underscores for emphasis. */
function encoded(text: string): string {
  const code = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*._~]/g, code);
}
