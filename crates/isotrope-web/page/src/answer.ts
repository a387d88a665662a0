// The answer's card.

import { abridged, render } from "./blocks.js";
import { type Child, byId, counted, element } from "./dom.js";
import type { Outcome, Remark } from "./protocol.js";
import { remark } from "./reading.js";

const TITLES = {
  found: "Solved",
  none: "Proved impossible",
  undecided: "Not settled",
  facts: "Result",
  working: "Working…",
  stopped: "Stopped",
  error: "Not answered",
} as const;

const PLOT = "A plot of the signature along the pencil, which the text above also gives.";

const card = byId("answer", HTMLElement);
const title = element("h2", {});
let listed: string[] = [];

/** A screen reader waits for the whole of a busy card. */
function setVerdict(verdict: keyof typeof TITLES): void {
  title.textContent = TITLES[verdict];
  card.dataset["verdict"] = verdict;
  card.setAttribute("aria-busy", String(verdict === "working"));
}

export function clearAnswer(): void {
  listed = [];
  card.replaceChildren();
  card.removeAttribute("data-verdict");
  card.removeAttribute("aria-busy");
}

export function beginAnswer(): void {
  setVerdict("working");
  card.replaceChildren(title, " ");
}

/** The notes stand outside the card, where someone who only hears it would miss them. */
export function mentionNotes(count: number): void {
  const words = `See the ${counted(count, "note")} under “What was read”. `;
  card.append(element("span", { class: "spoken" }, words));
}

export function addListed(heading: string | null, row: string): void {
  listed.push(heading === null ? row : `${heading}\n${row}`);
  if (heading !== null)
    card.append(element("p", {}, heading), element("ol", { class: "solutions" }));
  card.lastElementChild?.append(element("li", {}, abridged(row)));
}

export function showOutcome({ verdict, blocks, plot }: Outcome): void {
  for (const block of blocks) card.append(render(block), " ");
  if (plot !== null) {
    // As an image it can run nothing.
    const src = `data:image/svg+xml,${encodeURIComponent(plot)}`;
    card.append(element("figure", { class: "plot" }, element("img", { src, alt: PLOT })));
  }
  setVerdict(verdict);
}

/** Ends the work early, and keeps all that it found. `cause` is the start of a sentence. */
export function showInterruption(cause: string, verdict: "stopped" | "error"): void {
  if (card.dataset["verdict"] !== "working") {
    card.append(element("p", { class: "hint" }, `${cause} before the copies were written.`));
    return;
  }
  const result = listed.length > 0 ? "there may be more solutions" : "the question is undecided";
  card.append(element("p", {}, `${cause}, so ${result}.`));
  setVerdict(verdict);
}

/** The list so far, as text. */
export function listedText(): string {
  return listed.map((line: string): string => `${line}\n`).join("");
}

export function showRefusal(refusal: Remark): void {
  showError(element("strong", {}, "Error: "), ...remark(refusal));
  if (refusal.excerpt !== null) card.append(element("pre", { class: "excerpt" }, refusal.excerpt));
}

export function showError(...words: Child[]): void {
  card.replaceChildren(title, " ", element("p", {}, ...words));
  setVerdict("error");
}

/** Brings the top of the card into the window, if it lies below. */
export function revealAnswer(): void {
  const hidden = card.getBoundingClientRect().top + 160 - window.innerHeight;
  if (hidden > 0) window.scrollBy({ top: hidden });
}
