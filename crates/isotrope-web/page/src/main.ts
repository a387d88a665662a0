// Joins the form, the address, the solver and the answer.

import { BLANK, fragmentOf, questionIn } from "./address.js";
import * as answer from "./answer.js";
import { byId, element } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { hideExports, showExports } from "./exports.js";
import { box, fillForm, form, readForm, showsChoicesOf } from "./form.js";
import { beginProgress, endProgress, setProgress } from "./progress.js";
import type { Message, Question } from "./protocol.js";
import { hideReading, showReading } from "./reading.js";
import { Solver, isLast } from "./solver.js";

/** Characters. With many more, a browser takes seconds over each key that is pressed in the box. */
const LONGEST_TEXT = 1_000_000;

const TOO_LONG =
  "That text is too long for the page, which takes a million characters. The program isotrope " +
  "reads much longer files.";

const solver = new Solver();
const notice = byId("notice", HTMLElement);

/** The question that the answer on the page is for. */
let answered: Question | null = null;

function reset(): void {
  answered = null;
  notice.textContent = "";
  solver.stop();
  endProgress();
  hideReading();
  hideExports();
  answer.clearAnswer();
  box.removeAttribute("aria-invalid");
}

function refuse(words: string): void {
  reset();
  answer.showError(words);
}

function solve(question: Question): void {
  if (question.text.length > LONGEST_TEXT) {
    refuse(TOO_LONG);
  } else if (question.text.trim() === "") {
    refuse("Type an equation first, or try an example.");
  } else {
    reset();
    answer.beginAnswer();
    beginProgress();
    answered = question;
    void solver.ask(question, (message: Message): void => {
      receive(message, question);
    });
  }
}

function receive(message: Message, question: Question): void {
  switch (message.kind) {
    case "reading": {
      showReading(message, question);
      const notes = message.notes.shown.length + message.notes.more;
      if (notes > 0) answer.mentionNotes(notes);
      setProgress("solving", null);
      break;
    }
    case "progress":
      setProgress(message.stage, message.fraction);
      break;
    case "listed":
      answer.addListed(message.heading, message.row);
      break;
    case "outcome":
      answer.showOutcome(message);
      setProgress("writing it in each notation", null);
      break;
    case "exports":
      showExports(message, question);
      break;
    case "refusal":
      answer.showRefusal(message);
      if (message.line !== null) box.setAttribute("aria-invalid", "true");
      break;
    case "crash":
      interrupt(`The solver crashed, for want of memory or by a bug (${message.reason})`, "error");
      break;
    case "unavailable":
      answer.showError(`The solver could not be loaded. Please try again. (${message.reason})`);
      break;
  }
  if (isLast(message)) {
    endProgress();
    makeScrollingReachable();
    answer.revealAnswer();
  }
}

function interrupt(cause: string, verdict: "stopped" | "error"): void {
  answer.showInterruption(cause, verdict);
  const list = answer.listedText();
  if (answered && list) showExports({ texts: [["text", list]], evidence: null }, answered);
}

/** Lets the keyboard into each box that has more than it shows. */
function makeScrollingReachable(): void {
  const boxes = ".equations, .equation, .values, .digits, .solutions, pre";
  for (const part of document.querySelectorAll<HTMLElement>(boxes)) {
    const overflows = part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight;
    if (overflows) part.tabIndex = 0;
  }
}

function solveForm(): void {
  const question = readForm();
  const fragment = fragmentOf(question);
  // The history keeps a question that is too long for the address.
  if (fragment === null) history.pushState(question, "", "#");
  else if (fragment !== location.hash) history.pushState(null, "", fragment);
  solve(question);
}

function solveAddress(): void {
  let question = history.state as Question | null;
  try {
    if (location.hash) question = questionIn(location.hash);
  } catch {
    refuse("The link is damaged, so its question cannot be read.");
    return;
  }
  if (question && question.text.length > LONGEST_TEXT) {
    refuse(TOO_LONG);
    return;
  }
  fillForm(question ?? BLANK);
  if (!question) reset();
  else if (showsChoicesOf(question)) solve(readForm());
  else
    refuse(
      "The link makes a choice that the page does not offer. Check the form, and press Solve.",
    );
}

for (const { name, description, question } of EXAMPLES) {
  const link = element("a", { href: fragmentOf(question) ?? "#", title: description }, name);
  link.addEventListener("click", (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    fillForm(question);
    solveForm();
  });
  byId("examples", HTMLElement).append(link);
}

form.addEventListener("submit", (event: SubmitEvent): void => {
  event.preventDefault();
  solveForm();
});

box.addEventListener("keydown", (event: KeyboardEvent): void => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    solveForm();
  }
});

box.addEventListener("beforeinput", (event: InputEvent): void => {
  const kept = box.value.length - (box.selectionEnd - box.selectionStart);
  if (event.data !== null && kept + event.data.length > LONGEST_TEXT) {
    event.preventDefault();
    if (answered) notice.textContent = TOO_LONG;
    else refuse(TOO_LONG);
  }
});

form.addEventListener("input", (): void => {
  const isChanged = answered && (answered.text !== box.value || !showsChoicesOf(answered));
  const words = isChanged ? "The question has changed since the answer below. Press Solve." : "";
  if (notice.textContent !== words) notice.textContent = words;
});

byId("stop", HTMLButtonElement).addEventListener("click", (): void => {
  solver.stop();
  endProgress();
  interrupt("It was stopped", "stopped");
  makeScrollingReachable();
});

window.addEventListener("popstate", solveAddress);

solver.prepare();
// Anything typed while the page was loading stays.
if (location.hash || history.state) solveAddress();
else reset();
