// The progress bar, and the state of the buttons beside it.

import { byId } from "./dom.js";

/** Milliseconds. Quicker work shows no progress. */
const TICK = 250;

const panel = byId("progress", HTMLElement);
const bar = byId("progress-bar", HTMLProgressElement);
const text = byId("progress-text", HTMLElement);
const stop = byId("stop", HTMLButtonElement);

let ticker: number | undefined;
let doing = "";

export function beginProgress(): void {
  endProgress();
  const start = performance.now();
  setProgress("starting", null);
  stop.disabled = false;
  ticker = window.setInterval((): void => {
    text.textContent = `${((performance.now() - start) / 1000).toFixed(0)} s · ${doing}`;
    panel.hidden = false;
  }, TICK);
}

/** A search ends by chance, so it may pass all of its expected work. */
export function setProgress(stage: string, fraction: number | null): void {
  doing = stage;
  if (fraction !== null) doing += `: ${(100 * fraction).toFixed(0)}% of the expected work`;
  if (fraction !== null && fraction <= 1) bar.value = fraction;
  else bar.removeAttribute("value");
}

export function endProgress(): void {
  window.clearInterval(ticker);
  panel.hidden = true;
  // A disabled button would drop the keyboard's place.
  if (document.activeElement === stop) byId("solve", HTMLButtonElement).focus();
  stop.disabled = true;
}
