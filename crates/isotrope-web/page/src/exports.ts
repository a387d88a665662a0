// Copying the answer, and downloading what `isotrope verify` checks.

import { fragmentOf } from "./address.js";
import { button, byId, element, sentence } from "./dom.js";
import type { Exports, Notation, Question } from "./protocol.js";

const LABELS: Record<Notation, string> = {
  text: "Text",
  gp: "gp",
  sage: "Sage",
  magma: "Magma",
  latex: "LaTeX",
  json: "JSON",
};

const section = byId("exports", HTMLElement);
const copies = byId("copies", HTMLElement);
const downloads = byId("downloads", HTMLElement);
const check = byId("check", HTMLElement);
const copied = byId("copied", HTMLElement);

export function hideExports(): void {
  section.hidden = true;
  for (const part of [copies, downloads, check, copied]) part.replaceChildren();
}

export function showExports({ texts, evidence }: Exports, question: Question): void {
  copies.append(element("span", { id: "copies-title", class: "caption" }, "Copy"));
  for (const [notation, text] of texts) copies.append(copier(LABELS[notation], text));
  const fragment = fragmentOf(question);
  if (fragment !== null) copies.append(copier("Link", new URL(fragment, location.href).href));

  const json = new Map(texts).get("json");
  downloads.hidden = check.hidden = evidence === null;
  if (evidence !== null && json !== undefined) {
    const [label, file] =
      evidence === "proof" ? ["Proof", "proof.json"] : ["Answer", "answer.json"];
    downloads.append(
      element("span", { id: "downloads-title", class: "caption" }, "Download"),
      downloader(label, file, json),
      downloader("Problem", "problem.txt", question.text),
    );
    const from = question.from ? `--from ${question.from} ` : "";
    check.append(...sentence(`To check it: \`isotrope verify ${from}problem.txt ${file}\``));
  }
  section.hidden = false;
}

function copier(label: string, text: string): HTMLButtonElement {
  const made = button(label, (): void => void copy(label, text));
  made.setAttribute("aria-label", `Copy ${label}`);
  return made;
}

async function copy(label: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    copied.replaceChildren(element("p", {}, `Copied: ${label}.`));
  } catch {
    // There is no clipboard without HTTPS, or without permission.
    const field = element("textarea", { readonly: "", "aria-label": label }, text);
    copied.replaceChildren(element("p", {}, "The clipboard is closed. Copy it from here:"), field);
    field.focus();
    field.select();
  }
}

function downloader(label: string, file: string, text: string): HTMLButtonElement {
  const made = button(label, (): void => {
    const href = URL.createObjectURL(new Blob([text]));
    element("a", { href, download: file }).click();
    setTimeout((): void => {
      URL.revokeObjectURL(href);
    }, 60_000);
  });
  made.setAttribute("aria-label", `Download ${label}`);
  return made;
}
