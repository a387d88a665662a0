// The form, as a question.

import { BLANK, OPTIONS } from "./address.js";
import { byId } from "./dom.js";
import type { Question } from "./protocol.js";

export const form = byId("question", HTMLFormElement);
export const box = byId("text", HTMLTextAreaElement);

const find = byId("find", HTMLSelectElement);
const from = byId("from", HTMLSelectElement);
const SWITCHES = ["nonzero", "positive", "distinct", "persist"] as const;
const FIELDS = ["count", "height", "search", "primes"] as const;

function input(id: string): HTMLInputElement {
  return byId(id, HTMLInputElement);
}

/** The question that is shown. A hidden control asks nothing. */
export function readForm(): Question {
  const isShown = (id: string): boolean => !input(id).closest("[hidden]");
  const question = { ...BLANK, text: box.value.toWellFormed(), find: find.value, from: from.value };
  for (const name of SWITCHES.filter(isShown)) question[name] = input(name).checked;
  for (const name of FIELDS.filter(isShown)) question[name] = input(name).value.trim();
  if (isShown("integers") && input("integers").checked) question.over = "integers";
  return question;
}

/** Whether the form shows just these choices. */
export function showsChoicesOf(question: Question): boolean {
  const shown = readForm();
  return OPTIONS.every((name: keyof Question): boolean => shown[name] === question[name]);
}

/** Shows a question, less any choice that the form does not offer. */
export function fillForm(question: Question): void {
  box.value = question.text;
  for (const name of SWITCHES) input(name).checked = question[name];
  for (const name of FIELDS) input(name).value = question[name];
  input(question.over === "integers" ? "integers" : "rationals").checked = true;
  choose(find, question.find);
  choose(from, question.from);
  if (question.from || question.search || question.primes || question.persist) {
    byId("more", HTMLDetailsElement).open = true;
  }
  showRelevantControls();
}

function choose(select: HTMLSelectElement, value: string): void {
  select.value = value;
  if (select.selectedIndex < 0) select.selectedIndex = 0;
}

function showRelevantControls(): void {
  for (const control of form.querySelectorAll<HTMLElement>("[data-for]")) {
    control.hidden = !control.dataset["for"]?.split(" ").includes(find.value);
  }
}

/** Selects the character at a place in the box. */
export function pointAt(line: number, column: number): void {
  const lines = box.value.split("\n");
  const above = lines.slice(0, line - 1).map((text: string): string => `${text}\n`);
  const characters = Array.from(lines[line - 1] ?? "");
  const start = [...above, ...characters.slice(0, column - 1)].join("").length;
  box.focus();
  box.setSelectionRange(start, start + (characters[column - 1]?.length ?? 0));
}

find.addEventListener("input", showRelevantControls);
showRelevantControls();
