// The worker. It does one job at a time, and is stopped by being ended.

import { initSync, respond } from "./generated/solver.js";
import type { Job, Message } from "./protocol.js";

self.onmessage = ({ data }: MessageEvent<Job>): void => {
  try {
    initSync({ module: data.module });
    respond(data.question);
  } catch (error) {
    const crash: Message = { kind: "crash", reason: String(error) };
    self.postMessage(JSON.stringify(crash));
  }
};
