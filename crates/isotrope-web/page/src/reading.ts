// The section "What was read".

import { type Child, button, byId, counted, element, sentence } from "./dom.js";
import { pointAt } from "./form.js";
import type { Excerpt, Question, Reading, Remark, Term } from "./protocol.js";
import { Typesetter } from "./typeset.js";

/** A longer list of unknowns loses its middle. */
const LISTED_UNKNOWNS = 16;

const section = byId("reading", HTMLElement);
const body = byId("reading-body", HTMLElement);

export function hideReading(): void {
  section.hidden = true;
  body.replaceChildren();
}

export function showReading(
  { unknowns, sought, equations, notes }: Reading,
  question: Question,
): void {
  const typesetter = new Typesetter(unknowns);
  const conditions: string[] = [];
  if (question.positive) conditions.push("all positive");
  else if (question.nonzero) conditions.push("all nonzero");
  else if (sought === "nontrivial") conditions.push("not all zero");
  if (question.distinct) conditions.push("distinct in absolute value");
  const heading = element(
    "p",
    {},
    sought === "integers" ? "Find integers " : "Find rational ",
    ...listOfUnknowns(typesetter, unknowns.length),
    conditions.length > 0 ? `, ${conditions.join(" and ")}, with` : " with",
  );
  const lines = equations.shown.map((terms: Excerpt<Term>): Child => typesetter.equation(terms));
  body.replaceChildren(heading, element("div", { class: "equations" }, ...lines));
  if (equations.more > 0) {
    body.append(element("p", {}, `and ${counted(equations.more, "more equation")}.`));
  }
  if (notes.shown.length > 0) body.append(listOfNotes(notes));
  section.hidden = false;
}

function listOfUnknowns(typesetter: Typesetter, count: number): Child[] {
  if (count > LISTED_UNKNOWNS) {
    const last = typesetter.unknown(count - 1);
    return [...listOfUnknowns(typesetter, 3), ", …, ", last, ` (${counted(count, "unknown")})`];
  }
  const list: Child[] = [];
  for (let index = 0; index < count; index++) list.push(", ", typesetter.unknown(index));
  return list.slice(1);
}

function listOfNotes({ shown, more }: Excerpt<Remark>): HTMLElement {
  const item = (note: Remark): HTMLElement =>
    element("li", {}, element("strong", {}, "Note: "), ...remark(note));
  const list = element("ul", { class: "notes" }, ...shown.map(item));
  if (more > 0) list.append(element("li", {}, `and ${counted(more, "more note")}.`));
  return list;
}

/** An error or a note, with a button that leads to its place. */
export function remark({ message, line, column }: Remark): Child[] {
  if (line === null || column === null) return sentence(`${message}.`);
  const place = `line ${String(line)}, column ${String(column)}`;
  const lead = (): void => {
    pointAt(line, column);
  };
  return [
    ...sentence(message),
    " ",
    element("span", { class: "unbroken" }, "(", button(place, lead, "place"), ")."),
  ];
}
