// Joins the form, the address, the solver and the answer.

import { BLANK, fragmentOf, questionIn } from "./address.js";
import * as answer from "./answer.js";
import { byId, element } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { hideExports, showExports } from "./exports.js";
import { box, fillForm, form, readForm } from "./form.js";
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

function reset(): void {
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
    const wellFormed = { ...question, text: question.text.toWellFormed() };
    void solver.ask(wellFormed, (message: Message): void => {
      receive(message, wellFormed);
    });
  }
}

function receive(message: Message, question: Question): void {
  switch (message.kind) {
    case "reading": {
      showReading(message);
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
      answer.showError(
        "The solver crashed, which says nothing about the equations. It ran out of memory, or " +
          `there is a bug in isotrope. You can go on using the page. (${message.reason})`,
      );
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

/** Lets the keyboard into each box that has more than it shows. */
function makeScrollingReachable(): void {
  const boxes = ".equations, .equation, .values, .digits, .solutions, .plot, pre";
  for (const part of document.querySelectorAll<HTMLElement>(boxes)) {
    const overflows = part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight;
    if (overflows) part.tabIndex = 0;
  }
}

function solveForm(): void {
  const question = readForm();
  const address = new URL(fragmentOf(question) ?? "#", location.href).href;
  if (address !== location.href) history.pushState(null, "", address);
  solve(question);
}

function solveAddress(): void {
  let question: Question | null;
  try {
    question = questionIn(location.hash);
  } catch {
    refuse("The link is damaged, so its question cannot be read.");
    return;
  }
  if (question === null) {
    fillForm(BLANK);
    reset();
  } else if (question.text.length > LONGEST_TEXT) {
    refuse(TOO_LONG);
  } else if (fillForm(question)) {
    solve(readForm());
  } else {
    refuse(
      "The link makes a choice that the page does not offer. Check the form, and press Solve.",
    );
  }
}

for (const { name, description, question } of EXAMPLES) {
  const link = element("a", { href: fragmentOf(question) ?? "#", title: description }, name);
  // Following a link to the present address is no event, yet the form may have been changed.
  link.addEventListener("click", (): void => {
    if (link.href === location.href) solveAddress();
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
    refuse(TOO_LONG);
  }
});

byId("stop", HTMLButtonElement).addEventListener("click", (): void => {
  solver.stop();
  endProgress();
  answer.showStopped();
  makeScrollingReachable();
});

window.addEventListener("hashchange", solveAddress);

solver.prepare();
// Anything typed while the page was loading stays.
if (location.hash) solveAddress();
else reset();
